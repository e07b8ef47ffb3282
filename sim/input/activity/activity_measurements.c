/* Turns the timed transfers of an activity log into floors. */
#include "sim/input/activity/activity_measurements.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "sim/input/activity/activity_log.h"

/* The two sides of a copy start at nearly the same time, so few other transfers come between. */
#define PARTNER_DISTANCE_MAX 64

struct timed {
    struct sighting sighting;
    bool is_in_copy;
};

struct timed_list {
    struct timed *items;
    size_t count, room;
    size_t differing;
};

enum activity_line_kind activity_kind_of_line(const struct text_line *line)
{
    struct activity_line parsed;
    return activity_line_read(line, DIGIC_NEWEST, &parsed);
}

static bool keep_if_timed(void *context, const struct sighting *sighting)
{
    struct timed_list *list = context;
    list->differing += !sighting->is_assumed && sighting_disagrees(sighting);
    if (sighting->is_assumed || sighting->sampling.speed.floor_mb_per_s <= 0)
        return true;
    if (list->count == list->room) {
        void *grown = reallocarray(list->items, 2 * list->room + 64, sizeof(*list->items));
        if (!grown)
            return false;
        list->items = grown;
        list->room = 2 * list->room + 64;
    }
    list->items[list->count++] = (struct timed){*sighting};
    return true;
}

static bool read_timed(struct text_reader *reader, struct activity_log *log, struct error *error)
{
    struct text_line line;
    enum text_status status = TEXT_END;
    bool ok = true;
    while (ok && (status = text_reader_next(reader, &line, error)) == TEXT_LINE)
        ok = activity_log_read(log, &line, error) ||
             error_at(error, "%s:%" PRIu64, text_reader_name(reader), line.number);
    return activity_log_finish(log, error) && ok && status == TEXT_END;
}

static int by_line(const void *a, const void *b)
{
    const struct timed *first = a, *second = b;
    return (first->sighting.line > second->sighting.line) -
           (first->sighting.line < second->sighting.line);
}

static bool form_a_copy(const struct sighting *earlier, const struct sighting *later)
{
    return earlier->connection == later->connection && later->connection < EDMAC_CONNECTIONS &&
           connection_passes_through((unsigned)later->connection) &&
           channel_reads(earlier->channel) != channel_reads(later->channel) &&
           later->sampling.first_us <= earlier->sampling.last_us &&
           geometry_bytes(&earlier->transfer.geometry) == geometry_bytes(&later->transfer.geometry);
}

static void add_side(struct measurement *floor, const struct sighting *sighting, unsigned digic)
{
    struct transfer *side = channel_reads(sighting->channel) ? &floor->read : &floor->write;
    *side = sighting->transfer;
    side->flags = mode_flags(mode_widest(digic));
    floor->mb_per_s = fmax(floor->mb_per_s, sighting->sampling.speed.floor_mb_per_s);
}

/* A side whose partner was not seen counts alone. It would be no slower without that partner. */
static bool add_floors(struct timed_list *list, const char *file, unsigned digic,
                       struct measurements *all, struct error *error)
{
    qsort(list->items, list->count, sizeof(*list->items), by_line);
    struct timed *end = list->items + list->count;
    for (struct timed *timed = list->items; timed < end; timed++) {
        if (timed->is_in_copy)
            continue;
        struct measurement floor = {
            .kind = MEASUREMENT_FLOOR, .file = file, .line = (unsigned)timed->sighting.line};
        add_side(&floor, &timed->sighting, digic);
        for (struct timed *later = timed + 1;
             !timed->is_in_copy && later < end && later - timed <= PARTNER_DISTANCE_MAX; later++) {
            if (later->is_in_copy || !form_a_copy(&timed->sighting, &later->sighting))
                continue;
            add_side(&floor, &later->sighting, digic);
            timed->is_in_copy = later->is_in_copy = true;
        }
        if (!measurements_add_logged(all, &floor, error))
            return error_at(error, "%s:%u", file, floor.line);
    }
    return true;
}

bool activity_measurements(struct text_reader *reader, const struct camera *camera,
                           struct measurements *all, struct warnings *warnings, struct error *error)
{
    const char *file = text_reader_name(reader);
    struct timed_list list = {0};
    struct warnings of_lines;
    struct activity_log log = {camera, {keep_if_timed, &list}, &of_lines};
    of_lines.count = 0;
    bool ok = read_timed(reader, &log, error);
    for (size_t i = 0; i < of_lines.count; i++)
        warnings_add(warnings, of_lines.items[i].code, "%s: %s", file, of_lines.items[i].message);
    if (ok && list.count == 0)
        ok = error_set(error,
                       "%s: its %" PRIu64 " samples time no transfer. Log again while long "
                       "transfers run, or with a shorter interval; 'edmacsim replay' shows what "
                       "this log holds",
                       file, log.sample_count);
    ok = ok && add_floors(&list, file, camera->digic, all, error);
    if (ok && list.differing > 0)
        warnings_add(warnings, "differs",
                     "%s: the transfers that differ from the model, %zu in all, are left out; "
                     "'edmacsim replay' lists them",
                     file, list.differing);
    free(list.items);
    return ok;
}
