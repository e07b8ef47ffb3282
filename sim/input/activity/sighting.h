/* A transfer as the samples of an activity log show it. */
#pragma once

#include "sim/input/activity/activity_line.h"
#include "sim/input/activity/measured_speed.h"

/* `line` is 0 if there is none. */
struct logged_pointer {
    uint64_t line;
    uint32_t value;
};

struct sampling {
    bool is_restart;                       /* it began while the channel seemed to run on */
    uint64_t first_us, moving_us, last_us; /* first seen, first seen moving, last seen running */
    size_t pointers_on_path;
    struct measured_speed speed;
};

struct sighting {
    unsigned channel;
    uint64_t line, last_line; /* the second is UINT64_MAX if it runs to the end of the log */
    uint64_t connection;      /* UINT64_MAX if it is not known */
    bool has_address, has_geometry;
    bool is_assumed; /* the log does not give this transfer's own address, but the pointers fit */
    struct transfer transfer;
    struct register_image written;
    struct other_reading other;

    struct logged_pointer end;   /* where it stopped, which should be its end address */
    struct logged_pointer stray; /* the first that it cannot have passed */
    struct logged_pointer lost;  /* from here on the channel was elsewhere, for no logged reason */
    bool ended_as_modelled;
    struct sampling sampling;
};

/* Whether a pointer disagrees with the set-up. */
static inline bool sighting_disagrees(const struct sighting *sighting)
{
    return sighting->stray.line || (sighting->end.line && !sighting->ended_as_modelled);
}

/* `take` gives false to stop the reading. */
struct sighting_sink {
    bool (*take)(void *context, const struct sighting *sighting);
    void *context;
};
