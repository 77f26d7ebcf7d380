#
# In your own project:  add_subdirectory(this/folder), then target_link_libraries(your_app PRIVATE {{prefix}})
cmake_minimum_required(VERSION 3.13)
project({{prefix}} LANGUAGES C)

add_library({{prefix}} STATIC {{librarySources}})
target_include_directories({{prefix}} PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_features({{prefix}} PUBLIC c_std_99)

# With no build type CMake does not optimise, and the library would be several times larger and slower than measured.
get_directory_property(inherited_options COMPILE_OPTIONS)
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT " ${CMAKE_C_FLAGS} ${inherited_options}" MATCHES "[ ;:]-O")
  target_compile_options({{prefix}} PRIVATE $<$<CONFIG:>:-O2>)
endif()

# The tests and tools are built only when this folder is the whole project, and for this machine.
if(CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR AND NOT CMAKE_CROSSCOMPILING)
  target_compile_definitions({{prefix}} PRIVATE CELLTWIN_PORTABLE)

  add_executable(celltwin_test test/main.c {{testSources}})
  add_executable(celltwin_replay tools/replay.c)
  add_executable(celltwin_example examples/example.c)
  foreach(program celltwin_test celltwin_replay celltwin_example)
    target_link_libraries(${program} PRIVATE {{prefix}})
  endforeach()

  enable_testing()
  add_test(NAME vectors COMMAND celltwin_test)
endif()
