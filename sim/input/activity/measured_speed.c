/* Works out a speed and its uncertainty. docs/logs.md gives the method. */
#include "sim/input/activity/measured_speed.h"

#include <math.h>

#include "models/min_max.h"

#define TIMER_STEP_US 1
/* Assumed: how far a FIFO lets the pointer run ahead of the data, or lag behind it. */
#define POINTER_SLACK_BYTES 1024

static double bytes_between(const struct progress_point *from, const struct progress_point *to)
{
    return (double)to->bytes - (double)from->bytes;
}

static double time_between(const struct progress_point *from, const struct progress_point *to)
{
    return (double)(to->time_us - from->time_us);
}

/* Bytes in a microsecond are MB/s. */
static double pace(const struct progress_point *from, const struct progress_point *to)
{
    return to->time_us > from->time_us ? bytes_between(from, to) / time_between(from, to) : 0;
}

static double least_pace(const struct progress_point *from, const struct progress_point *to)
{
    if (to->time_us <= from->time_us)
        return 0;
    return fmax(0, bytes_between(from, to) - POINTER_SLACK_BYTES) /
           (time_between(from, to) + to->overhead_us + TIMER_STEP_US);
}

/* Sampling errors, and what the part that no two samples enclose could add if it was as uneven. */
static double uncertainty(const struct geometry *geometry, const struct progress_point *first,
                          const struct progress_point *last)
{
    double mean = pace(first, last), spread = 0;
    for (const struct progress_point *point = first; point < last; point++)
        spread = fmax(spread, fabs(pace(point, point + 1) - mean));

    /* A device may deliver each line in one rush. */
    double bytes_error =
        max_u32(geometry->xn ? geometry->xa : 0, geometry->xb) + POINTER_SLACK_BYTES;
    double time_error_us = max_u32(first->overhead_us, last->overhead_us) + TIMER_STEP_US;
    double unseen_share = 1 - bytes_between(first, last) / (double)geometry_bytes(geometry);
    return (bytes_error + mean * time_error_us) / time_between(first, last) + spread * unseen_share;
}

/* It may have waited for a part of each interval, so these paces are all too low, if anything. */
static struct measured_speed lower_bound(const struct progress_point *points, size_t count,
                                         const struct progress_point *end)
{
    struct measured_speed speed = {.floor_mb_per_s = end ? least_pace(&points[count - 1], end) : 0};
    for (size_t i = 1; i < count; i++) {
        double least = least_pace(&points[i - 1], &points[i]);
        speed.floor_mb_per_s = fmax(speed.floor_mb_per_s, least);
        if (least > 0)
            speed.mb_per_s = fmax(speed.mb_per_s, pace(&points[i - 1], &points[i]));
    }
    if (speed.mb_per_s < speed.floor_mb_per_s)
        speed.mb_per_s = 0;
    return speed;
}

struct measured_speed measured_speed_of(const struct geometry *geometry,
                                        const struct progress_point *points, size_t count,
                                        const struct progress_point *end)
{
    if (count < 2)
        return count ? lower_bound(points, count, end) : (struct measured_speed){0};

    /* A channel that runs may still wait for its device, or for its last bytes to be taken. */
    const struct progress_point *first = points, *last = points + count - 1;
    uint64_t all_bytes = geometry_bytes(geometry);
    uint64_t waits_until = min_u64(POINTER_SLACK_BYTES, all_bytes / 4), waits_from = all_bytes;
    if (first[0].bytes == first[1].bytes)
        waits_until = max_u64(waits_until, first->bytes);
    if (last[0].bytes == last[-1].bytes)
        waits_from = last->bytes;
    while (first < last && first->bytes <= waits_until)
        first++;
    while (first < last && last->bytes >= waits_from)
        last--;

    if (pace(first, last) <= 0)
        return lower_bound(points, count, end);
    return (struct measured_speed){pace(first, last), uncertainty(geometry, first, last),
                                   least_pace(first, last)};
}
