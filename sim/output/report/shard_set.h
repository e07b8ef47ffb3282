/*
 * The JSON reports of a run's shards. Each has an object `shard` with its `index` and the `count`
 * of shards; all its members but `index` must be the same in every report.
 */
#pragma once

#include <jansson.h>

#include "sim/base/error.h"

/* A zeroed one is empty. */
struct shard_set {
    json_t **reports; /* by index; NULL where none has been read */
    char **places;    /* "file:line" of each */
    size_t count;     /* of the run's shards */
    size_t first;     /* the one that was read first */
};

/* Adds the reports in a file, which may hold several. Refuses a repeat, and another run's. */
bool shard_set_read(struct shard_set *set, const char *path, struct error *error);
bool shard_set_check_whole(const struct shard_set *set, struct error *error);
void shard_set_destroy(struct shard_set *set);
