/*
 * The lines of the activity log of Magic Lantern's edmac module: a channel's set-up when it is
 * first seen running, a sample of every channel's pointer, and a last line.
 *
 *     EDMAC#17: addr=0x11000000 conn=6 cbr=ff123456 name='''TEXT''' size='''720x480'''
 *     000101F4 idle    16:00000000 17:91001000 18:0430D400 OVH:20
 *     Saved 2048 events, 300 extra infos.
 */
#pragma once

#include "models/edmac/routing.h"
#include "sim/base/text/text_reader.h"
#include "sim/input/geometry/logged_geometry.h"

enum activity_line_kind {
    ACTIVITY_OTHER, /* not of this log */
    ACTIVITY_DAMAGED,
    ACTIVITY_SET_UP,
    ACTIVITY_SAMPLE,
    ACTIVITY_LAST,
};

struct channel_set_up {
    uint64_t line;
    uint32_t address;
    uint64_t connection;
    bool has_geometry;
    struct logged_geometry geometry;
};

struct activity_line {
    unsigned channel; /* of a set-up */
    struct channel_set_up set_up;

    uint32_t timer_us;    /* as the sample began */
    uint32_t overhead_us; /* how long it took to read all the pointers */
    size_t reading_count;
    struct channel_reading {
        unsigned channel;
        uint32_t pointer;
        bool is_running;
    } readings[EDMAC_CHANNELS];
};

enum activity_line_kind activity_line_read(const struct text_line *line, unsigned digic,
                                           struct activity_line *parsed);
