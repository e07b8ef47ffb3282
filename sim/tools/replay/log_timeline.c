/* Draws a lane for each channel, with a bar for each sampled transfer and a tick for each start. */
#include "sim/tools/replay/log_timeline.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/base/svg.h"
#include "sim/base/svg_time_axis.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/tools/replay/findings.h"

#define PAGE_WIDTH   1200
#define PLOT_LEFT    130
#define PLOT_WIDTH   820
#define PLOT_TOP     64
#define LANE_STEP    32
#define LANE_HEIGHT  20
#define NOTE_LETTERS 38
#define WRITE_COLOUR 0
#define READ_COLOUR  2
#define MUTED_SMALL  "font-size=\"11\" " SVG_MUTED_TEXT

/* Where several fall into one column, the later kind shows. */
enum mark {
    MARK_NONE,
    MARK_WAITING,
    MARK_MOVING,
    MARK_RESTART,
    MARK_DIFFERS,
};

struct lane {
    size_t transfers;
    const struct transfer_group *commonest;
    uint8_t marks[PLOT_WIDTH];
};

struct plot {
    uint64_t first_us, last_us;
    struct lane lanes[LOG_CHANNELS];
};

static bool is_timed(const struct logged_transfer *transfer)
{
    return transfer->kind == LOGGED_START && transfer->start_us != NO_TIME;
}

bool log_timeline_check(const struct transfer_log *log, struct error *error)
{
    for (size_t i = 0; i < log->count; i++)
        if (is_timed(log->transfers[i]))
            return true;
    return error_set(error, "no transfer in this log has a time. Times are in Magic Lantern's "
                            "activity log, dm-spy, io_trace and edmaclog");
}

static double span_us(const struct plot *plot)
{
    return fmax((double)(plot->last_us - plot->first_us), 1);
}

static size_t column_of(const struct plot *plot, uint64_t time_us)
{
    return (size_t)((double)(time_us - plot->first_us) / span_us(plot) * (PLOT_WIDTH - 1));
}

static void paint(struct plot *plot, struct lane *lane, uint64_t from_us, uint64_t to_us,
                  enum mark mark)
{
    for (size_t column = column_of(plot, from_us); column <= column_of(plot, to_us); column++)
        if (lane->marks[column] < mark)
            lane->marks[column] = (uint8_t)mark;
}

static void add_transfer(struct plot *plot, const struct logged_transfer *transfer)
{
    struct lane *lane = &plot->lanes[transfer->channel];
    const struct sampling *seen = transfer->sampling;
    uint64_t start_us = transfer->start_us;
    lane->transfers++;
    if (seen)
        paint(plot, lane, start_us, seen->moving_us, MARK_WAITING);
    if (!seen || seen->moving_us < seen->last_us || seen->first_us == seen->last_us)
        paint(plot, lane, seen ? seen->moving_us : start_us, seen ? seen->last_us : start_us,
              MARK_MOVING);
    if (seen && seen->is_restart)
        paint(plot, lane, start_us, start_us, MARK_RESTART);
    if (transfer->verdict == LOG_DIFFERS)
        paint(plot, lane, start_us, seen ? seen->last_us : start_us, MARK_DIFFERS);
}

/* Any group whose size is known comes before one whose size is not. */
static size_t group_rank(const struct transfer_group *group)
{
    return logged_knows(group->first, KNOWN_SIZE) ? group->count : 0;
}

static void fill_lanes(struct plot *plot, const struct transfer_log *log,
                       const struct transfer_groups *groups)
{
    plot->first_us = NO_TIME;
    for (size_t i = 0; i < log->count; i++) {
        const struct logged_transfer *transfer = log->transfers[i];
        if (!is_timed(transfer))
            continue;
        plot->first_us = min_u64(plot->first_us, transfer->start_us);
        plot->last_us = max_u64(plot->last_us, transfer->sampling ? transfer->sampling->last_us
                                                                  : transfer->start_us);
    }
    for (size_t i = 0; i < log->count; i++)
        if (is_timed(log->transfers[i]))
            add_transfer(plot, log->transfers[i]);
    for (const struct transfer_group *group = groups->items; group < groups->items + groups->count;
         group++) {
        struct lane *lane = &plot->lanes[group->first->channel];
        if (group->first->kind != LOGGED_START)
            continue;
        if (!lane->commonest || group_rank(group) > group_rank(lane->commonest))
            lane->commonest = group;
    }
}

static void draw_marks(FILE *stream, const struct lane *lane, double top, const char *colour)
{
    for (size_t first = 0, next; first < PLOT_WIDTH; first = next) {
        enum mark mark = lane->marks[first];
        for (next = first + 1; next < PLOT_WIDTH && lane->marks[next] == mark;)
            next++;
        const char *fill = mark == MARK_DIFFERS   ? SVG_ALERT
                           : mark == MARK_RESTART ? SVG_INK
                                                  : colour;
        if (mark != MARK_NONE)
            svg_rect(stream, PLOT_LEFT + (double)first, top, (double)(next - first), LANE_HEIGHT,
                     fill, mark == MARK_WAITING ? "opacity=\"0.3\"" : "");
    }
}

static void draw_notes(FILE *stream, const struct lane *lane, double top)
{
    const struct transfer_group *group = lane->commonest;
    const double x = PLOT_LEFT + PLOT_WIDTH + 10;
    struct geometry_text notation = {"size not logged"};
    if (logged_knows(group->first, KNOWN_SIZE))
        notation = geometry_notation(&group->first->setup.transfer.geometry);
    svg_text(stream, x, top + 8, "font-size=\"11\"", "%.*s%s", NOTE_LETTERS, notation.text,
             strlen(notation.text) > NOTE_LETTERS ? "..." : "");

    struct label others = {""};
    struct measured_speed speed = group_speed(group);
    bool has_speed = speed.floor_mb_per_s > 0 || speed.mb_per_s > 0;
    if (lane->transfers > group->count)
        snprintf(others.text, sizeof(others.text), " of %zu", lane->transfers);
    svg_text(stream, x, top + 21, MUTED_SMALL, "%zu%s transfer%s%s%s%s", group->count, others.text,
             lane->transfers == 1 ? "" : "s", has_speed ? ", " : "",
             has_speed ? speed_label(&speed).text : "", has_speed ? " MB/s" : "");
}

static void draw_lane(FILE *stream, const struct lane *lane, double top)
{
    const struct logged_transfer *example = lane->commonest->first;
    svg_line(stream, PLOT_LEFT, top + LANE_HEIGHT, PLOT_LEFT + PLOT_WIDTH, top + LANE_HEIGHT,
             SVG_GRID, "");
    draw_marks(stream, lane, top,
               svg_colour(example->direction == DIRECTION_READ ? READ_COLOUR : WRITE_COLOUR));
    svg_text(stream, PLOT_LEFT - 8, top + 8, "text-anchor=\"end\"", "%s",
             logged_label(example).text);
    if (example->connection != ROUTE_NONE)
        svg_text(stream, PLOT_LEFT - 8, top + 21, "text-anchor=\"end\" " MUTED_SMALL,
                 "connection %d", example->connection);
    draw_notes(stream, lane, top);
}

bool log_timeline_write(FILE *stream, const struct transfer_log *log,
                        const struct transfer_groups *groups)
{
    struct plot *plot = calloc(1, sizeof(*plot));
    if (!plot)
        return false;
    fill_lanes(plot, log, groups);
    int top = PLOT_TOP, bottom = PLOT_TOP;
    for (size_t channel = 0; channel < LOG_CHANNELS; channel++)
        bottom += plot->lanes[channel].transfers ? LANE_STEP : 0;

    svg_begin(stream, PAGE_WIDTH, bottom + 26, "The channels' activity in a log");
    svg_text(stream, 12, 22, "font-size=\"14\" " SVG_BOLD_TEXT, "%s: the channels' activity in %s",
             log->camera.name, log->name);
    svg_text(stream, 12, 40, MUTED_SMALL,
             "%s Red differs from the model. On the right is each channel's commonest transfer.",
             log->sample_count ? "A bar spans the samples in which a channel runs. It is pale "
                                 "while the channel waits, and black at a restart."
                               : "Each tick is a start; the log does not time the ends.");
    svg_time_axis(stream, &(struct svg_box){PLOT_LEFT, PLOT_TOP - 4, PLOT_WIDTH, bottom - PLOT_TOP},
                  span_us(plot) * 1e6);
    for (const struct lane *lane = plot->lanes; lane < plot->lanes + LOG_CHANNELS; lane++) {
        if (lane->transfers == 0)
            continue;
        draw_lane(stream, lane, top);
        top += LANE_STEP;
    }
    svg_end(stream);
    free(plot);
    return true;
}
