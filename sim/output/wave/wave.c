/* Records a run, or a window of it, as a waveform. */
#include "sim/output/wave/wave.h"

#include <stdlib.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/output/wave/probes.h"

/* The file goes on this long after the run. GTKWave will not open on a view that passes its end. */
#define TAIL_CLOCKS 32
/* Masters whose first bursts are no further apart than this count as starting together. */
#define TOGETHER_CLOCKS 1024

enum phase {
    PHASE_WAITING, /* the run has its full speed */
    PHASE_WARMING, /* the probes watch, to learn of the bursts that will reach into the window */
    PHASE_OPEN,
    PHASE_CLOSED,
};

struct wave {
    struct system *system;
    const struct failure *failure;
    struct wave_window window;
    uint64_t period_ps, warm_up_ps;
    enum phase phase;
    size_t masters_served;
    struct changes changes;
    struct probes probes;
    struct wave_outline outline;
};

struct wave_settings wave_defaults(enum wave_format format)
{
    return (struct wave_settings){
        .format = format,
        .window = window_of_time(0, WINDOW_NO_END),
        .max_bytes = WAVE_DEFAULT_MAX_BYTES,
        .maker = "edmacsim " EDMACSIM_VERSION,
    };
}

struct wave *wave_create(struct system *system, FILE *stream, const struct wave_settings *settings,
                         struct error *error)
{
    struct wave_writer *writer =
        settings->format == WAVE_FST
            ? fst_writer_create(stream, settings->maker, settings->max_bytes, error)
            : vcd_writer_create(stream, settings->maker, settings->max_bytes, error);
    if (!writer)
        return NULL;
    struct wave *wave = calloc(1, sizeof(*wave));
    if (wave) {
        wave->system = system;
        wave->failure = settings->foreseen ? settings->foreseen : &system->failure;
        wave->window = settings->window;
        wave->period_ps = system->engine_clock.period_ps;
        wave->warm_up_ps = sdram_probe_warm_up_ps(&system->camera) + 2 * wave->period_ps;
        wave->outline.busy_ps = wave->outline.marker_ps = TIME_NEVER;
        wave->changes.writer = writer;
        if (probes_init(&wave->probes, system, &wave->changes))
            return wave;
        wave_destroy(wave);
    } else {
        writer->close(writer, error);
    }
    error_format(error, "out of memory");
    return NULL;
}

void wave_destroy(struct wave *wave)
{
    if (!wave)
        return;
    if (wave->phase == PHASE_WARMING || wave->phase == PHASE_OPEN)
        probes_detach(&wave->probes);
    if (wave->changes.writer)
        wave->changes.writer->close(wave->changes.writer, &(struct error){""});
    probes_destroy(&wave->probes);
    changes_destroy(&wave->changes);
    free(wave);
}

static bool has_failed(const struct wave *wave)
{
    enum verdict verdict = wave->failure->verdict;
    return verdict != VERDICT_PASS && verdict != VERDICT_INTERRUPTED;
}

/* Of the window's channel. A beat that fails is never counted. */
static uint64_t beats_given(const struct wave *wave)
{
    int number = wave->window.channel;
    const struct channel *channel = number == NO_CHANNEL ? NULL : wave->system->channels[number];
    return channel ? channel_beats(channel) : 0;
}

/* A channel gives at most one beat a clock, so the window cannot open sooner than this. */
static uint64_t earliest_opening_ps(const struct wave *wave, uint64_t now_ps)
{
    uint64_t first = wave->window.beats.from, to_go = first - min_u64(first, beats_given(wave));
    return max_u64(wave->window.time_ps.from, now_ps + to_go * wave->period_ps);
}

/* Whether the clock period that ends at `end_ps` is the window's first, or a later one. */
static bool has_begun(const struct wave *wave, uint64_t end_ps)
{
    const struct wave_window *window = &wave->window;
    bool beat_failed = has_failed(wave) && wave->failure->channel == window->channel;
    return end_ps > window->time_ps.from &&
           (window->channel == NO_CHANNEL || beats_given(wave) + beat_failed > window->beats.from);
}

static void open_window(struct wave *wave, uint64_t time_ps)
{
    changes_start(&wave->changes, time_ps);
    wave->outline.from_ps = time_ps;
    wave->phase = PHASE_OPEN;
}

static void close_window(struct wave *wave, uint64_t time_ps, uint64_t hold_ps)
{
    changes_end(&wave->changes, time_ps, hold_ps);
    probes_detach(&wave->probes);
    wave->outline.to_ps = wave->changes.written_ps;
    wave->outline.cut = wave->changes.full;
    wave->phase = PHASE_CLOSED;
}

/* If the run has failed within the window, and by `time_ps`. */
static void show_failure(struct wave *wave, uint64_t time_ps)
{
    uint64_t failed_ps = wave->failure->time_ps;
    if (!has_failed(wave) || wave->outline.shows_failure || failed_ps > time_ps ||
        failed_ps < wave->outline.from_ps)
        return;
    probes_show_failure(&wave->probes, wave->failure);
    wave->outline.shows_failure = true;
    wave->outline.marker_ps = failed_ps;
}

/* Finds the place for a first look: in a copy, that is where the writing has begun too. */
static void note_first_bursts(struct wave *wave, uint64_t time_ps)
{
    uint64_t *busy_ps = &wave->outline.busy_ps;
    bool is_first = *busy_ps == TIME_NEVER;
    if (is_first ? wave->system->bus.last_done_ps <= time_ps
                 : time_ps > *busy_ps + TOGETHER_CLOCKS * wave->period_ps)
        return;
    size_t served = 0;
    for (size_t i = 0; i < wave->probes.master_count; i++)
        served += wave->probes.masters[i].master->stats.bursts > 0;
    if (served > wave->masters_served)
        *busy_ps = time_ps;
    wave->masters_served = served;
}

/* Takes in the clock period that has just ended. */
static void tick(struct wave *wave)
{
    struct wave_outline *outline = &wave->outline;
    uint64_t start_ps = wave->probes.tick_ps, end_ps = start_ps + wave->period_ps;
    probes_tick(&wave->probes);
    if (wave->phase == PHASE_WARMING && has_begun(wave, end_ps)) {
        open_window(wave, start_ps);
        outline->reached = true;
    }
    changes_settle(&wave->changes, end_ps);
    if (wave->phase != PHASE_OPEN)
        return;

    note_first_bursts(wave, start_ps);
    if (outline->marker_ps == TIME_NEVER && beats_given(wave) > wave->window.marked_beat)
        outline->marker_ps = start_ps + wave->period_ps / 2;
    show_failure(wave, end_ps);
    if (wave->changes.full || wave->changes.exhausted || end_ps >= wave->window.time_ps.to ||
        beats_given(wave) >= wave->window.beats.to)
        close_window(wave, end_ps, 0);
}

static bool is_watching(const struct wave *wave)
{
    return wave->phase == PHASE_WARMING || wave->phase == PHASE_OPEN;
}

/* While the probes watch, each slice is one clock, so no process can run ahead of them. */
uint64_t wave_pace(struct wave *wave)
{
    uint64_t now_ps = wave->system->kernel.now_ps;
    if (wave->phase == PHASE_WAITING) {
        uint64_t opening_ps = max_u64(earliest_opening_ps(wave, now_ps), now_ps + wave->warm_up_ps);
        uint64_t attach_ps =
            clock_edge_from(&wave->system->engine_clock, opening_ps - wave->warm_up_ps);
        if (attach_ps > now_ps)
            return attach_ps;
        probes_attach(&wave->probes, now_ps);
        wave->phase = PHASE_WARMING;
    }
    if (is_watching(wave) && now_ps == wave->probes.tick_ps + wave->period_ps)
        tick(wave);
    return is_watching(wave) ? wave->probes.tick_ps + wave->period_ps : TIME_NEVER;
}

/* Shows what has happened since the last slice began, and how the run ended. */
static void show_end(struct wave *wave)
{
    const struct system *system = wave->system;
    const struct failure *failure = &system->failure;
    uint64_t until_ps = system->kernel.now_ps, tail_ps = TAIL_CLOCKS * wave->period_ps;
    /* A system at rest stays as it is, while the last burst ends and the clocks run on. */
    bool at_rest = failure->verdict == VERDICT_PASS || failure->verdict == VERDICT_STALLED;
    if (at_rest)
        until_ps = max_u64(until_ps, system_last_activity_ps(system)) + tail_ps;
    while (is_watching(wave) && wave->probes.tick_ps + wave->period_ps <= until_ps)
        tick(wave);

    if (wave->phase == PHASE_OPEN) {
        uint64_t end_ps = max_u64(wave->probes.tick_ps, system->kernel.now_ps);
        show_failure(wave, end_ps);
        close_window(wave, end_ps, has_failed(wave) && !at_rest ? tail_ps : 0);
    } else if (!wave->outline.reached) {
        /* Viewers refuse a file that lasts no time. */
        uint64_t end_ps =
            failure->verdict == VERDICT_PASS ? system_last_activity_ps(system) : failure->time_ps;
        open_window(wave, end_ps);
        close_window(wave, end_ps, wave->period_ps);
    }
}

static void outline_masters(struct wave *wave)
{
    struct wave_outline *outline = &wave->outline;
    int focus = outline->shows_failure ? wave->failure->channel : wave->window.channel;
    outline->master_count = wave->probes.master_count;
    for (size_t i = 0; i < outline->master_count; i++) {
        const struct channel *channel = probes_channel_of(&wave->probes, i);
        struct outlined_master *master = &outline->masters[i];
        master->role = !channel         ? MASTER_PEER
                       : channel->reads ? MASTER_READ_CHANNEL
                                        : MASTER_WRITE_CHANNEL;
        master->in_focus = channel && (int)channel->number == focus;
        master->is_tiled = channel && (channel->monitor.beat_check.golden.geometry.xn > 0 ||
                                       channel->monitor.beat_check.golden.geometry.yn > 0);
        memcpy(master->title, wave->probes.masters[i].title, sizeof(master->title));
        memcpy(master->scope, wave->probes.masters[i].scope, sizeof(master->scope));
    }
}

bool wave_finish(struct wave *wave, struct wave_outline *outline, struct error *error)
{
    show_end(wave);
    outline_masters(wave);
    *outline = wave->outline;
    outline->busy_ps = outline->busy_ps == TIME_NEVER ? outline->from_ps : outline->busy_ps;
    if (outline->marker_ps > outline->to_ps) {
        outline->marker_ps = TIME_NEVER;
        outline->shows_failure = false;
    }
    outline->clock_period_ps = wave->period_ps;
    outline->banks = wave->system->camera.sdram.banks;
    outline->data_lanes = wave->probes.sdram.lanes;
    outline->data_lane_bits = wave->probes.sdram.lane_bytes * 8;

    struct wave_writer *writer = wave->changes.writer;
    wave->changes.writer = NULL;
    return writer->close(writer, error) &&
           (!wave->changes.exhausted || error_set(error, "out of memory"));
}

bool wave_run(const struct scenario *scenario, const atomic_int *stop, FILE *stream,
              const struct wave_settings *settings, struct run_result *result,
              struct wave_outline *outline, struct error *error)
{
    struct simulation simulation;
    struct wave *wave = simulation_init(&simulation, scenario, error)
                            ? wave_create(simulation.system, stream, settings, error)
                            : NULL;
    bool running = wave != NULL;
    while (running && !(stop && *stop))
        running = simulation_advance(&simulation, wave_pace(wave));
    bool ok = wave && simulation_finish(&simulation, running, result, error) &&
              wave_finish(wave, outline, error);
    wave_destroy(wave);
    simulation_destroy(&simulation);
    return ok;
}
