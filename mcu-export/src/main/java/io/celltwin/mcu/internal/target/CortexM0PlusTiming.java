package io.celltwin.mcu.internal.target;

/** Cortex-M0+ Technical Reference Manual, section 3.3, for a chip with the single-cycle multiplier. */
record CortexM0PlusTiming(String description) implements Timing {
    @Override
    public int cycles(Instruction instruction, Instruction next) {
        boolean jumps = instruction.jumpsTo(next);
        if (instruction.startsWith("push", "pop")) {
            return (jumps ? 3 : 1) + instruction.registers().size();
        } else if (instruction.startsWith("ldm", "stm")) {
            return 1 + instruction.sources().size();
        } else if (instruction.mnemonic().equals("bl")) {
            return 3;
        }
        return jumps || instruction.startsWith("ldr", "str") ? 2 : 1;
    }
}
