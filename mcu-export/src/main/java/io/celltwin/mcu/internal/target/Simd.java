package io.celltwin.mcu.internal.target;

/** The vector instructions that a target's tuned paths use. Each header offers the kernels the same few functions. */
public enum Simd {
    NONE("", ""),
    ARM_DSP(
            "core/simd_arm.h",
            "The inner loops use the DSP instructions where GCC or Clang finds them; define `CELLTWIN_PORTABLE` for plain C."),
    XPULP(
            "core/simd_xpulp.h",
            "On RISC-V the inner loops use Xpulp instructions; define `CELLTWIN_PORTABLE` for a core without them.");

    private final String header;
    private final String note;

    Simd(String header, String note) {
        this.header = header;
        this.note = note;
    }

    /** The resource that holds its functions. */
    public String header() {
        return header;
    }

    /** What the export's README says of it. */
    public String note() {
        return note;
    }
}
