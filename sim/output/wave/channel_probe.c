/* Turns what a channel does into a waveform's signals. */
#include "sim/output/wave/channel_probe.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "models/min_max.h"

#define NO_SIGNAL UINT_MAX
/* It leaves room for the channel's scope before a name, and for the width after it. */
#define RTL_PATH_CHARS_MAX (WAVE_NAME_BYTES - 40)

enum {
    STATE,
    FIFO_BYTES,
    IRQ,
    REGISTER,
    REGISTER_WRITTEN,
    BEAT_VALID,
    BEAT_READY,
    BEAT_NUMBER,
    ADDRESS,
    BYTES,
    LINE_END,
    MISMATCH,
    /* From here on they come from the golden model. */
    EXPECTED_ADDRESS,
    EXPECTED_BYTES,
    ROW,
    TILE,
    LINE,
    OFFSET_FIELD,
    OFFSET,
    SIGNAL_COUNT,
};

static const struct signal_spec specs[SIGNAL_COUNT] = {
    [STATE] = {"state", 4, DETAIL_BURSTS, 0},
    [FIFO_BYTES] = {"fifo_bytes", 16, DETAIL_BURSTS, 0},
    [IRQ] = {"irq", 1, DETAIL_BEATS, 0},
    [REGISTER] = {"register", 8, DETAIL_BEATS, WAVE_FLOATING},
    [REGISTER_WRITTEN] = {"register_written", 32, DETAIL_BEATS, WAVE_FLOATING},
    [BEAT_VALID] = {"beat_valid", 1, DETAIL_BEATS, 0},
    [BEAT_READY] = {"beat_ready", 1, DETAIL_BEATS, 0},
    [BEAT_NUMBER] = {"beat", 48, DETAIL_BEATS, WAVE_FLOATING},
    [ADDRESS] = {"address", 32, DETAIL_BEATS, WAVE_FLOATING},
    [BYTES] = {"bytes", 5, DETAIL_BEATS, WAVE_FLOATING},
    [LINE_END] = {"line_end", 1, DETAIL_BEATS, 0},
    [MISMATCH] = {"mismatch", 1, DETAIL_BEATS, 0},
    [EXPECTED_ADDRESS] = {"expected_address", 32, DETAIL_BEATS, WAVE_FLOATING},
    [EXPECTED_BYTES] = {"expected_bytes", 5, DETAIL_BEATS, WAVE_FLOATING},
    [ROW] = {"row", 12, DETAIL_BEATS, WAVE_FLOATING},
    [TILE] = {"tile", 13, DETAIL_BEATS, WAVE_FLOATING},
    [LINE] = {"line", 15, DETAIL_BEATS, WAVE_FLOATING},
    [OFFSET_FIELD] = {"offset_field", 5, DETAIL_BEATS, WAVE_FLOATING},
    [OFFSET] = {"offset", 32, DETAIL_BEATS, WAVE_FLOATING},
};

/* waves/words.txt names these. */
enum activity {
    IDLE,
    PROGRAMMED,
    NO_BEAT,
    BEAT,
    WAITS_FOR_MEMORY,
    WAITS_FOR_SOURCE,
    WAITS_FOR_SINK,
    DRAINS,
};

static void on_rtl_change(struct rtl_listener *listener, unsigned net, uint64_t value)
{
    struct channel_probe *probe = CONTAINER_OF(listener, struct channel_probe, listener);
    unsigned signal = probe->signal_of_net[net];
    if (signal != NO_SIGNAL && signal != probe->clock_signal)
        changes_set(probe->changes, signal, probe->sample_ps, value);
}

bool channel_probe_can_show(const struct rtl_signal *signal)
{
    return signal->bits <= WAVE_BITS_MAX && strlen(signal->path) <= RTL_PATH_CHARS_MAX;
}

static bool declare_rtl(struct channel_probe *probe, const char *channel_scope)
{
    const struct design_check *design = &probe->channel->design;
    probe->rtl = design->model ? rtl_probe_of_design(design->functions, design->model)
                               : rtl_probe_create(probe->channel->rtl);
    if (!probe->rtl)
        return false;
    size_t count;
    const struct rtl_signal *signals = rtl_probe_signals(probe->rtl, &count);
    probe->signal_of_net = malloc(count * sizeof(*probe->signal_of_net));
    if (!probe->signal_of_net)
        return false;
    for (size_t net = 0; net < count; net++)
        probe->signal_of_net[net] = NO_SIGNAL;

    char scope[WAVE_NAME_BYTES];
    snprintf(scope, sizeof(scope), "%s.rtl", channel_scope);
    for (const struct rtl_signal *signal = signals; signal < signals + count; signal++) {
        if (!channel_probe_can_show(signal))
            continue;
        unsigned *number = &probe->signal_of_net[signal->net];
        /* The simulator skips the edges that change nothing, but the clock itself runs on. */
        if (strcmp(signal->path, "clk_i") == 0)
            *number = probe->clock_signal;
        if (*number == NO_SIGNAL)
            *number = changes_declare(
                probe->changes, scope,
                &(struct signal_spec){signal->path, signal->bits, DETAIL_ALL, WAVE_UNKNOWN}, 1);
        else
            changes_alias(probe->changes, scope, signal->path, *number);
    }
    return true;
}

bool channel_probe_init(struct channel_probe *probe, const struct channel *channel,
                        struct changes *changes, const char *scope, unsigned clock_signal)
{
    *probe = (struct channel_probe){
        .channel = channel,
        .changes = changes,
        .first_signal = changes_declare(changes, scope, specs, SIGNAL_COUNT),
        .clock_signal = clock_signal,
        .listener = {on_rtl_change},
        .edge_ps = TIME_NEVER,
        .stale = true,
    };
    return changes->detail < DETAIL_ALL || declare_rtl(probe, scope);
}

void channel_probe_destroy(struct channel_probe *probe)
{
    rtl_probe_destroy(probe->rtl);
    free(probe->signal_of_net);
}

static void set(struct channel_probe *probe, unsigned signal, uint64_t value)
{
    changes_set(probe->changes, probe->first_signal + signal, probe->sample_ps, value);
}

static uint64_t period_ps(const struct channel_probe *probe)
{
    return probe->channel->wiring->engine_clock->period_ps;
}

static uint64_t served_bytes(const struct channel *channel, uint64_t time_ps)
{
    return signal_peek(&channel->driver.master.served, time_ps);
}

/* A link books many words at once, which then cross at one a clock. */
static uint64_t crossed_bytes(const struct channel_probe *probe, uint64_t time_ps)
{
    const struct channel *channel = probe->channel;
    if (channel->driver.stream.link_done_ps <= time_ps)
        return channel->driver.stream.link_bytes;
    uint64_t words = (channel->driver.stream.link_bytes + channel->driver.stream.mode - 1) /
                     channel->driver.stream.mode;
    uint64_t words_to_go = (channel->driver.stream.link_done_ps - time_ps) / period_ps(probe);
    return words > words_to_go ? (words - words_to_go) * channel->driver.stream.mode : 0;
}

static uint64_t fifo_bytes(const struct channel_probe *probe, uint64_t time_ps)
{
    const struct channel *channel = probe->channel;
    if (channel->driver.state == CHANNEL_IDLE)
        return 0;
    uint64_t served = served_bytes(channel, time_ps), crossed = crossed_bytes(probe, time_ps);
    uint64_t in_bytes = channel->reads ? served : crossed;
    uint64_t out_bytes = channel->reads ? crossed : served;
    return in_bytes > out_bytes ? in_bytes - out_bytes : 0;
}

/* A beat that is not taken lacks room or data. This follows that lack to its cause. */
static enum activity cause_of_wait(const struct channel *channel, uint64_t time_ps)
{
    uint64_t served = served_bytes(channel, time_ps);
    if (channel->driver.burst.beats == 0 && served < bus_master_slot_needs(&channel->driver.master))
        return WAITS_FOR_MEMORY;
    if (channel->reads)
        return served >= channel->driver.stream.link_bytes + channel->driver.stream.mode
                   ? WAITS_FOR_SINK
                   : WAITS_FOR_MEMORY;
    uint64_t room_bytes =
        served + channel->wiring->camera->bus.fifo_bytes - channel->driver.stream.link_bytes;
    return room_bytes < channel->driver.stream.mode ? WAITS_FOR_MEMORY : WAITS_FOR_SOURCE;
}

static enum activity activity_of(const struct channel_probe *probe, const struct rtl_inputs *inputs)
{
    const struct channel *channel = probe->channel;
    if (channel->driver.state == CHANNEL_IDLE)
        return inputs->reg_write ? PROGRAMMED : IDLE;
    if (channel->driver.state == CHANNEL_DRAINING)
        return DRAINS;
    if (!channel->outputs.beat_valid)
        return NO_BEAT;
    return inputs->beat_ready ? BEAT : cause_of_wait(channel, probe->sample_ps);
}

static void show_expected(struct channel_probe *probe)
{
    const struct rtl_outputs *actual = &probe->channel->outputs;
    struct golden golden = probe->channel->monitor.beat_check.golden;
    struct beat beat;
    if (!actual->beat_valid || !golden_next_beat(&golden, &beat)) {
        for (unsigned signal = EXPECTED_ADDRESS; signal < SIGNAL_COUNT; signal++)
            set(probe, signal, WAVE_FLOATING);
        set(probe, MISMATCH, actual->beat_valid);
        return;
    }
    set(probe, EXPECTED_ADDRESS, beat.address);
    set(probe, EXPECTED_BYTES, beat.bytes);
    set(probe, ROW, golden.line.row);
    set(probe, TILE, golden.line.tile);
    set(probe, LINE, golden.line.line);
    set(probe, OFFSET_FIELD, golden.line.offset_field);
    set(probe, OFFSET, (uint32_t)golden.line.offset);
    set(probe, MISMATCH, actual->beat_address != beat.address || actual->beat_bytes != beat.bytes);
}

/* The ports as the checker sees them, which is with any injected fault. */
static void sample(struct channel_probe *probe, const struct rtl_inputs *inputs)
{
    const struct rtl_outputs *outputs = &probe->channel->outputs;
    bool valid = outputs->beat_valid;
    set(probe, IRQ, outputs->irq);
    set(probe, REGISTER, inputs->reg_write ? inputs->reg_offset : WAVE_FLOATING);
    set(probe, REGISTER_WRITTEN, inputs->reg_write ? inputs->reg_wdata : WAVE_FLOATING);
    set(probe, BEAT_VALID, valid);
    set(probe, BEAT_READY, inputs->beat_ready);
    set(probe, BEAT_NUMBER, valid ? channel_beats(probe->channel) : WAVE_FLOATING);
    set(probe, ADDRESS, valid ? outputs->beat_address : WAVE_FLOATING);
    set(probe, BYTES, valid ? outputs->beat_bytes : WAVE_FLOATING);
    set(probe, LINE_END, valid && outputs->beat_line_end);
    show_expected(probe);
    if (probe->rtl)
        rtl_probe_sample(probe->rtl, inputs, &probe->listener);
    probe->stale = false;
}

void channel_probe_edge(struct channel_probe *probe, uint64_t time_ps,
                        const struct rtl_inputs *inputs)
{
    probe->sample_ps = time_ps - min_u64(time_ps, period_ps(probe));
    sample(probe, inputs);
    set(probe, STATE, activity_of(probe, inputs));
    probe->edge_ps = time_ps;
    probe->stale = true;
}

static void sample_unclocked(struct channel_probe *probe, uint64_t time_ps)
{
    static const struct rtl_inputs quiet = {0};
    probe->sample_ps = time_ps;
    /* A user's design is clocked all the same. */
    if (probe->stale || probe->channel->design.model)
        sample(probe, &quiet);
    set(probe, STATE, activity_of(probe, &quiet));
}

static void show_fifo(struct channel_probe *probe, uint64_t time_ps)
{
    changes_set(probe->changes, probe->first_signal + FIFO_BYTES, time_ps,
                fifo_bytes(probe, time_ps));
}

void channel_probe_tick(struct channel_probe *probe, uint64_t time_ps)
{
    if (probe->edge_ps != time_ps)
        sample_unclocked(probe, time_ps - period_ps(probe));
    show_fifo(probe, time_ps);
}

static void show_state_from(struct channel_probe *probe, uint64_t time_ps, enum activity activity)
{
    changes_set(probe->changes, probe->first_signal + STATE, time_ps, activity);
}

/* The driver keeps the times of these, so they are exact however seldom the probe looks. */
void channel_probe_start_and_finish(struct channel_probe *probe)
{
    const struct driver *driver = &probe->channel->driver;
    if (driver->stats.transfers != probe->transfers &&
        driver->stats.finished_ps < driver->stats.started_ps)
        show_state_from(probe, driver->stats.finished_ps, IDLE);
    if (driver->stats.started_ps != probe->started_ps)
        show_state_from(probe, driver->stats.started_ps, BEAT);
    if (driver->state == CHANNEL_IDLE)
        show_state_from(probe, driver->stats.finished_ps, IDLE);
    probe->transfers = driver->stats.transfers;
    probe->started_ps = driver->stats.started_ps;
}

/*
 * The count of beats tells when the present run of them began, and the last edge when one ended.
 * So a state is misplaced only next to one that is shorter than the time between two glances.
 */
void channel_probe_glance(struct channel_probe *probe, uint64_t time_ps)
{
    const struct channel *channel = probe->channel;
    uint64_t beats = min_u64(channel_beats(channel) - probe->beats, GLANCE_CLOCKS);
    probe->beats = channel_beats(channel);
    show_fifo(probe, time_ps);
    if (channel->driver.state == CHANNEL_IDLE)
        return;

    uint64_t edge_ps = min_u64(channel->next_edge_ps - period_ps(probe), time_ps);
    uint64_t since_ps = edge_ps + GLANCE_CLOCKS * period_ps(probe) >= time_ps ? edge_ps : time_ps;
    if (channel->driver.state == CHANNEL_DRAINING)
        show_state_from(probe, since_ps, DRAINS);
    else if (edge_ps < time_ps)
        show_state_from(probe, since_ps, cause_of_wait(channel, time_ps - period_ps(probe)));
    else
        show_state_from(probe, time_ps - beats * period_ps(probe), BEAT);
}

void channel_probe_mismatch(struct channel_probe *probe, uint64_t time_ps)
{
    /* A wrong beat is held as its edge saw it. Any other fault is the outcome of that edge. */
    if (probe->edge_ps == time_ps && !probe->channel->monitor.beat_check.refused_beat)
        sample_unclocked(probe, time_ps);
    changes_set(probe->changes, probe->first_signal + MISMATCH, time_ps, 1);
}
