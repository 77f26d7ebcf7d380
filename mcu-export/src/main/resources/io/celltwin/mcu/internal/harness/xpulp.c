/*
 * The Xpulp instructions that the exported code uses, for an emulator that has none. They arrive as illegal
 * instructions, so the binary that is checked is the one that ships. Only the chosen encoding is accepted.
 *
 * The fields are those of the cores' decoders: RI5CY and CV32E40P v1 for PULP, the CORE-V extensions for v2.
 */
#include <stdint.h>

#if XPULP_COREV
enum { OPCODE = 0x7B, SDOTSP = 0x54 };
#else
enum { OPCODE = 0x57, SDOTSP = 0x5C };
#endif
enum { MIN = 0x10, MAX = 0x18, SRA = 0x24 };
enum { HALVES = 0, BYTES = 1 };

void runner_fault(uint32_t address);

static int32_t signed_lane(uint32_t word, unsigned lowest_bit, unsigned bits)
{
    return (int32_t)(word << (32 - bits - lowest_bit)) >> (32 - bits);
}

static void execute(uint32_t registers[32], const uint16_t *address)
{
    const uint32_t instruction = address[0] | (uint32_t)address[1] << 16;
    const uint32_t operation = instruction >> 25, width = instruction >> 12 & 7;
    const uint32_t a = registers[instruction >> 15 & 31], b = registers[instruction >> 20 & 31];
    uint32_t *const destination = &registers[instruction >> 7 & 31];

    if ((instruction & 0x7F) != OPCODE || (width != HALVES && width != BYTES)) {
        runner_fault((uintptr_t)address);
    }

    const unsigned bits = width == BYTES ? 8 : 16;
    const uint32_t mask = (1u << bits) - 1;
    uint32_t result = operation == SDOTSP ? *destination : 0;
    for (unsigned lane = 0; lane < 32; lane += bits) {
        const int32_t x = signed_lane(a, lane, bits), y = signed_lane(b, lane, bits);
        if (operation == SDOTSP) {
            result += (uint32_t)(x * y);
        } else if (operation == MIN) {
            result |= ((uint32_t)(x < y ? x : y) & mask) << lane;
        } else if (operation == MAX) {
            result |= ((uint32_t)(x > y ? x : y) & mask) << lane;
        } else if (operation == SRA) {
            result |= ((uint32_t)(x >> ((uint32_t)y & (bits - 1))) & mask) << lane;
        } else {
            runner_fault((uintptr_t)address);
        }
    }
    *destination = result;
}

/*
 * Executes the instruction at an address on the saved registers, and, because a trap is slow, any more of its kind
 * that follow at once. Returns the address to go on from.
 */
const uint16_t *xpulp_execute(uint32_t registers[32], const uint16_t *address)
{
    do {
        execute(registers, address);
        address += 2;
    } while ((*address & 0x7F) == OPCODE);
    return address;
}
