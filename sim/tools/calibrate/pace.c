/* Extrapolates from a stretch of a transfer. */
#include "sim/tools/calibrate/pace.h"

#include "models/min_max.h"

#define STRETCH_BEATS     4096
#define STRETCH_BURSTS    512
#define STRETCH_REFRESHES 4
/* In a wider mode the memory sets the pace, and its rhythm counts bytes, not beats. */
#define RHYTHM_MODE 8

struct pace pace_begin(const struct camera *camera, uint64_t all_bytes, unsigned mode,
                       double length)
{
    const struct sdram_config *sdram = &camera->sdram;
    uint32_t beats = max_u32(STRETCH_BEATS, 2 * camera->bus.fifo_bytes);

    return (struct pace){
        .stretch_bytes = length * beats * min_u32(mode, RHYTHM_MODE),
        .stretch_bursts = length * STRETCH_BURSTS,
        .stretch_ps = length * STRETCH_REFRESHES * sdram->timings.tREFI * sdram->tCK_ps,
        .all_bytes = (double)all_bytes,
    };
}

/*
 * Bursts come in clumps, and the first ones find an empty FIFO. A weight that falls smoothly to
 * nothing at both ends of the stretch keeps either from bending the pace.
 */
void pace_note(struct pace *pace, uint32_t bytes, uint64_t done_ps)
{
    pace->bytes += bytes;
    pace->bursts++;

    double by_bytes = pace->bytes / pace->stretch_bytes;
    double by_bursts = pace->bursts / pace->stretch_bursts;
    double by_time = (double)done_ps / pace->stretch_ps;
    double progress = by_bytes > by_bursts ? by_bytes : by_bursts;
    progress = by_time < progress ? by_time : progress;
    progress = progress < 1 ? progress : 1;

    double middle = (pace->progress + progress) / 2, hump = middle * (1 - middle);
    pace->weighted_bytes += hump * hump * bytes;
    pace->weighted_ps += hump * hump * ((double)done_ps - pace->done_ps);
    pace->done_ps = (double)done_ps;
    pace->progress = progress;
    pace->has_enough = progress == 1 && 1.5 * pace->bytes < pace->all_bytes;
}

double pace_mb_per_s(const struct pace *pace)
{
    double rest_ps = (pace->all_bytes - pace->bytes) * pace->weighted_ps / pace->weighted_bytes;
    return 1e6 * pace->all_bytes / (pace->done_ps + rest_ps);
}
