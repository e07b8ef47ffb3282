/* Records a run, or a window of it, as a waveform. */
#include "sim/output/wave/wave.h"

#include <stdlib.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/output/wave/forecast.h"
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
    uint64_t next_tick_ps;
    struct changes changes;
    struct probes probes;
    struct wave_outline outline;
};

struct wave_settings wave_defaults(enum wave_format format)
{
    return (struct wave_settings){
        .format = format,
        .detail = DETAIL_ALL,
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
        wave->warm_up_ps =
            sdram_probe_warm_up_ps(&system->camera) + (2 * GLANCE_CLOCKS + 2) * wave->period_ps;
        wave->outline.marker_ps = TIME_NEVER;
        wave->changes = (struct changes){writer, settings->detail};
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

double wave_forecast_bytes(const struct wave *wave, const struct scenario *scenario)
{
    return forecast_changes(scenario, wave->changes.detail, &wave->window) *
           wave->changes.writer->change_bytes;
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

/* Takes in the clock periods from the last tick to `end_ps`. */
static void tick(struct wave *wave, uint64_t end_ps)
{
    struct wave_outline *outline = &wave->outline;
    uint64_t start_ps = wave->probes.tick_ps;
    probes_tick(&wave->probes, end_ps);
    if (wave->phase == PHASE_WARMING && has_begun(wave, end_ps)) {
        open_window(wave, start_ps);
        outline->reached = true;
    }
    changes_settle(&wave->changes, end_ps);
    if (wave->phase != PHASE_OPEN) {
        for (size_t i = 0; i < wave->probes.master_count; i++)
            wave->probes.masters[i].first_request_ps = TIME_NEVER;
        return;
    }

    if (outline->marker_ps == TIME_NEVER && beats_given(wave) > wave->window.marked_beat)
        outline->marker_ps = end_ps - wave->period_ps + wave->period_ps / 2;
    show_failure(wave, end_ps);
    if (wave->changes.full || wave->changes.exhausted || end_ps >= wave->window.time_ps.to ||
        beats_given(wave) >= wave->window.beats.to)
        close_window(wave, end_ps, 0);
}

/* A tick may cover many clocks, but the window opens, closes and is marked to the clock. */
static uint64_t plan_tick(const struct wave *wave)
{
    const struct wave_window *window = &wave->window;
    uint64_t now_ps = wave->probes.tick_ps, soonest_ps = now_ps + wave->period_ps;
    uint64_t tick_ps = probes_next_tick_ps(&wave->probes);
    if (tick_ps == soonest_ps)
        return tick_ps;

    uint64_t border_ps = wave->phase == PHASE_OPEN ? window->time_ps.to - 1 : window->time_ps.from;
    if (border_ps >= now_ps && border_ps < tick_ps)
        tick_ps = border_ps - border_ps % wave->period_ps;

    /* A channel gives at most one beat a clock, and none before the end of a quiet time. */
    const uint64_t beats[] = {window->beats.from, window->marked_beat, window->beats.to - 1};
    uint64_t given = beats_given(wave);
    uint64_t from_ps = probes_quiet_until_ps(&wave->probes);
    for (size_t i = 0; i < COUNT_OF(beats) && window->channel != NO_CHANNEL; i++)
        if (beats[i] >= given && beats[i] - given < GLANCE_CLOCKS)
            tick_ps = min_u64(tick_ps, from_ps + (beats[i] - given) * wave->period_ps);
    return max_u64(tick_ps, soonest_ps);
}

static bool is_watching(const struct wave *wave)
{
    return wave->phase == PHASE_WARMING || wave->phase == PHASE_OPEN;
}

/* While the probes watch, each slice ends at a tick, so no process can run ahead of them. */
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
        wave->next_tick_ps = plan_tick(wave);
    }
    if (is_watching(wave) && now_ps == wave->next_tick_ps) {
        tick(wave, now_ps);
        wave->next_tick_ps = plan_tick(wave);
    }
    return is_watching(wave) ? wave->next_tick_ps : TIME_NEVER;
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
        until_ps = max_u64(until_ps, system_last_activity_ps(system) + tail_ps);
    until_ps -= until_ps % wave->period_ps;
    while (is_watching(wave) && wave->probes.tick_ps < until_ps)
        tick(wave, min_u64(plan_tick(wave), until_ps));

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

/* The place for a first look: in a copy, that is where the writing has begun too. */
static uint64_t first_bursts_ps(const struct wave *wave)
{
    const struct master_probe *masters = wave->probes.masters;
    uint64_t first_ps = TIME_NEVER;
    for (size_t i = 0; i < wave->probes.master_count; i++)
        first_ps = min_u64(first_ps, masters[i].first_request_ps);
    if (first_ps > wave->outline.to_ps)
        return wave->outline.from_ps;

    uint64_t last_ps = first_ps;
    uint64_t limit_ps = min_u64(first_ps + TOGETHER_CLOCKS * wave->period_ps, wave->outline.to_ps);
    for (size_t i = 0; i < wave->probes.master_count; i++)
        if (masters[i].first_request_ps <= limit_ps)
            last_ps = max_u64(last_ps, masters[i].first_request_ps);
    return last_ps;
}

static void outline_hardware(struct wave *wave)
{
    struct wave_outline *outline = &wave->outline;
    const struct camera *camera = &wave->system->camera;
    const struct rtl_probe *rtl = wave->probes.channels[0].rtl;
    outline->clock_period_ps = wave->period_ps;
    outline->sdram_period_ps = camera->sdram.tCK_ps;
    outline->burst_ps =
        (uint64_t)camera->sdram.tCK_ps * camera->bus.burst_bytes * 8 / (2 * camera->sdram.bus_bits);
    outline->banks = camera->sdram.banks;
    outline->data_lanes = wave->probes.sdram.lanes;
    outline->data_lane_bits = wave->probes.sdram.lane_bytes * 8;
    outline->is_own_design = wave->system->wiring.design != NULL;
    if (rtl)
        outline->rtl_signals = rtl_probe_signals(rtl, &outline->rtl_signal_count);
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
    outline_hardware(wave);
    *outline = wave->outline;
    outline->detail = wave->changes.detail;
    outline->busy_ps = first_bursts_ps(wave);
    if (outline->marker_ps > outline->to_ps) {
        outline->marker_ps = TIME_NEVER;
        outline->shows_failure = false;
    }

    struct wave_writer *writer = wave->changes.writer;
    wave->changes.writer = NULL;
    return writer->close(writer, error) &&
           (!wave->changes.exhausted || error_set(error, "out of memory"));
}
