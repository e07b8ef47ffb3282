/* Watches a system and fills the coverage bins. */
#include "sim/tools/verify/coverage_monitor.h"

#include "models/edmac/generation.h"

static bool spans_overlap(struct span a, struct span b)
{
    return a.bytes > 0 && b.bytes > 0 &&
           (physical_address(a.address - b.address) < b.bytes ||
            physical_address(b.address - a.address) < a.bytes);
}

/* The line's first burst has been served at its address, so the offset before it had its effect. */
static void note_line_start(struct coverage *coverage, const struct channel *channel)
{
    const struct golden *golden = &channel->monitor.data_check.golden;
    const struct golden_line *line = &golden->line;
    if (line->row == 0 && line->tile == 0 && line->line == 0) {
        coverage_note_start(coverage, channel->driver.stream.mode, line->address);
        return;
    }
    coverage_note_field(coverage, channel->monitor.registers.digic,
                        FIELD_OFF1A + (unsigned)golden->skipped_field, golden->skipped);
    int64_t skipped_from = (int64_t)line->address - golden->skipped;
    coverage_note(coverage, BIN_WRAP_FORWARDS, skipped_from < 0);
    coverage_note(coverage, BIN_WRAP_BACKWARDS, skipped_from > UINT32_MAX);
}

static void note_line_end(struct coverage *coverage, const struct channel *channel,
                          struct span line)
{
    const struct camera *camera = channel->wiring->camera;
    uint32_t end = line.address + line.bytes, row_bytes = sdram_row_bytes(&camera->sdram);
    coverage_note(coverage, BIN_LINE_NARROW, line.bytes < channel->driver.stream.mode);
    coverage_note(coverage, BIN_LINE_ENDS_ON_WORD, end % channel->driver.stream.mode == 0);
    coverage_note(coverage, BIN_LINE_ENDS_ON_BURST, end % camera->bus.burst_bytes == 0);
    coverage_note(coverage, BIN_LINE_ENDS_ON_ROW, end % row_bytes == 0);
    coverage_note(coverage, BIN_LINE_CROSSES_ROW,
                  line.address % row_bytes + line.bytes > row_bytes);
    coverage_note(coverage, BIN_WRAP_IN_LINE, end - 1 < line.address);
}

static void watch_grant(struct observer *observer, const struct bus_master *master,
                        const struct burst *burst, uint64_t time_ps, uint64_t done_ps)
{
    (void)time_ps, (void)done_ps;
    struct coverage_monitor *monitor = CONTAINER_OF(observer, struct coverage_monitor, observer);
    struct coverage *coverage = monitor->coverage;
    const struct channel *channel = CONTAINER_OF(master, const struct channel, driver.master);
    const struct golden *golden = &channel->monitor.data_check.golden;
    struct span moved = {burst->address, burst->bytes};
    struct span line = {golden->line.address, golden->line.bytes};

    if (golden->done_bytes == burst->bytes)
        note_line_start(coverage, channel);
    if (golden_at_line_end(golden))
        note_line_end(coverage, channel, line);

    if (!burst->write) {
        coverage_note(coverage, BIN_READ_OVERLAPS_WRITE,
                      spans_overlap(moved, monitor->written_burst));
        return;
    }
    bool first_burst = channel->monitor.data_check.served_bytes == burst->bytes;
    if (first_burst)
        monitor->written_line.bytes = 0;
    coverage_note(coverage, BIN_WRITES_OVERLAP, spans_overlap(moved, monitor->written_line));
    monitor->written_burst = moved;
    if (golden_at_line_end(golden))
        monitor->written_line = line;
}

static void note_abort(struct coverage *coverage, const struct channel *channel,
                       const struct rtl_inputs *inputs, bool any_beat)
{
    const struct rtl_outputs *outputs = &channel->outputs;
    struct golden golden = channel->monitor.beat_check.golden;
    bool taken = outputs->beat_valid && inputs->beat_ready;
    coverage_note(coverage, BIN_ABORT_BEFORE_FIRST_BEAT, outputs->walking && !any_beat && !taken);
    coverage_note(coverage, BIN_ABORT_IN_LINE, taken && !outputs->beat_line_end);
    coverage_note(coverage, BIN_ABORT_LINE_END, taken && outputs->beat_line_end);
    coverage_note(coverage, BIN_ABORT_EMPTY_LINE,
                  outputs->walking && any_beat && !outputs->beat_valid &&
                      golden_comes_to_empty_line(&golden));
    coverage_note(coverage, BIN_ABORT_STALLED, outputs->beat_valid && !taken);
    coverage_note(coverage, BIN_ABORT_DRAINING, !outputs->walking && !inputs->drained);
    coverage_note(coverage, BIN_ABORT_TOO_LATE, !outputs->walking && inputs->drained);
}

static void note_busy_access(struct coverage *coverage, const struct channel *channel,
                             const struct rtl_inputs *inputs, bool any_beat)
{
    uint32_t offset = inputs->reg_offset, value = inputs->reg_wdata;
    if (inputs->reg_read) {
        coverage_note(coverage, BIN_LIVE_POINTER,
                      offset == EDMAC_ADDRESS && any_beat && channel->outputs.walking);
    } else if (offset == EDMAC_ABORT && (value & EDMAC_ABORT_KEY) == EDMAC_ABORT_KEY) {
        note_abort(coverage, channel, inputs, any_beat);
    } else {
        coverage_note(coverage, BIN_BUSY_WRITE, offset >= EDMAC_FLAGS && offset <= EDMAC_OFF3);
        coverage_note(coverage, BIN_BUSY_START,
                      offset == EDMAC_CONTROL && value & EDMAC_CONTROL_START);
    }
}

static void watch_edge(struct observer *observer, const struct channel *channel, uint64_t time_ps,
                       const struct rtl_inputs *inputs)
{
    (void)time_ps;
    struct coverage *coverage = CONTAINER_OF(observer, struct coverage_monitor, observer)->coverage;
    const struct rtl_outputs *outputs = &channel->outputs;
    bool any_beat = channel_beats(channel) > channel->monitor.beat_check.first_beat;
    if (outputs->beat_valid && !inputs->beat_ready) {
        coverage_note(coverage, BIN_STALL_FIRST_BEAT, !any_beat);
        coverage_note(coverage, outputs->beat_line_end ? BIN_STALL_LINE_END : BIN_STALL_IN_LINE,
                      true);
    }
    if (outputs->busy && (inputs->reg_read || inputs->reg_write))
        note_busy_access(coverage, channel, inputs, any_beat);
}

void coverage_monitor_attach(struct coverage_monitor *monitor, struct system *system,
                             struct coverage *coverage)
{
    /* Watching edges would turn off the channels' fast path, which must be tested too. */
    *monitor = (struct coverage_monitor){
        .observer = {.edge = system->onlookers.watch_edges ? watch_edge : NULL,
                     .grant = watch_grant},
        .system = system,
        .coverage = coverage,
    };
    system_add_observer(system, &monitor->observer);
}

void coverage_monitor_note_done(struct coverage_monitor *monitor, const struct channel *channel)
{
    struct coverage *coverage = monitor->coverage;
    const struct system *system = monitor->system;
    const struct geometry *geometry = &channel->monitor.beat_check.golden.geometry;
    struct field_values fields = fields_of_geometry(geometry);
    for (enum field field = 0; field < FIELD_OFF1A; field++)
        if ((field != FIELD_XA || geometry->xn > 0) && (field != FIELD_YA || geometry->yn > 0))
            coverage_note_field(coverage, system->camera.digic, field, fields.of[field]);

    uint64_t bytes = channel->driver.accepted_bytes;
    bool has_empty_line = geometry->xb == 0 || (geometry->xn > 0 && geometry->xa == 0);
    coverage_note(coverage, BIN_LINE_EMPTY, has_empty_line && bytes > 0);
    coverage_note(coverage, BIN_NO_BYTES, bytes == 0);
    coverage_note(coverage, BIN_PARTIAL_LAST_WORD, bytes % channel->driver.stream.mode != 0);
    coverage_note(coverage, BIN_DIGIC_3 + generation_index(system->camera.digic), true);
    coverage_note(coverage, BIN_LOCKSTEP, system->kernel.pace == PACE_LOCKSTEP);
    coverage_note(coverage, BIN_FREE_RUNNING,
                  system->kernel.pace == PACE_RUN_AHEAD && !system->onlookers.watch_edges);
}
