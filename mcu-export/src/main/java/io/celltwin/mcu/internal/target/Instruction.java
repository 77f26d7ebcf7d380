package io.celltwin.mcu.internal.target;

import java.util.List;

/**
 * One line of a disassembly.
 *
 * @param registers the names of the registers among its operands, in order
 * @param function the symbol that it stands under
 */
public record Instruction(
        long address, int bytes, long bits, String mnemonic, List<String> registers, String function) {
    public long end() {
        return address + bytes;
    }

    /** The disassembler knows no Xpulp, and shows such an instruction as data. */
    public boolean isXpulp() {
        return mnemonic.equals(".4byte") || mnemonic.equals(".insn");
    }

    /** Whether getting from here to {@code next} took a jump. */
    boolean jumpsTo(Instruction next) {
        return next.address != end();
    }

    boolean startsWith(String... prefixes) {
        return List.of(prefixes).stream().anyMatch(mnemonic::startsWith);
    }

    /** The first register, which most instructions write. */
    String destination() {
        return registers.isEmpty() ? "" : registers.get(0);
    }

    /** The registers after the first. */
    List<String> sources() {
        return registers.isEmpty() ? registers : registers.subList(1, registers.size());
    }
}
