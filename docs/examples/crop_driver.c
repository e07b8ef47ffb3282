/* Firmware as docs/geometries.md reads it. It is not meant to be compiled. */
#include "edmac.h"

#define BITS 14
enum {
    READ_CHANNEL = 25,
    WRITE_CHANNEL = 17
};
static const int pitch = 3584 * BITS / 8;

void copy_crop(void *dst, void *src, int w, int h)
{
    struct edmac_info from = {.xb = w * BITS / 8, .yb = h - 1};
    struct edmac_info to = from;
    from.off1b = pitch - from.xb;

    SetEDmac(READ_CHANNEL, src, &from, EDMAC_8_BYTES_PER_TRANSFER);
    SetEDmac(WRITE_CHANNEL, dst, &to, EDMAC_8_BYTES_PER_TRANSFER);
}
