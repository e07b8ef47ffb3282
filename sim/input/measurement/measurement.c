/* Keeps a list of measurements, and says whether a speed agrees with one. */
#include "sim/input/measurement/measurement.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const measurement_kind_names[] = {"exact", "floor", "ceiling"};

static bool check_sides(const struct measurement *measurement, struct error *error)
{
    uint64_t read_bytes = geometry_bytes(&measurement->read.geometry);
    uint64_t written_bytes = geometry_bytes(&measurement->write.geometry);

    if (read_bytes == 0 && written_bytes == 0)
        return error_set(error, "there is no transfer; give a geometry under read, write or both");
    if (read_bytes > 0 && written_bytes > 0 && read_bytes != written_bytes)
        return error_set(error,
                         "the copy reads %" PRIu64 " bytes and writes %" PRIu64
                         "; a timed copy needs the same number on both sides",
                         read_bytes, written_bytes);
    return true;
}

static char *keep_text(char **free_space, const char *text)
{
    char *kept = *free_space;
    *free_space = stpcpy(kept, text) + 1;
    return kept;
}

/* The notes, their texts and the file's name share one block, which `notes` points to. */
static bool copy_with_texts(struct measurement *copy, const struct measurement *original)
{
    size_t size = original->note_count * sizeof(*original->notes) + strlen(original->file) + 1;
    for (size_t i = 0; i < original->note_count; i++)
        size += strlen(original->notes[i].name) + strlen(original->notes[i].text) + 2;

    struct measurement_note *notes = malloc(size);
    if (!notes)
        return false;
    char *free_space = (char *)(notes + original->note_count);
    *copy = *original;
    copy->notes = notes;
    copy->file = keep_text(&free_space, original->file);
    for (size_t i = 0; i < original->note_count; i++) {
        notes[i].name = keep_text(&free_space, original->notes[i].name);
        notes[i].text = keep_text(&free_space, original->notes[i].text);
    }
    return true;
}

bool measurements_add(struct measurements *all, const struct measurement *measurement,
                      struct error *error)
{
    if (!check_sides(measurement, error))
        return false;
    if (all->count == MEASUREMENTS_MAX)
        return error_set(error, "there are more than %d measurements; keep one of each kind",
                         MEASUREMENTS_MAX);
    if (!all->items)
        all->items = calloc(MEASUREMENTS_MAX, sizeof(*all->items));
    if (!all->items || !copy_with_texts(&all->items[all->count], measurement))
        return error_set(error, "out of memory");
    all->count++;
    return true;
}

static bool same_shape(const struct transfer *a, const struct transfer *b)
{
    return a->flags == b->flags && memcmp(&a->geometry, &b->geometry, sizeof(a->geometry)) == 0;
}

bool measurements_add_logged(struct measurements *all, const struct measurement *floor,
                             struct error *error)
{
    for (size_t i = 0; i < all->count; i++) {
        struct measurement *known = &all->items[i], higher;
        if (!same_shape(&known->read, &floor->read) || !same_shape(&known->write, &floor->write) ||
            strcmp(known->file, floor->file) != 0)
            continue;
        if (floor->mb_per_s <= known->mb_per_s)
            return true;
        if (!copy_with_texts(&higher, floor))
            return error_set(error, "out of memory");
        free((void *)known->notes);
        *known = higher;
        return true;
    }
    return measurements_add(all, floor, error);
}

void measurements_destroy(struct measurements *all)
{
    for (size_t i = 0; i < all->count; i++)
        free((void *)all->items[i].notes);
    free(all->items);
    *all = (struct measurements){0};
}

double measurement_excess(const struct measurement *measurement, double mb_per_s)
{
    double error = mb_per_s / measurement->mb_per_s - 1;

    if ((measurement->kind == MEASUREMENT_FLOOR && error > 0) ||
        (measurement->kind == MEASUREMENT_CEILING && error < 0))
        return 0;
    return fmax(0, fabs(error) - measurement->tolerance_percent / 100);
}
