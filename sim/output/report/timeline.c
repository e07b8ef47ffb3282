/* Counts each master's traffic in slices of time, and draws it. */
#include "sim/output/report/timeline.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/base/svg.h"
#include "sim/base/svg_time_axis.h"

#define FIRST_SLOT_BITS 19 /* half a microsecond, which is a few bursts */

#define PAGE_WIDTH  960
#define PLOT_LEFT   160
#define PLOT_WIDTH  590
#define PLOT_TOP    56
#define LANE_STEP   38
#define LANE_HEIGHT 30
#define MUTED_SMALL "font-size=\"11\" fill=\"" SVG_MUTED "\""

static void halve(struct timeline *timeline)
{
    for (struct lane *lane = timeline->lanes; lane < timeline->lanes + timeline->lane_count; lane++)
        for (size_t i = 0; i < TIMELINE_SLOTS; i++)
            lane->bytes[i] =
                2 * i < TIMELINE_SLOTS ? lane->bytes[2 * i] + lane->bytes[2 * i + 1] : 0;
    timeline->slot_bits++;
}

static void note_grant(struct observer *observer, const struct bus_master *master,
                       const struct burst *burst, uint64_t time_ps, uint64_t done_ps)
{
    (void)done_ps;
    struct timeline *timeline = CONTAINER_OF(observer, struct timeline, observer);
    struct lane *lane = timeline->lanes;
    while (lane->master && lane->master != master)
        lane++;
    timeline->lane_count += !lane->master;
    lane->master = master;
    while (time_ps >> timeline->slot_bits >= TIMELINE_SLOTS)
        halve(timeline);
    lane->bytes[time_ps >> timeline->slot_bits] += burst->bytes;
}

void timeline_attach(struct timeline *timeline, struct system *system)
{
    timeline->observer.grant = note_grant;
    timeline->slot_bits = FIRST_SLOT_BITS;
    system_add_observer(system, &timeline->observer);
}

struct plot {
    FILE *stream;
    double slot_ps, end_ps;
    double top; /* of the next lane */
};

static double x_of(const struct plot *plot, double time_ps)
{
    return PLOT_LEFT + PLOT_WIDTH * fmin(time_ps / plot->end_ps, 1);
}

/* Each lane is scaled to its own peak, so that a slow master shows beside a fast one. */
static void draw_lane(struct plot *plot, const uint64_t *bytes, const char *colour,
                      const char *name, const char *note)
{
    FILE *stream = plot->stream;
    double base = plot->top + LANE_HEIGHT;
    uint64_t peak_bytes = 0;
    for (size_t i = 0; i < TIMELINE_SLOTS; i++)
        peak_bytes = max_u64(peak_bytes, bytes[i]);

    fprintf(stream, "<path fill=\"%s\" d=\"M%d %.0f", colour, PLOT_LEFT, base);
    for (size_t i = 0, drawn = 0; i <= TIMELINE_SLOTS && peak_bytes > 0; i++) {
        size_t height =
            i < TIMELINE_SLOTS ? (bytes[i] * LANE_HEIGHT + peak_bytes - 1) / peak_bytes : 0;
        if (height != drawn)
            fprintf(stream, "H%.1fV%.0f", x_of(plot, (double)i * plot->slot_ps),
                    base - (double)height);
        drawn = height;
    }
    fputs("z\"/>\n", stream);
    svg_line(stream, PLOT_LEFT, base, PLOT_LEFT + PLOT_WIDTH, base, SVG_MUTED, "");
    svg_text(stream, PLOT_LEFT - 8, plot->top + 13, "text-anchor=\"end\"", "%s", name);
    svg_text(stream, PLOT_LEFT - 8, plot->top + 27, "text-anchor=\"end\" " MUTED_SMALL,
             "%s%speak %.0f MB/s", note, *note ? ", " : "",
             (double)peak_bytes * 1e6 / plot->slot_ps);
    plot->top += LANE_STEP;
}

static void draw_master(struct plot *plot, const struct timeline *timeline,
                        const struct master_result *master, const char *colour)
{
    static const uint64_t nothing[TIMELINE_SLOTS];
    const uint64_t *bytes = nothing;
    for (size_t i = 0; i < timeline->lane_count; i++)
        if (strcmp(timeline->lanes[i].master->name.text, master->name.text) == 0)
            bytes = timeline->lanes[i].bytes;

    double x = PLOT_LEFT + PLOT_WIDTH + 8;
    svg_text(plot->stream, x, plot->top + 13, MUTED_SMALL, "%.1f%% of the bus, worst %s",
             master->bus_percent, time_label(master->bus.latency_max_ps).text);
    if (master->headroom_bytes != NO_HEADROOM)
        svg_text(plot->stream, x, plot->top + 27, MUTED_SMALL, "FIFO headroom %" PRId64 " bytes",
                 master->headroom_bytes);
    draw_lane(plot, bytes, colour, master->name.text, master->device ? master->device : "");
}

void timeline_write(FILE *stream, const struct timeline *timeline, const struct scenario *scenario,
                    const struct run_result *result)
{
    struct plot plot = {stream, ldexp(1, (int)timeline->slot_bits),
                        fmax((double)result->time_ps, PS_PER_NS), PLOT_TOP};
    int bottom = PLOT_TOP + LANE_STEP * (int)(result->master_count + 1) - 4;
    uint64_t total_bytes[TIMELINE_SLOTS] = {0};
    for (size_t lane = 0; lane < timeline->lane_count; lane++)
        for (size_t i = 0; i < TIMELINE_SLOTS; i++)
            total_bytes[i] += timeline->lanes[lane].bytes[i];

    svg_begin(stream, PAGE_WIDTH, bottom + 26, "Traffic on the bus");
    svg_text(stream, 12, 22, "font-size=\"14\" font-weight=\"bold\"", "%s: traffic on the bus",
             scenario->camera.name);
    svg_text(stream, 12, 39, MUTED_SMALL, "Bytes granted in each %s. Each lane has its own scale.",
             time_label((uint64_t)plot.slot_ps).text);
    svg_time_axis(stream,
                  &(struct svg_box){PLOT_LEFT, PLOT_TOP - 4, PLOT_WIDTH, bottom - PLOT_TOP + 4},
                  plot.end_ps);
    for (size_t i = 0; i < result->master_count; i++)
        draw_master(&plot, timeline, &result->masters[i], svg_colour(i));
    draw_lane(&plot, total_bytes, SVG_MUTED, "all masters", "");

    if (result->failure.verdict != VERDICT_PASS) {
        double x = PLOT_LEFT + PLOT_WIDTH;
        const char *message = result->failure.message;
        svg_line(stream, x, PLOT_TOP - 30, x, bottom, SVG_ALERT, "stroke-width=\"2\"");
        svg_text(stream, PAGE_WIDTH - 12, 22, "text-anchor=\"end\" fill=\"" SVG_ALERT "\"", "%.*s",
                 (int)strcspn(message, "\n"), message);
    }
    svg_end(stream);
}
