/* Draws a row for each kind of trouble, and in it a track of marks for each series. */
#include "sim/tools/sweep/plot_troubles.h"

#include <math.h>
#include <string.h>

#include "sim/base/svg.h"

#define HEADING_HEIGHT 16.0
#define TRACK_HEIGHT   8.0
#define ROW_GAP        8.0
#define MARK_WIDTH_MAX 10.0

/* A point has it if it has the warning `code`, or else if `applies` says so. */
struct trouble {
    const char *heading;
    bool (*applies)(const json_t *point);
    const char *code;
};

static bool did_not_pass(const json_t *point)
{
    return !sweep_point_passed(point);
}

static bool falls_behind(const json_t *point)
{
    return sweep_point_passed(point) && json_is_false(json_object_get(point, "keeps_up"));
}

static bool fails_on_other_profiles(const json_t *point)
{
    const char *good = sweep_point_has_rate(point) ? "profiles_keeping_up" : "profiles_passed";
    return !did_not_pass(point) && !falls_behind(point) &&
           member_number(point, good) < member_number(point, "profiles");
}

/* The verdicts, and then the report's warnings. False after the last. */
static bool nth_trouble(const struct plot *plot, size_t index, struct trouble *trouble)
{
    static const struct trouble verdicts[] = {
        {"did not pass", did_not_pass},
        {"passes, but does not keep up", falls_behind},
        {"fails or falls behind on an alternative profile", fails_on_other_profiles},
    };
    if (index < COUNT_OF(verdicts)) {
        *trouble = verdicts[index];
        return true;
    }
    const json_t *warning = json_array_get(plot->warnings, index - COUNT_OF(verdicts));
    *trouble = (struct trouble){"warning: ", NULL, member_text(warning, "code")};
    return warning != NULL;
}

static bool point_has(const json_t *point, const struct trouble *trouble)
{
    if (trouble->applies)
        return trouble->applies(point);
    /* That warning has its row among the verdicts. */
    return strcmp(trouble->code, "falls-behind") != 0 &&
           sweep_find_warning(json_object_get(point, "warnings"), trouble->code);
}

static size_t count_points(const struct plot *plot, const struct trouble *trouble)
{
    const json_t *point;
    size_t count = 0;

    for (size_t i = 0; (point = json_array_get(plot->points, i)); i++)
        count += point_has(point, trouble);
    return count;
}

static double row_height(const struct plot *plot)
{
    return HEADING_HEIGHT + TRACK_HEIGHT * (double)plot->series_count + ROW_GAP;
}

double plot_troubles_height(const struct plot *plot)
{
    struct trouble trouble;
    double height = 0;

    for (size_t i = 0; nth_trouble(plot, i, &trouble); i++)
        height += count_points(plot, &trouble) > 0 ? row_height(plot) : 0;
    return height > 0 ? height + ROW_GAP : 0;
}

static void draw_row(const struct plot *plot, const struct trouble *trouble, double top)
{
    double room = (PLOT_RIGHT - PLOT_LEFT) / (double)plot->x_count;
    double width = fmax(fmin(0.7 * room, MARK_WIDTH_MAX), 2), y = top + HEADING_HEIGHT;

    svg_text(plot->stream, PLOT_LEFT, y - 5, "fill=\"" SVG_ALERT "\"", "%s%s (%zu of %zu points)",
             trouble->heading, trouble->code ? trouble->code : "", count_points(plot, trouble),
             json_array_size(plot->points));
    svg_rect(plot->stream, PLOT_LEFT, y - 1, PLOT_RIGHT - PLOT_LEFT,
             TRACK_HEIGHT * (double)plot->series_count + 1, SVG_GRID, "opacity=\"0.4\"");
    for (size_t series = 0; series < plot->series_count; series++)
        for (size_t x = 0; x < plot->x_count; x++)
            if (point_has(plot_point(plot, series, x), trouble))
                svg_rect(plot->stream, plot_x(plot, x) - width / 2,
                         y + TRACK_HEIGHT * (double)series, width, TRACK_HEIGHT - 1,
                         plot->series_count > 1 ? svg_colour(series) : SVG_ALERT, "");
}

void plot_troubles_draw(const struct plot *plot)
{
    struct trouble trouble;
    double top = PLOT_TOP - ROW_GAP;

    for (size_t i = 0; nth_trouble(plot, i, &trouble); i++) {
        if (count_points(plot, &trouble) == 0)
            continue;
        draw_row(plot, &trouble, top);
        top += row_height(plot);
    }
}
