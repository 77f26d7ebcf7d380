package io.celltwin.mcu.internal.target;

import io.celltwin.mcu.internal.c.Sources;
import java.util.Map;

/** A build system for which an export can be made a ready library. All of them share the one copy of the sources. */
public enum BuildLayout {
    ZEPHYR("`west build -- -DEXTRA_ZEPHYR_MODULES=<this folder>`", "builds it into a Zephyr application"),
    PLATFORMIO("`lib_deps = symlink://<this folder>`", "in `platformio.ini`, adds it to a PlatformIO project"),
    ARDUINO(
            "copy this folder into `Arduino/libraries`",
            "installs it, with the sketch `examples/Basic`. An AVR holds the model in RAM");

    private final String command;
    private final String effect;

    BuildLayout(String command, String effect) {
        this.command = command;
        this.effect = effect;
    }

    /** The layout's row in the README's table of commands. */
    public Map<String, String> usage() {
        return Map.of("command", command, "effect", effect);
    }

    /** {@code inputFolder} holds the resources of the model's kind of input. */
    public void emit(Sources sources, String inputFolder) {
        switch (this) {
            case ZEPHYR -> {
                sources.add("zephyr/module.yml", "project/zephyr_module.yml");
                sources.add("zephyr/CMakeLists.txt", "project/zephyr_CMakeLists.txt");
            }
            case PLATFORMIO -> sources.add("library.json", "project/library.json");
            case ARDUINO -> {
                sources.add("library.properties", "project/library.properties");
                sources.add("examples/Basic/Basic.ino", inputFolder + "/sketch.ino");
            }
        }
    }
}
