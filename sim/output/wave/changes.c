/* Queues the changes of signals and passes them on in the order of time. */
#include "sim/output/wave/changes.h"

#include <stdlib.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/core/kernel/kernel.h"

/* Enough to be worth a sort, and few enough to stay in the processor's cache. */
#define BATCH_CHANGES 4096

void changes_destroy(struct changes *changes)
{
    free(changes->signals);
    free(changes->touched);
    change_queue_destroy(&changes->queue);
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
    if (changes->exhausted || !changes->signals[signal].is_traced)
        return;
    unsigned bits = changes->signals[signal].bits;
    char path[WAVE_NAME_BYTES];
    if (bits > 1)
        snprintf(path, sizeof(path), "%s.%s [%u:0]", scope, name, bits - 1);
    else
        snprintf(path, sizeof(path), "%s.%s", scope, name);
    changes->writer->declare(changes->writer, move_to_scope(changes, path), bits,
                             changes->signals[signal].number_in_file);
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
        bool is_traced = specs[i].detail <= changes->detail;
        changes->signals[changes->signal_count++] = (struct traced_signal){
            .last_set = initial,
            .initial = initial,
            .value = initial,
            .bits = specs[i].bits,
            .number_in_file = changes->signals_in_file,
            .is_traced = is_traced,
        };
        changes->signals_in_file += is_traced;
        changes_alias(changes, scope, specs[i].name, first + (unsigned)i);
    }
    return first;
}

/* Within one time the ends of pulses come first, so that all else overrides them. */
static uint64_t key_of(uint64_t time_ps, bool ends_pulse)
{
    return 2 * time_ps + !ends_pulse;
}

static uint64_t time_of(const struct change *change)
{
    return change->key / 2;
}

static inline void push(struct changes *changes, unsigned signal, uint64_t key, uint64_t value)
{
    if (value < WAVE_UNKNOWN)
        value &= (UINT64_C(1) << changes->signals[signal].bits) - 1;
    if (!change_queue_add(&changes->queue, (struct change){key, value, signal}))
        changes->exhausted = true;
}

void changes_set_anew(struct changes *changes, unsigned signal, uint64_t time_ps, uint64_t value)
{
    changes->signals[signal].last_set = value;
    if (changes->signals[signal].is_traced)
        push(changes, signal, key_of(max_u64(time_ps, changes->settled_ps), false), value);
}

void changes_pulse(struct changes *changes, unsigned signal, uint64_t from_ps, uint64_t to_ps,
                   uint64_t value)
{
    from_ps = max_u64(from_ps, changes->settled_ps);
    if (to_ps <= from_ps || !changes->signals[signal].is_traced)
        return;
    push(changes, signal, key_of(from_ps, false), value);
    if (to_ps != TIME_NEVER)
        push(changes, signal, key_of(to_ps, true), changes->signals[signal].initial);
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

static inline void write_signal(struct changes *changes, struct traced_signal *signal,
                                uint64_t time_ps)
{
    if (reach(changes, time_ps))
        changes->writer->change(changes->writer, signal->number_in_file, signal->bits,
                                signal->value);
    signal->written = signal->value;
}

/* Applies the sorted changes that have the time of the one at `index`. Gives the next index. */
static size_t apply_instant(struct changes *changes, size_t index)
{
    const struct change *items = changes->queue.items;
    uint64_t time_ps = time_of(&items[index]);
    size_t touched_count = 0;
    for (; index < changes->queue.count && time_of(&items[index]) == time_ps; index++) {
        struct traced_signal *signal = &changes->signals[items[index].signal];
        signal->value = items[index].value;
        if (!signal->touched)
            changes->touched[touched_count++] = items[index].signal;
        signal->touched = true;
    }
    for (size_t i = 0; i < touched_count; i++) {
        struct traced_signal *signal = &changes->signals[changes->touched[i]];
        signal->touched = false;
        if (changes->writing && signal->value != signal->written)
            write_signal(changes, signal, time_ps);
    }
    return index;
}

static void apply_before(struct changes *changes, uint64_t before_ps)
{
    struct change_queue *queue = &changes->queue;
    changes->settled_ps = max_u64(changes->settled_ps, before_ps);
    change_queue_sort(queue);
    size_t done = 0;
    while (done < queue->count && time_of(&queue->items[done]) < before_ps)
        done = apply_instant(changes, done);
    change_queue_drop(queue, done);
    changes->batch_end = 2 * queue->count + BATCH_CHANGES;
}

void changes_settle(struct changes *changes, uint64_t before_ps)
{
    changes->settled_ps = max_u64(changes->settled_ps, before_ps);
    if (changes->queue.count >= changes->batch_end)
        apply_before(changes, before_ps);
}

void changes_start(struct changes *changes, uint64_t time_ps)
{
    apply_before(changes, time_ps + 1);
    move_to_scope(changes, "");
    changes->writing = true;
    changes->written_ps = TIME_NEVER;
    for (size_t i = 0; i < changes->signal_count; i++)
        if (changes->signals[i].is_traced)
            write_signal(changes, &changes->signals[i], time_ps);
}

void changes_end(struct changes *changes, uint64_t time_ps, uint64_t hold_ps)
{
    apply_before(changes, time_ps + 1);
    reach(changes, time_ps + hold_ps);
}
