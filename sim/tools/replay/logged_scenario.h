/* A logged transfer as a scenario: to simulate it, and to save it for 'edmacsim run'. */
#pragma once

#include <stdio.h>

#include "sim/input/scenario/scenario.h"
#include "sim/tools/replay/transfer_log.h"

/* The camera's default address stands in for one that is not known. */
struct transfer logged_placed(const struct camera *camera, const struct logged_transfer *transfer);
/* The reading side of a case or a flag pair. */
struct transfer logged_placed_source(const struct camera *camera,
                                     const struct logged_transfer *transfer);

/* The reader comes first. Without `partner`, a channel is fed or drained at full speed. */
void logged_scenario(struct scenario *scenario, const struct camera *camera,
                     const struct logged_transfer *transfer, const struct logged_transfer *partner);

/* Writes the transfer that starts on `line`. `camera` is the value of the file's camera key. */
bool logged_scenario_save(FILE *stream, const struct transfer_log *log, uint64_t line,
                          const char *camera, struct error *error);
