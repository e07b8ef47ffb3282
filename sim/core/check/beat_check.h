/* The monitor's comparisons of a channel's ports, and the words in which each one fails. */
#pragma once

#include <stddef.h>

#include "models/camera.h"
#include "models/edmac/golden.h"
#include "sim/core/check/failure.h"
#include "sim/core/shim/ports.h"

/* A stretch of clocks in which a walking channel offers no beat. */
struct pause {
    uint64_t beat; /* the one that it comes before */
    uint64_t clocks, allowed_clocks;
    struct golden ahead; /* past the empty lines that have been allowed for */
};

struct beat_check {
    struct failure *failure;
    unsigned channel;
    uint32_t ram_bytes;
    uint64_t patience_clocks; /* the longest pause of a user's design; 0 for the built-in RTL */
    struct golden golden;
    uint64_t beats;        /* that matched, over all transfers */
    uint64_t first_beat;   /* of this transfer */
    struct beat before[2]; /* the last two, by beat number modulo 2 */
    bool refused_beat;     /* the edge that would have taken it was not clocked */
    struct pause pause;
    uint64_t pause_clocks; /* over all transfers */
};

void beat_check_start(struct beat_check *check, const struct transfer *transfer, unsigned mode);

/* Each of these gives false after it has recorded a failure. */

/* The slow half of beat_check_accept(). `expected` has no bytes if the transfer should be over. */
__attribute__((cold)) bool beat_check_explain(struct beat_check *check, uint64_t time_ps,
                                              const struct rtl_outputs *rtl, struct beat expected);

/* A beat is being accepted. */
static inline bool beat_check_accept(struct beat_check *check, uint64_t time_ps,
                                     const struct rtl_outputs *rtl)
{
    struct beat expected;
    if (!golden_next_beat(&check->golden, &expected))
        return beat_check_explain(check, time_ps, rtl, (struct beat){0});
    if (rtl->beat_address != expected.address || rtl->beat_bytes != expected.bytes ||
        rtl->beat_line_end != golden_at_line_end(&check->golden) ||
        physical_address(expected.address) >= check->ram_bytes)
        return beat_check_explain(check, time_ps, rtl, expected);
    check->before[check->beats++ % 2] = expected;
    return true;
}

/* The channel is walking but offers no beat. That must not go on for too long. */
bool beat_check_quiet(struct beat_check *check, uint64_t time_ps, bool ready);
/* Meanwhile its pointer must be on the way to the next beat. */
bool beat_check_pause(struct beat_check *check, uint64_t time_ps, uint32_t pointer);
/* A beat that was not taken must still be on offer, unchanged. */
bool beat_check_held(struct beat_check *check, uint64_t time_ps, const struct rtl_outputs *before,
                     const struct rtl_outputs *after);
/* An abort takes a stalled beat away. It must have been the right one all the same. */
bool beat_check_withdrawn(struct beat_check *check, uint64_t time_ps,
                          const struct rtl_outputs *rtl);
/* The channel has stopped walking: nothing may be missing, and the pointer must be right. */
bool beat_check_end(struct beat_check *check, uint64_t time_ps, uint32_t pointer, bool aborted);
bool beat_check_status(struct beat_check *check, uint64_t time_ps, const struct rtl_outputs *rtl,
                       bool busy, bool irq);
bool beat_check_register(struct beat_check *check, uint64_t time_ps, uint32_t offset,
                         uint32_t value, uint32_t expected);
/* A user's design has stopped by itself. */
bool beat_check_halt(struct beat_check *check, uint64_t time_ps, const char *reason);
/* Any one output. `rule` says why it should be `expected`. */
bool beat_check_port(struct beat_check *check, uint64_t time_ps, const char *port, uint32_t value,
                     uint32_t expected, const char *rule);
