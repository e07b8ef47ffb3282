/* Warnings about words that a register changes as it takes them. */
#include <inttypes.h>

#include "sim/input/geometry/fields.h"
#include "sim/input/geometry/hazards/hazards.h"

/* An offset is the whole word, with its sign. So 300000 does not mean a negative one of 19 bits. */
static struct field_values fields_meant(const struct register_image *written)
{
    const uint32_t *words = written->words;
    return fields_of_geometry(&(struct geometry){
        .xa = words[EDMAC_YA_XA / 4] & 0xFFFF,
        .xb = words[EDMAC_YB_XB / 4] & 0xFFFF,
        .xn = words[EDMAC_YN_XN / 4] & 0xFFFF,
        .ya = words[EDMAC_YA_XA / 4] >> 16,
        .yb = words[EDMAC_YB_XB / 4] >> 16,
        .yn = words[EDMAC_YN_XN / 4] >> 16,
        .off1a = (int32_t)words[EDMAC_OFF1A / 4],
        .off1b = (int32_t)words[EDMAC_OFF1B / 4],
        .off2a = (int32_t)words[EDMAC_OFF2A / 4],
        .off2b = (int32_t)words[EDMAC_OFF2B / 4],
        .off3 = (int32_t)words[EDMAC_OFF3 / 4],
    });
}

void hazards_of_registers(struct warnings *warnings, const char *who, const struct camera *camera,
                          const struct register_image *written)
{
    struct transfer kept = registers_decode(written, camera->digic);
    struct field_values meant = fields_meant(written), held = fields_of_geometry(&kept.geometry);
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        if (meant.of[field] == held.of[field])
            continue;
        struct field_range range = field_range(field, camera->digic);
        bool only_odd = meant.of[field] == held.of[field] + 1 && range.even;
        warnings_add(warnings, only_odd ? "odd" : "masked",
                     "%s: %s = %" PRId64 " %s, so the %s's register holds %" PRId64
                     ", and the transfer uses that. Use %s from %" PRId64 " to %" PRId64,
                     who, field_name(field), meant.of[field], only_odd ? "is odd" : "does not fit",
                     camera->name, held.of[field], range.even ? "an even number" : "a number",
                     range.low, range.high);
    }
}
