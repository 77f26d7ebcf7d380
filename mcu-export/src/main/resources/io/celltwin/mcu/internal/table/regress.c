/* Each input has 2^bits points. The first input has the lowest bits of an entry's address. */
static const uint8_t bits[INPUTS] = {{bits}};

static const int{{entryBits}}_t entries[{{count}}] = {{entries}};

{{^interpolated}}
/* The entry of the cell that holds the inputs. */
static int32_t regress(int16_t *inputs)
{
    uint32_t address = 0;
    for (size_t i = INPUTS; i-- > 0;) {
        address = address << bits[i] | (uint32_t)(inputs[i] + INT32_C(32768)) >> (16 - bits[i]);
    }
    return (int32_t)entries[address] * {{widening}};
}
{{/interpolated}}
{{#interpolated}}
/* Interpolates between the corners of the cell that holds the inputs, along one input after another. */
static int32_t regress(int16_t *inputs)
{
    int32_t fractions[INPUTS]; /* towards the upper point, in units of 2^-15 */
    uint32_t strides[INPUTS];
    uint32_t address = 0;
    uint32_t stride = 1;
    for (size_t i = 0; i < INPUTS; stride <<= bits[i], i++) {
        const uint32_t position = (uint32_t)(inputs[i] + INT32_C(32768)) * ((UINT32_C(1) << bits[i]) - 1u);
        fractions[i] = (int32_t)((position & 0xFFFFu) >> 1);
        strides[i] = stride;
        address += (position >> 16) * stride;
    }

    /* The corners are counted through in binary. Each carry joins the two halves of one input. */
    int32_t lower[INPUTS] = {0};
    for (uint32_t corner = 0;; corner++) {
        int32_t value = (int32_t)entries[address] * {{widening}};
        size_t i = 0;
        for (; corner >> i & 1u; i++) {
            value = lower[i] + (((value - lower[i]) * fractions[i] + 16384) >> 15);
            if (i == INPUTS - 1) {
                return value;
            }
            address -= strides[i];
        }
        lower[i] = value;
        address += strides[i];
    }
}
{{/interpolated}}
