/* Checks that the values of a profile go together. */
#include "sim/input/profile/profile_rules.h"

#include <stddef.h>

#include "models/edmac/generation.h"

static bool blame(const char *keys[RULE_KEYS_MAX], const char *a, const char *b, const char *c)
{
    keys[0] = a;
    keys[1] = b;
    keys[2] = c;
    return false;
}

static bool check_timing(const struct camera *camera, const char *keys[RULE_KEYS_MAX],
                         struct error *error)
{
    const struct bus_config *bus = &camera->bus;
    const struct sdram_config *sdram = &camera->sdram;
    const struct sdram_timings *t = &sdram->timings;

    if (bus->fifo_bytes < bus->burst_bytes + 32) {
        error_format(error, "fifo_bytes is %u, but bursts of %u bytes need at least %u",
                     bus->fifo_bytes, bus->burst_bytes, bus->burst_bytes + 32);
        return blame(keys, "fifo_bytes", "burst_bytes", NULL);
    }
    if (bus->burst_bytes > sdram_row_bytes(sdram)) {
        error_format(error, "burst_bytes is %u, but a row of %u columns of %u bits holds only %u",
                     bus->burst_bytes, sdram->columns, sdram->bus_bits, sdram_row_bytes(sdram));
        return blame(keys, "burst_bytes", "columns", "bus_bits");
    }
    if (sdram->BL < 2 * t->tCCD) {
        error_format(error, "BL is %u, but a part with a tCCD of %u needs at least %u", sdram->BL,
                     t->tCCD, 2 * t->tCCD);
        return blame(keys, "BL", "tCCD", NULL);
    }
    if (t->tRFC == 0) {
        error_format(error, "tRFC can be auto only for DDR2 and DDR3; give it in clocks");
        return blame(keys, "tRFC", "tCCD", NULL);
    }
    if (t->tREFI < 2 * t->tRFC) {
        error_format(error, "tREFI is %u, but refreshes of tRFC = %u need at least %u between them",
                     t->tREFI, t->tRFC, 2 * t->tRFC);
        return blame(keys, "tREFI", "tRFC", NULL);
    }
    return true;
}

bool profile_check_rules(const struct camera *camera, const char *keys[RULE_KEYS_MAX],
                         struct error *error)
{
    if (!generation_of(camera->digic)->simulated)
        return true;
    if (camera->ram_bytes > PHYSICAL_SPAN_BYTES) {
        error_format(error, "ram_mib is %u, but DIGIC %u can address only %u MiB",
                     camera->ram_bytes >> 20, camera->digic, PHYSICAL_SPAN_BYTES >> 20);
        return blame(keys, "ram_mib", "digic", NULL);
    }
    return check_timing(camera, keys, error);
}
