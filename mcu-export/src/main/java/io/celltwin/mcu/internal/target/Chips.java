package io.celltwin.mcu.internal.target;

import io.celltwin.mcu.internal.target.Chip.Board;
import io.celltwin.mcu.internal.target.Rates.Totals;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.support.internal.Choices;
import java.util.List;

/** The targets. */
public final class Chips {
    /** Table II of the delta-SOH paper: 2.6 uJ for 140,000 cycles, on a 22 nm PULPissimo at 205.1 MHz. */
    private static final Board CV32E40P = new Board(
            Toolchain.RISC_V,
            // Plain rv32imc refuses CSR instructions, and rv32imc_zicsr selects the 64-bit libraries.
            "-march=rv32imc -misa-spec=2.2 -mabi=ilp32",
            // A fixed core without floats. The generic one gains extensions with each release of QEMU.
            "-M virt -bios none -serial stdio -cpu sifive-e31",
            new Cv32e40pTiming(),
            205.1,
            18.6,
            "published for a 22 nm PULPissimo");

    private static final String SEMIHOSTING = " -serial none -semihosting";

    private static final Rates RV32_RATES = new Rates(
            false,
            1,
            1,
            new FirmwareCost(40, 32, 0),
            6,
            new Totals(1, 1, 2.8, 3, 1.1),
            new Totals(5, 3, 9, 11, 10),
            Rates.products(3.7, 3.5, 3.5));

    private static final Rates XPULP_RATES = new Rates(
            true,
            1,
            1,
            new FirmwareCost(40, 32, 0),
            6,
            new Totals(0.5, 0.5, 1.72, 1, 0.5),
            new Totals(2, 2, 8, 4, 2),
            Rates.products(1.4, 2.3, 0.8));

    private static final Rates THUMB_RATES = new Rates(
            false,
            1,
            1.7,
            new FirmwareCost(760, 80, 0),
            60,
            new Totals(3.2, 1, 10.6, 9.2, 2),
            new Totals(4, 3, 16, 12, 8),
            Rates.products(7, 7.3, 7.3));

    private static final Rates ARM_DSP_RATES = new Rates(
            true,
            0.96,
            1.08,
            new FirmwareCost(60, 24, 0),
            1,
            new Totals(0.65, 0.5, 0.5, 1.6, 1),
            new Totals(1, 2, 2, 6, 4),
            Rates.products(1.55, 1.9, 1.65));

    /** Its estimates are those of a plain 32-bit microcontroller. */
    public static final Chip HOST = new Chip("host", Simd.NONE, RV32_RATES, null);

    public static final Chip RV32IMC = new Chip("rv32imc", Simd.NONE, RV32_RATES, CV32E40P);

    public static final Chip PULPISSIMO = new Chip("pulpissimo", Simd.XPULP, XPULP_RATES, CV32E40P);

    public static final Chip CORTEX_M0PLUS = new Chip(
            "cortex-m0plus",
            Simd.NONE,
            THUMB_RATES,
            new Board(
                    Toolchain.ARM,
                    "-mcpu=cortex-m0plus -mthumb",
                    // The one ARMv6-M machine, so the one that faults on unaligned loads. The tests need more memory.
                    "-M microbit -global nrf51-soc.flash-size=67108864 -global nrf51-soc.sram-size=1048576"
                            + SEMIHOSTING,
                    new CortexM0PlusTiming(),
                    48,
                    300,
                    "assumed: 100 uA/MHz at 3 V"));

    public static final Chip CORTEX_M4 = new Chip(
            "cortex-m4",
            Simd.ARM_DSP,
            ARM_DSP_RATES,
            new Board(
                    Toolchain.ARM,
                    "-mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16",
                    "-M mps2-an386" + SEMIHOSTING,
                    new CortexM4Timing("Cortex-M4 timings"),
                    80,
                    300,
                    "assumed: 100 uA/MHz at 3 V"));

    public static final Chip CORTEX_M7 = new Chip(
            "cortex-m7",
            Simd.ARM_DSP,
            ARM_DSP_RATES,
            new Board(
                    Toolchain.ARM,
                    "-mcpu=cortex-m7 -mthumb -mfloat-abi=hard -mfpu=fpv5-d16",
                    "-M mps2-an500" + SEMIHOSTING,
                    new CortexM4Timing("Cortex-M4 timings (an M7 can issue two instructions a cycle, so expect fewer)"),
                    400,
                    900,
                    "assumed: 300 uA/MHz at 3 V"));

    public static final List<Chip> ALL = List.of(HOST, RV32IMC, PULPISSIMO, CORTEX_M0PLUS, CORTEX_M4, CORTEX_M7);

    private Chips() {}

    public static Chip named(String key, String place) {
        return ALL.stream()
                .filter(chip -> chip.key().equals(key))
                .findFirst()
                .orElseThrow(() -> Choices.unknown(
                        place, "target", key, ALL.stream().map(Chip::key).toList()));
    }
}
