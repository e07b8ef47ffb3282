/* The probes, and which of them is most worth measuring. */
#include "sim/tools/calibrate/probes.h"

#include <math.h>

#include "models/edmac/registers.h"
#include "models/min_max.h"

#define WIDEST 16 /* or the widest that the camera has */
/* A new measurement rules out the profiles that are further from it than this. */
#define TOLERANCE 0.03
/* But one in so many always survives: the few profiles at hand would flatter a wide probe. */
#define SURVIVING_SHARE 8

enum {
    READS = 1,
    WRITES = 2,
    COPY = READS | WRITES
};

static const struct {
    unsigned sides, mode;
    uint32_t line_bytes, pitch, lines;
} shapes[PROBE_COUNT] = {
    {COPY, 2, 2048, 2048, 2048},       {COPY, 4, 2048, 2048, 2048},
    {COPY, WIDEST, 2048, 2048, 2048},  {WRITES, WIDEST, 2048, 2048, 2048},
    {READS, WIDEST, 2048, 2048, 2048}, {COPY, WIDEST, 720, 960, 4096},
    {COPY, WIDEST, 256, 2048, 4096},   {COPY, WIDEST, 64, 128, 4096},
    {COPY, WIDEST, 16, 16, 4096},      {COPY, WIDEST, 100, 1000, 4096},
    {COPY, WIDEST, 32, 4096, 4096},    {WRITES, WIDEST, 64, 32768, 1024},
    {WRITES, WIDEST, 32, 64, 4096},    {READS, WIDEST, 8, 2048, 4096},
    {READS, WIDEST, 256, 16384, 1024}, {COPY, 4, 128, 512, 4096},
    {COPY, 8, 2048, 2048, 2048},       {COPY, 8, 48, 96, 4096},
    {COPY, WIDEST, 1024, 4096, 2048},  {COPY, WIDEST, 512, 1024, 4096},
    {COPY, WIDEST, 256, 1024, 4096},   {COPY, WIDEST, 128, 1024, 4096},
    {COPY, WIDEST, 128, 2048, 4096},   {COPY, WIDEST, 64, 1024, 4096},
    {WRITES, WIDEST, 512, 2048, 4096}, {READS, WIDEST, 128, 256, 4096},
};

void probes_make(struct probes *probes, const struct camera *camera)
{
    for (size_t i = 0; i < PROBE_COUNT; i++) {
        unsigned mode = min_u32(shapes[i].mode, mode_widest(camera->digic));
        struct transfer side = {
            .geometry = {.xb = shapes[i].line_bytes,
                         .yb = shapes[i].lines - 1,
                         .off1b = (int32_t)(shapes[i].pitch - shapes[i].line_bytes)},
            .flags = mode_flags(mode),
        };
        struct measurement *probe = &probes->items[i];

        while ((uint64_t)shapes[i].pitch * side.geometry.yb > camera->ram_bytes / 4)
            side.geometry.yb /= 2;
        *probe = (struct measurement){0};
        side.address = camera_default_address(camera, true);
        if (shapes[i].sides & READS)
            probe->read = side;
        side.address = camera_default_address(camera, false);
        if (shapes[i].sides & WRITES)
            probe->write = side;
    }
}

void probes_time(const struct probes *probes, const struct problem *problem, struct probed *probed)
{
    for (size_t i = 0; i < PROBE_COUNT; i++)
        probed->mb_per_s[i] =
            score_speed(problem, &probed->candidate.point, &probes->items[i], STRETCH_SKETCH);
}

/* Some profiles: those within `tolerance` of a speed on one probe. */
struct survivors {
    const struct probed *profiles;
    size_t count, probe;
    double mb_per_s, tolerance;
};

static bool survives(const struct survivors *survivors, size_t profile)
{
    double mb_per_s = survivors->profiles[profile].mb_per_s[survivors->probe];
    return !(fabs(mb_per_s / survivors->mb_per_s - 1) > survivors->tolerance);
}

static void find_range(const struct survivors *survivors, size_t probe, double *low, double *high)
{
    *low = INFINITY;
    *high = 0;
    for (size_t i = 0; i < survivors->count; i++) {
        const double *speeds = survivors->profiles[i].mb_per_s;
        if (!survives(survivors, i))
            continue;
        *low = fmin(*low, speeds[probe]);
        *high = fmax(*high, speeds[probe]);
    }
}

static double mean_log_spread(const struct survivors *survivors)
{
    double sum = 0, low, high;

    for (size_t probe = 0; probe < PROBE_COUNT; probe++) {
        find_range(survivors, probe, &low, &high);
        sum += log(high / low);
    }
    return sum / PROBE_COUNT;
}

static struct survivors survivors_of(const struct probed *profiles, size_t count, size_t probe,
                                     size_t truth)
{
    struct survivors survivors = {profiles, count, probe, profiles[truth].mb_per_s[probe],
                                  TOLERANCE};

    for (;; survivors.tolerance *= 1.2) {
        size_t found = 0;
        for (size_t i = 0; i < count; i++)
            found += survives(&survivors, i);
        if (found >= count / SURVIVING_SHARE)
            return survivors;
    }
}

struct advice probes_advise(const struct probed *profiles, size_t count)
{
    const struct survivors all = {profiles, count, 0, 1, INFINITY};
    struct advice best = {.spread_now = exp(mean_log_spread(&all)), .spread_after = INFINITY};

    for (size_t probe = 0; probe < PROBE_COUNT; probe++) {
        double sum = 0;
        for (size_t truth = 0; truth < count; truth++) {
            struct survivors survivors = survivors_of(profiles, count, probe, truth);
            sum += mean_log_spread(&survivors);
        }
        if (exp(sum / (double)count) < best.spread_after) {
            best.spread_after = exp(sum / (double)count);
            best.probe = probe;
        }
    }
    find_range(&all, best.probe, &best.low_mb_per_s, &best.high_mb_per_s);
    return best;
}
