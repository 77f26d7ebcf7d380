package io.celltwin.mcu.internal.target;

import io.celltwin.mcu.internal.target.Chip.Board;
import io.celltwin.mcu.internal.target.Rates.Totals;
import io.celltwin.ml.internal.model.FirmwareCost;
import io.celltwin.support.internal.Choices;
import java.util.List;

/** The targets. */
public final class Chips {
    /** Table II of Alamin et al. 2024 (arXiv:2401.05474): 2.6 uJ for 140,000 cycles, on a 22 nm PULPissimo at 205.1 MHz. */
    private static final Board CV32E40P = new Board(
            Toolchain.RISC_V,
            // Plain rv32imc refuses CSR instructions, and rv32imc_zicsr selects the 64-bit libraries.
            "-march=rv32imc -misa-spec=2.2 -mabi=ilp32",
            // A fixed core without floats. The generic one gains extensions with each release of QEMU.
            "-M virt -bios none -serial stdio -cpu sifive-e31",
            new Cv32e40pTiming("CV32E40P timings"),
            /* clockMhz= */ 205.1,
            /* picojoulesPerCycle= */ 18.6,
            "published for a 22 nm PULPissimo");

    private static final String SEMIHOSTING = " -serial none -semihosting";

    private static final Rates RV32_RATES = new Rates(
            /* vectors= */ false,
            /* codeFactor= */ 1,
            /* cycleFactor= */ 1,
            /* support= */ new FirmwareCost(/* flashBytes= */ 40, /* ramBytes= */ 32, /* cycles= */ 0),
            /* longMultiplyCycles= */ 6,
            /* longDivision= */ new FirmwareCost(/* flashBytes= */ 3100, /* ramBytes= */ 0, /* cycles= */ 50),
            /* cyclesPerSample= */ new Totals(
                    /* load= */ 1, /* sum= */ 1, /* squares= */ 2.8, /* negativeSum= */ 3, /* extreme= */ 1.1),
            /* bytesPerSample= */ new Totals(
                    /* load= */ 5, /* sum= */ 3, /* squares= */ 9, /* negativeSum= */ 11, /* extreme= */ 10),
            /* cyclesPerProduct= */ Rates.products(/* int16x16= */ 3.7, /* int16x8= */ 3.5, /* int8x8= */ 3.5));

    private static final Rates XPULP_RATES = new Rates(
            /* vectors= */ true,
            /* codeFactor= */ 1,
            /* cycleFactor= */ 1,
            /* support= */ new FirmwareCost(/* flashBytes= */ 40, /* ramBytes= */ 32, /* cycles= */ 0),
            /* longMultiplyCycles= */ 6,
            /* longDivision= */ new FirmwareCost(/* flashBytes= */ 3100, /* ramBytes= */ 0, /* cycles= */ 50),
            /* cyclesPerSample= */ new Totals(
                    /* load= */ 0.5, /* sum= */ 0.5, /* squares= */ 1.72, /* negativeSum= */ 1, /* extreme= */ 0.5),
            /* bytesPerSample= */ new Totals(
                    /* load= */ 2, /* sum= */ 2, /* squares= */ 8, /* negativeSum= */ 4, /* extreme= */ 2),
            /* cyclesPerProduct= */ Rates.products(/* int16x16= */ 1.4, /* int16x8= */ 2.3, /* int8x8= */ 0.8));

    private static final Rates THUMB_RATES = new Rates(
            /* vectors= */ false,
            /* codeFactor= */ 1,
            /* cycleFactor= */ 1.7,
            /* support= */ new FirmwareCost(/* flashBytes= */ 760, /* ramBytes= */ 80, /* cycles= */ 0),
            /* longMultiplyCycles= */ 60,
            /* longDivision= */ new FirmwareCost(/* flashBytes= */ 1150, /* ramBytes= */ 24, /* cycles= */ 180),
            /* cyclesPerSample= */ new Totals(
                    /* load= */ 3.2, /* sum= */ 1, /* squares= */ 10.6, /* negativeSum= */ 9.2, /* extreme= */ 2),
            /* bytesPerSample= */ new Totals(
                    /* load= */ 4, /* sum= */ 3, /* squares= */ 16, /* negativeSum= */ 12, /* extreme= */ 8),
            /* cyclesPerProduct= */ Rates.products(/* int16x16= */ 7, /* int16x8= */ 7.3, /* int8x8= */ 7.3));

    private static final Rates ARM_DSP_RATES = new Rates(
            /* vectors= */ true,
            /* codeFactor= */ 0.96,
            /* cycleFactor= */ 1.08,
            /* support= */ new FirmwareCost(/* flashBytes= */ 60, /* ramBytes= */ 24, /* cycles= */ 0),
            /* longMultiplyCycles= */ 1,
            /* longDivision= */ new FirmwareCost(/* flashBytes= */ 800, /* ramBytes= */ 0, /* cycles= */ 12),
            /* cyclesPerSample= */ new Totals(
                    /* load= */ 0.65, /* sum= */ 0.5, /* squares= */ 0.5, /* negativeSum= */ 1.6, /* extreme= */ 1),
            /* bytesPerSample= */ new Totals(
                    /* load= */ 1, /* sum= */ 2, /* squares= */ 2, /* negativeSum= */ 6, /* extreme= */ 4),
            /* cyclesPerProduct= */ Rates.products(/* int16x16= */ 1.55, /* int16x8= */ 1.9, /* int8x8= */ 1.65));

    /** The computer that celltwin runs on. Its estimates are those of a plain 32-bit microcontroller. */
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
                    new CortexM0PlusTiming("Cortex-M0+ timings"),
                    /* clockMhz= */ 48,
                    /* picojoulesPerCycle= */ 300,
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
                    /* clockMhz= */ 80,
                    /* picojoulesPerCycle= */ 300,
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
                    /* clockMhz= */ 400,
                    /* picojoulesPerCycle= */ 900,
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
