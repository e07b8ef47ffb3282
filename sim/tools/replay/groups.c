/* Groups the transfers of a log, with a hash table, and totals each group. */
#include "sim/tools/replay/groups.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/tools/replay/hash.h"

/* It has no padding, so its bytes can be hashed and compared. */
struct group_key {
    uint32_t kind, channel, direction, connection, known;
    struct transfer own, source;
};

static struct group_key key_of(const struct logged_transfer *transfer)
{
    struct group_key key = {transfer->kind, transfer->channel, transfer->direction,
                            (uint32_t)transfer->connection,
                            transfer->known & ~(unsigned)KNOWN_ADDRESS};
    if (logged_knows(transfer, KNOWN_SIZE))
        key.own.geometry = transfer->setup.transfer.geometry;
    else
        key.own.geometry.xb = (uint32_t)transfer->bytes;
    if (logged_knows(transfer, KNOWN_FLAGS))
        key.own.flags = transfer->setup.transfer.flags;
    if (transfer->model_case)
        key.source = transfer->model_case->source.transfer;
    return key;
}

/* The table holds 1 more than a group's index, or 0. It is never full. */
static size_t *slot_of(const struct transfer_groups *groups, size_t *table, size_t slots,
                       const struct logged_transfer *transfer)
{
    struct group_key key = key_of(transfer);
    for (size_t slot = hash_of_words(&key, sizeof(key)) % slots;; slot = (slot + 1) % slots) {
        if (table[slot] == 0)
            return &table[slot];
        struct group_key held = key_of(groups->items[table[slot] - 1].first);
        if (memcmp(&key, &held, sizeof(key)) == 0)
            return &table[slot];
    }
}

static void add_speed(struct transfer_group *group, const struct measured_speed *speed)
{
    group->floor_mb_per_s = fmax(group->floor_mb_per_s, speed->floor_mb_per_s);
    if (speed->uncertainty_mb_per_s <= 0)
        return;
    group->measured_count++;
    group->sum_mb_per_s += speed->mb_per_s;
    group->least_mb_per_s =
        fmin(group->least_mb_per_s, speed->mb_per_s - speed->uncertainty_mb_per_s);
    group->most_mb_per_s =
        fmax(group->most_mb_per_s, speed->mb_per_s + speed->uncertainty_mb_per_s);
}

static void add_member(struct transfer_group *group, const struct logged_transfer *transfer)
{
    group->count++;
    group->verdicts[transfer->verdict]++;
    if (transfer->sampling)
        add_speed(group, &transfer->sampling->speed);
    /* Where logs were joined, the clock goes back. */
    if (transfer->start_us != NO_TIME && transfer->start_us >= group->latest_us) {
        group->period_sum_us += transfer->start_us - group->latest_us;
        group->period_count++;
    }
    group->latest_us = transfer->start_us;
}

bool groups_find(struct transfer_groups *groups, const struct transfer_log *log)
{
    size_t slots = 2 * log->count + 1, *table = calloc(slots, sizeof(*table));
    *groups = (struct transfer_groups){.items = calloc(log->count + 1, sizeof(*groups->items)),
                                       .index_of = calloc(log->count + 1, sizeof(size_t))};
    bool ok = table && groups->items && groups->index_of;
    for (size_t i = 0; ok && i < log->count; i++) {
        size_t *slot = slot_of(groups, table, slots, log->transfers[i]);
        if (*slot == 0) {
            groups->items[groups->count] = (struct transfer_group){
                .first = log->transfers[i], .latest_us = NO_TIME, .least_mb_per_s = INFINITY};
            *slot = ++groups->count;
        }
        groups->index_of[i] = *slot - 1;
        add_member(&groups->items[*slot - 1], log->transfers[i]);
    }
    free(table);
    return ok;
}

void groups_destroy(struct transfer_groups *groups)
{
    free(groups->items);
    free(groups->index_of);
}

double group_per_second(const struct transfer_group *group)
{
    return group->period_sum_us ? 1e6 * (double)group->period_count / (double)group->period_sum_us
                                : 0;
}

struct measured_speed group_speed(const struct transfer_group *group)
{
    if (group->measured_count == 0)
        return (struct measured_speed){.floor_mb_per_s = group->floor_mb_per_s};
    double mean = group->sum_mb_per_s / (double)group->measured_count;
    return (struct measured_speed){mean,
                                   fmax(mean - group->least_mb_per_s, group->most_mb_per_s - mean),
                                   group->floor_mb_per_s};
}
