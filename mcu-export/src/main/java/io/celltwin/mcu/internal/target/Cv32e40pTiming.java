package io.celltwin.mcu.internal.target;

import java.util.List;
import java.util.Set;

/** CV32E40P User Manual, "Pipeline Details". The Xpulp vector instructions take one cycle, like any other arithmetic. */
record Cv32e40pTiming(String description) implements Timing {
    private static final Set<String> LOADS = Set.of("lb", "lbu", "lh", "lhu", "lw", "c.lw", "c.lwsp");
    private static final Set<String> STORES = Set.of("sb", "sh", "sw", "c.sw", "c.swsp");
    private static final Set<String> REGISTER_JUMPS = Set.of("jalr", "c.jr", "c.jalr");

    /** The compressed instructions that do not also read their destination. */
    private static final Set<String> COMPRESSED_MOVES = Set.of("c.li", "c.lui", "c.mv", "c.addi4spn", "c.lw", "c.lwsp");

    /** A division takes from 3 to 35 cycles, by the size of the divisor, which a trace of addresses does not show. */
    private static final int DIVISION = 35;

    @Override
    public int cycles(Instruction instruction, Instruction next) {
        if (instruction.startsWith("j", "c.j")) {
            return 2 + misalignment(next);
        } else if (isBranch(instruction)) {
            return instruction.jumpsTo(next) ? 3 + misalignment(next) : 1;
        }
        int own = instruction.startsWith("mulh") ? 5 : instruction.startsWith("div", "rem") ? DIVISION : 1;
        return own + stall(instruction, next);
    }

    /** A 32-bit instruction that straddles two words takes two fetches after a jump. */
    private static int misalignment(Instruction target) {
        return target.bytes() == 4 && target.address() % 4 != 0 ? 1 : 0;
    }

    /** Load-use and jump-register hazards: a loaded value comes a cycle late, and a jump needs its register a cycle early. */
    private static int stall(Instruction instruction, Instruction next) {
        if (STORES.contains(instruction.mnemonic()) || !read(next).contains(instruction.destination())) {
            return 0;
        }
        return (LOADS.contains(instruction.mnemonic()) ? 1 : 0) + (REGISTER_JUMPS.contains(next.mnemonic()) ? 1 : 0);
    }

    private static List<String> read(Instruction instruction) {
        if (instruction.isXpulp()) {
            return List.of("x" + ((instruction.bits() >> 15) & 31), "x" + ((instruction.bits() >> 20) & 31));
        }
        boolean readsFirst = isBranch(instruction)
                || STORES.contains(instruction.mnemonic())
                || (instruction.startsWith("c.") && !COMPRESSED_MOVES.contains(instruction.mnemonic()));
        return readsFirst ? instruction.registers() : instruction.sources();
    }

    private static boolean isBranch(Instruction instruction) {
        return instruction.startsWith("b", "c.b");
    }
}
