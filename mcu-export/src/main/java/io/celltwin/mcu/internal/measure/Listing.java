package io.celltwin.mcu.internal.measure;

import io.celltwin.mcu.internal.target.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A program's instructions by address, from the output of {@code objdump -d}. */
final class Listing {
    private static final Pattern SYMBOL = Pattern.compile("[0-9a-f]+ <([^.>]+).*>:");
    private static final Pattern INSTRUCTION = Pattern.compile(" *([0-9a-f]+):\t([0-9a-f ]+)\t(\\S+)([^<#@;]*).*");
    private static final Pattern REGISTER = Pattern.compile("\\b([rx]\\d+|sp|lr|pc)\\b");

    private final NavigableMap<Long, Instruction> instructions = new TreeMap<>();

    Listing(String disassembly) {
        String function = "";
        for (String line : disassembly.lines().toList()) {
            Matcher symbol = SYMBOL.matcher(line);
            Matcher instruction = INSTRUCTION.matcher(line);
            if (symbol.matches()) {
                // What follows a dot names the compiler's clone of a function.
                function = symbol.group(1);
            } else if (instruction.matches()) {
                long address = Long.parseLong(instruction.group(1), 16);
                String bits = instruction.group(2).replace(" ", "");
                List<String> registers = REGISTER.matcher(instruction.group(4))
                        .results()
                        .map(MatchResult::group)
                        .toList();
                instructions.put(
                        address,
                        new Instruction(
                                address,
                                bits.length() / 2,
                                Long.parseUnsignedLong(bits, 16),
                                instruction.group(3),
                                registers,
                                function));
            }
        }
    }

    long start() {
        return instructions.firstKey();
    }

    long end() {
        return instructions.lastEntry().getValue().end();
    }

    /** The instructions from one to another, and the rest of a run of Xpulp, which xpulp.c executes in one trap. */
    List<Instruction> block(long first, long last) {
        List<Instruction> block = new ArrayList<>();
        for (Instruction next : instructions.tailMap(first, true).values()) {
            if (next.address() > last
                    && !(next.isXpulp() && block.get(block.size() - 1).isXpulp())) {
                break;
            }
            block.add(next);
        }
        return block;
    }
}
