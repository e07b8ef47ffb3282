/* What a finished waveform holds: all that a layout or a report needs to know of it. */
#pragma once

#include "sim/core/shim/rtl_probe.h"
#include "sim/output/wave/master_probe.h"

enum master_role {
    MASTER_READ_CHANNEL,
    MASTER_WRITE_CHANNEL,
    MASTER_PEER,
};

struct wave_outline {
    enum wave_detail detail;
    uint64_t from_ps, to_ps;
    bool reached; /* false if the run ended before the window, and the file shows nothing */
    bool cut;     /* it stopped at its size, before the end of the window */
    bool shows_failure;
    uint64_t busy_ps;   /* where the first bursts of the masters that start together are */
    uint64_t marker_ps; /* the failure or the marked beat; TIME_NEVER if it has neither */

    uint64_t clock_period_ps, sdram_period_ps;
    uint64_t burst_ps; /* how long the data of a whole burst takes */
    unsigned banks, data_lanes, data_lane_bits;
    struct outlined_master {
        enum master_role role;
        bool in_focus; /* the window counts its beats, or it failed */
        bool is_tiled; /* its last transfer has several rows or tiles */
        char title[sizeof(((struct master_probe *)0)->title)];
        char scope[sizeof(((struct master_probe *)0)->scope)];
    } masters[ARBITER_PORTS_MAX];
    size_t master_count;
    const struct rtl_signal *rtl_signals; /* of each channel; the wave owns them */
    size_t rtl_signal_count;
    bool is_own_design; /* the RTL is the user's */
};
