/* What the readers of geometries share. */
#include "sim/input/geometry/reading.h"

#include "models/edmac/generation.h"
#include "models/edmac/routing.h"
#include "sim/base/remarks.h"
#include "sim/base/text/slips.h"

enum direction direction_of_channel(int64_t channel, unsigned digic)
{
    const struct generation *generation = generation_of(digic);
    if (channel < 0 || channel >= generation->channel_slots)
        return DIRECTION_UNKNOWN;
    if (generation->simulated)
        return channel_reads((unsigned)channel) ? DIRECTION_READ : DIRECTION_WRITE;
    if (generation->first_read_channel)
        return channel >= generation->first_read_channel ? DIRECTION_READ : DIRECTION_WRITE;
    return DIRECTION_UNKNOWN;
}

void reading_take_flags(struct geometry_reading *reading, uint32_t flags)
{
    reading->pasted.has_flags = generation_of(reading->digic)->has_flags;
    reading->pasted.flags = flags;
    if (!reading->pasted.has_flags)
        remark("ignored",
               "the flags 0x%08x are not used, since DIGIC %u has no flags register. Give --mode",
               flags, reading->digic);
}

int64_t reading_checked_value(const struct c_value *value, const char *name)
{
    size_t mark = remarks_mark();
    if (!value->is_unknown) {
        slips_check_order(value);
        slips_check_width(value);
    }
    remarks_place(mark, "%s", name);
    return value->exact;
}
