/* Holds beats back at random, and puts junk on the inputs that a channel must ignore. */
#include "sim/core/system/back_pressure.h"

#include "models/memory/pattern.h"

/* Junk offsets stay near the registers that exist, where they can do harm. */
#define JUNK_OFFSET_MASK 0x7c

void back_pressure_apply(const struct back_pressure *pressure, uint64_t edge_number,
                         const struct rtl_outputs *outputs, struct rtl_inputs *inputs)
{
    if (pressure->percent == 0)
        return;
    uint64_t luck = pattern_mix(pressure->seed ^ edge_number), junk = pattern_mix(luck);
    bool is_held = luck % 100 < pressure->percent;
    /* A bus may wait for valid before it is ready. Every other seed gives such a bus. */
    bool waits_for_valid = pressure->seed % 2 == 1;

    if (outputs->beat_valid)
        inputs->beat_ready = inputs->beat_ready && !is_held;
    else
        inputs->beat_ready = !waits_for_valid && !is_held;
    if (outputs->walking || !outputs->busy)
        inputs->drained = junk & 1;
    if (!inputs->reg_write)
        inputs->reg_wdata = (uint32_t)(junk >> 32);
    if (!inputs->reg_write && !inputs->reg_read)
        inputs->reg_offset = junk & JUNK_OFFSET_MASK;
}
