package io.celltwin.mcu.internal.target;

import org.jspecify.annotations.Nullable;

/**
 * A target that firmware is exported for. {@link Chips} lists them.
 *
 * @param key its name on the command line and in a study
 * @param board absent for the host, which is neither cross-compiled nor emulated
 */
public record Chip(
        String key, Simd simd, Rates rates, @Nullable Board board) {
    /**
     * How a chip's code is built, run and timed.
     *
     * @param compilerFlags select the processor
     * @param machineFlags select QEMU's machine
     * @param clockMhz the clock that latency assumes, unless the user gives one
     * @param picojoulesPerCycle the same for energy
     * @param energySource where that figure comes from
     */
    public record Board(
            Toolchain toolchain,
            String compilerFlags,
            String machineFlags,
            Timing timing,
            double clockMhz,
            double picojoulesPerCycle,
            String energySource) {
        /** All that the library is compiled with, in its Makefile and when it is measured. */
        public String libraryFlags() {
            return compilerFlags + " " + toolchain.libraryFlag() + " -O2 -ffunction-sections -fdata-sections";
        }
    }
}
