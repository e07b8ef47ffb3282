/* Queues the changes of signals and passes them on in the order of time. */
#include "sim/output/wave/changes.h"

#include <stdlib.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/core/kernel/kernel.h"

#define QUEUE_FIRST_SIZE 256

struct traced_signal {
    unsigned bits;
    bool touched;
    uint64_t initial;
    uint64_t last_set; /* by changes_set() */
    uint64_t value, written;
};

struct change {
    uint64_t time_ps;
    uint64_t order; /* within that time: 0 for the end of a pulse, so that all else overrides it */
    uint64_t value;
    unsigned signal;
};

void changes_destroy(struct changes *changes)
{
    free(changes->signals);
    free(changes->touched);
    free(changes->queue);
}

/* Leaves and enters scopes until the writer is in that of `path`. Gives the rest of the path. */
static const char *move_to_scope(struct changes *changes, const char *path)
{
    struct wave_writer *writer = changes->writer;
    size_t shared = 0;
    for (size_t i = 0; path[i] && path[i] == changes->scope[i]; i++)
        if (path[i] == '.')
            shared = i + 1;
    for (const char *dot = changes->scope + shared; (dot = strchr(dot, '.')); dot++)
        writer->leave_scope(writer);

    const char *rest = path + shared;
    for (const char *dot; (dot = strchr(rest, '.')); rest = dot + 1) {
        char name[WAVE_NAME_BYTES];
        snprintf(name, sizeof(name), "%.*s", (int)(dot - rest), rest);
        writer->enter_scope(writer, name);
    }
    snprintf(changes->scope, sizeof(changes->scope), "%.*s", (int)(rest - path), path);
    return rest;
}

void changes_alias(struct changes *changes, const char *scope, const char *name, unsigned signal)
{
    if (changes->exhausted)
        return;
    unsigned bits = changes->signals[signal].bits;
    char path[WAVE_NAME_BYTES];
    if (bits > 1)
        snprintf(path, sizeof(path), "%s.%s [%u:0]", scope, name, bits - 1);
    else
        snprintf(path, sizeof(path), "%s.%s", scope, name);
    changes->writer->declare(changes->writer, move_to_scope(changes, path), bits, signal);
}

/* Gives the array as it was if there is no memory for more. */
static void *resize(struct changes *changes, void *array, size_t count, size_t item_bytes)
{
    void *resized = reallocarray(array, count, item_bytes);
    changes->exhausted |= !resized;
    return resized ? resized : array;
}

unsigned changes_declare(struct changes *changes, const char *scope,
                         const struct signal_spec *specs, size_t count)
{
    unsigned first = (unsigned)changes->signal_count;
    changes->signals = resize(changes, changes->signals, first + count, sizeof(*changes->signals));
    changes->touched = resize(changes, changes->touched, first + count, sizeof(*changes->touched));
    for (size_t i = 0; i < count && !changes->exhausted; i++) {
        uint64_t initial = specs[i].initial;
        changes->signals[changes->signal_count++] = (struct traced_signal){
            .bits = specs[i].bits, .initial = initial, .last_set = initial, .value = initial};
        changes_alias(changes, scope, specs[i].name, first + (unsigned)i);
    }
    return first;
}

static bool is_before(const struct change *a, const struct change *b)
{
    return a->time_ps != b->time_ps ? a->time_ps < b->time_ps : a->order < b->order;
}

static void push(struct changes *changes, unsigned signal, uint64_t time_ps, uint64_t order,
                 uint64_t value)
{
    if (changes->queued == changes->queue_size) {
        changes->queue_size = changes->queued * 2 + QUEUE_FIRST_SIZE;
        changes->queue =
            resize(changes, changes->queue, changes->queue_size, sizeof(*changes->queue));
    }
    if (changes->exhausted)
        return;
    if (value < WAVE_UNKNOWN)
        value &= (UINT64_C(1) << changes->signals[signal].bits) - 1;
    struct change change = {max_u64(time_ps, changes->settled_ps), order, value, signal};
    size_t at = changes->queued++;
    for (; at > 0 && is_before(&change, &changes->queue[(at - 1) / 2]); at = (at - 1) / 2)
        changes->queue[at] = changes->queue[(at - 1) / 2];
    changes->queue[at] = change;
}

static struct change pop(struct changes *changes)
{
    struct change *queue = changes->queue;
    struct change earliest = queue[0], last = queue[--changes->queued];
    size_t at = 0;
    for (size_t child = 1; child < changes->queued; at = child, child = 2 * at + 1) {
        child += child + 1 < changes->queued && is_before(&queue[child + 1], &queue[child]);
        if (!is_before(&queue[child], &last))
            break;
        queue[at] = queue[child];
    }
    queue[at] = last;
    return earliest;
}

void changes_set(struct changes *changes, unsigned signal, uint64_t time_ps, uint64_t value)
{
    if (changes->signals[signal].last_set == value)
        return;
    changes->signals[signal].last_set = value;
    push(changes, signal, time_ps, ++changes->sequence, value);
}

void changes_pulse(struct changes *changes, unsigned signal, uint64_t from_ps, uint64_t to_ps,
                   uint64_t value)
{
    if (to_ps <= max_u64(from_ps, changes->settled_ps))
        return;
    push(changes, signal, from_ps, ++changes->sequence, value);
    if (to_ps != TIME_NEVER)
        push(changes, signal, to_ps, 0, changes->signals[signal].initial);
}

/* False if the file is full. */
static bool reach(struct changes *changes, uint64_t time_ps)
{
    if (!changes->full && time_ps != changes->written_ps) {
        changes->written_ps = time_ps;
        changes->full = !changes->writer->advance(changes->writer, time_ps);
    }
    return !changes->full;
}

static void write_signal(struct changes *changes, unsigned number, uint64_t time_ps)
{
    struct traced_signal *signal = &changes->signals[number];
    if (reach(changes, time_ps))
        changes->writer->change(changes->writer, number, signal->bits, signal->value);
    signal->written = signal->value;
}

static void settle_instant(struct changes *changes, uint64_t time_ps)
{
    size_t touched_count = 0;
    while (changes->queued > 0 && changes->queue[0].time_ps == time_ps) {
        struct change change = pop(changes);
        struct traced_signal *signal = &changes->signals[change.signal];
        signal->value = change.value;
        if (!signal->touched)
            changes->touched[touched_count++] = change.signal;
        signal->touched = true;
    }
    for (size_t i = 0; i < touched_count; i++) {
        struct traced_signal *signal = &changes->signals[changes->touched[i]];
        signal->touched = false;
        if (changes->writing && signal->value != signal->written)
            write_signal(changes, changes->touched[i], time_ps);
    }
}

void changes_settle(struct changes *changes, uint64_t before_ps)
{
    while (changes->queued > 0 && changes->queue[0].time_ps < before_ps)
        settle_instant(changes, changes->queue[0].time_ps);
    changes->settled_ps = max_u64(changes->settled_ps, before_ps);
}

void changes_start(struct changes *changes, uint64_t time_ps)
{
    changes_settle(changes, time_ps + 1);
    move_to_scope(changes, "");
    changes->writing = true;
    changes->written_ps = TIME_NEVER;
    for (unsigned number = 0; number < changes->signal_count; number++)
        write_signal(changes, number, time_ps);
}

void changes_end(struct changes *changes, uint64_t time_ps, uint64_t hold_ps)
{
    changes_settle(changes, time_ps + 1);
    reach(changes, time_ps + hold_ps);
}
