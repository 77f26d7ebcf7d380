/* Private to the library: the checksum of a saved record. */
#ifndef CELLTWIN_CRC_H
#define CELLTWIN_CRC_H

#include "celltwin.h"
#include "celltwin_port.h"

/* The CRC-32 of zlib and Ethernet over all that follows the checksum. It goes bit by bit, to spare a table. */
static NEVER_INLINE uint32_t checksum(const celltwin_saved_t *saved)
{
    const unsigned char *bytes = (const unsigned char *)saved;
    uint32_t crc = UINT32_MAX;
    for (size_t i = sizeof saved->checksum; i < sizeof *saved; i++) {
        crc ^= bytes[i];
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? UINT32_C(0xEDB88320) : 0);
        }
    }
    return ~crc;
}

#endif
