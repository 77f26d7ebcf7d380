package io.celltwin.mcu.internal.target;

import java.util.List;

/**
 * A family of processors: how to compile for it, and how to start it under QEMU.
 *
 * @param prefix of the names of GCC and the binutils
 * @param libraryFlag selects the C library
 * @param startUp the harness's start-up file
 * @param listingFlags make objdump spell instructions as the timing tables expect
 * @param packages Debian's packages for all of it
 */
public record Toolchain(
        String prefix,
        String libraryFlag,
        String emulator,
        String startUp,
        long codeAddress,
        long dataAddress,
        List<String> listingFlags,
        String packages) {
    public static final Toolchain RISC_V = new Toolchain(
            "riscv64-unknown-elf-",
            "--specs=picolibc.specs",
            "qemu-system-riscv32",
            "riscv.S",
            0x8000_0000L,
            0x8400_0000L,
            List.of("-M", "no-aliases,numeric"),
            "gcc-riscv64-unknown-elf picolibc-riscv64-unknown-elf qemu-system-misc");

    public static final Toolchain ARM = new Toolchain(
            "arm-none-eabi-",
            "--specs=nano.specs",
            "qemu-system-arm",
            "arm.S",
            0,
            0x2000_0000L,
            List.of("-M", "reg-names-raw"),
            "gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm");

    public String tool(String name) {
        return prefix + name;
    }
}
