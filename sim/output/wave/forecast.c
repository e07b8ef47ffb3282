/* Counts a scenario's bursts, beats and clocks without a run, and from them a waveform's changes.
 */
#include "sim/output/wave/forecast.h"

#include <math.h>

#include "models/edmac/registers.h"
#include "sim/input/scenario/masters.h"

/* How many signals change for one of each, as counted in waveforms of copies. */
static const struct {
    double burst, refresh, beat, access, word, clock;
} changes_for[DETAIL_COUNT] = {
    [DETAIL_BURSTS] = {14, 2},
    [DETAIL_BEATS] = {18, 4, 5, 8},
    [DETAIL_ALL] = {18, 4, 10, 8, 1, 2},
};

struct work {
    double bytes, bursts, beats;
    double busy_ps, end_ps; /* at least */
    double window_beats;    /* all of the channel that the window watches */
};

static void add_job(struct work *work, const struct scenario *scenario, const struct master *master,
                    const struct wave_window *window)
{
    const struct camera *camera = &scenario->camera;
    const struct transfer *transfer = &master->job->transfer;
    double bytes = (double)geometry_bytes(&transfer->geometry) * master->frames;
    double lines = fmin((double)geometry_lines(&transfer->geometry) * master->frames, bytes);
    double beats = fmax(bytes / mode_of_flags(transfer->flags, camera->digic), lines);
    work->bytes += bytes;
    work->bursts += fmax(bytes / camera->bus.burst_bytes, lines);
    work->beats += beats;
    if ((int)master->job->channel == window->channel)
        work->window_beats = beats;

    /* Between a slow device's loads the clocks stand still, after about a clock for each byte. */
    const struct attachment *device = job_attachment(scenario, master->job);
    double device_ps = device ? bytes / device->kind->bytes_per_ps(&device->settings) : 0;
    double period_ps = camera->engine_period_ps;
    work->busy_ps =
        fmax(work->busy_ps, fmax(beats * period_ps, fmin(device_ps, bytes / 2 * period_ps)));
    work->end_ps = fmax(work->end_ps, device_ps);
}

static struct work work_of(const struct scenario *scenario, const struct wave_window *window)
{
    struct work work = {0};
    for (size_t i = 0; i < scenario_master_count(scenario); i++) {
        struct master master = scenario_master(scenario, i);
        if (master.job) {
            add_job(&work, scenario, &master, window);
        } else {
            double bytes = 2.0 * (double)peer_job_bytes(master.peer_job) * master.frames;
            work.bytes += bytes;
            work.bursts += bytes / scenario->camera.bus.burst_bytes;
        }
        work.end_ps = fmax(work.end_ps, (double)master.schedule->start_ps +
                                            (double)master.period_ps * (master.frames - 1.0));
    }
    const struct sdram_config *sdram = &scenario->camera.sdram;
    work.busy_ps = fmax(work.busy_ps, work.bytes * 8 / (2 * sdram->bus_bits) * sdram->tCK_ps);
    work.end_ps = fmax(work.end_ps, work.busy_ps);
    return work;
}

/* The share of `whole` that a span can cover, wherever within `end` that whole lies. */
static double share_of(struct span span, double whole, double end)
{
    double length = fmin((double)span.to, end) - (double)span.from;
    return whole > 0 ? fmin(fmax(length / whole, 0), 1) : 1;
}

double forecast_changes(const struct scenario *scenario, enum wave_detail detail,
                        const struct wave_window *window)
{
    const struct sdram_config *sdram = &scenario->camera.sdram;
    struct work work = work_of(scenario, window);
    double accesses = fmax(work.bytes / sdram_access_bytes(sdram), work.bursts);
    double clocks = work.busy_ps / scenario->camera.engine_period_ps + work.busy_ps / sdram->tCK_ps;
    double refreshes = work.end_ps / ((double)sdram->timings.tREFI * sdram->tCK_ps);

    double busy = work.bursts * changes_for[detail].burst + work.beats * changes_for[detail].beat +
                  accesses * (changes_for[detail].access + sdram->BL * changes_for[detail].word) +
                  clocks * changes_for[detail].clock;
    double idle = refreshes * changes_for[detail].refresh;
    return share_of(window->beats, work.window_beats, work.window_beats) *
           (busy * share_of(window->time_ps, work.busy_ps, work.end_ps) +
            idle * share_of(window->time_ps, work.end_ps, work.end_ps));
}
