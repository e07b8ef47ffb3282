/* The transfers of a log that differ only in their address and their time. */
#pragma once

#include "sim/tools/replay/transfer_log.h"

struct transfer_group {
    const struct logged_transfer *first;
    size_t count;
    size_t verdicts[LOG_DIFFERS + 1];

    uint64_t latest_us;     /* of a start; or NO_TIME */
    uint64_t period_sum_us; /* from each timed start to the next */
    size_t period_count;

    size_t measured_count; /* of transfers whose speed has an uncertainty */
    double sum_mb_per_s, least_mb_per_s, most_mb_per_s, floor_mb_per_s;
};

struct transfer_groups {
    struct transfer_group *items; /* in the order of their first lines */
    size_t count;
    size_t *index_of; /* for each of the log's transfers */
};

/* For a judged log. False if out of memory; it is destroyed either way. */
bool groups_find(struct transfer_groups *groups, const struct transfer_log *log);
void groups_destroy(struct transfer_groups *groups);

/* Starts a second; 0 if the log does not tell. */
double group_per_second(const struct transfer_group *group);
/* The mean, with an uncertainty that takes in every member's. */
struct measured_speed group_speed(const struct transfer_group *group);
