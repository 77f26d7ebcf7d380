#
# Runs the test vectors on PULPissimo and prints its cycle counter. Source your pulp-runtime configuration, then:
#   make clean all run
PULP_APP = celltwin_test
PULP_APP_FC_SRCS = main.c {{librarySources}} {{testNames}}
# PULP's GCC 7 has no pragma for unrolling, and needs -O3 to do it.
PULP_CFLAGS = -O3 -std=gnu99 -I.. -I../test

vpath %.c .. ../test

include $(PULP_SDK_HOME)/install/rules/pulp_rt.mk
