/* The geometries of a scenario's jobs, whose texts may use the scenario's names. */
#pragma once

#include "sim/input/scenario/scenario.h"

/* As geometry_source_open(), but the scenario frees it. Not for a copy. */
const struct geometry_source *scenario_keep_source(struct scenario *scenario, const char *argument,
                                                   struct error *error);
/* Missing names do not fail here: scenario_validate() lists those of all the jobs at once. */
bool job_read_geometry(struct scenario *scenario, struct job *job,
                       const struct geometry_source *source, struct error *error);
bool job_set_field(const struct scenario *scenario, struct job *job, enum field field,
                   const char *value, struct error *error);

/*
 * Call it after definitions_set(&scenario->definitions, ...). A field that a key has changed keeps
 * its value. It keeps no memory, so it suits a copy.
 */
bool scenario_reread_geometries(struct scenario *scenario, struct error *error);
