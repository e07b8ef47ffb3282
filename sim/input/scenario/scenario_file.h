/* Scenario files; docs/scenarios.md describes them. */
#pragma once

#include "sim/input/scenario/scenario.h"

/*
 * Both start the scenario afresh; destroy it afterwards even if they fail. `camera`, unless NULL,
 * replaces the one that the text names. Call scenario_validate() before running it.
 */
bool scenario_read_file(struct scenario *scenario, const char *path, const struct camera *camera,
                        struct error *error);
/* The same, with values for the names in its geometries. */
bool scenario_read_file_with_names(struct scenario *scenario, const char *path,
                                   const struct camera *camera,
                                   const struct definitions *definitions, struct error *error);
/* `name` is for messages. Text in memory has no folder, so it may name no other file. */
bool scenario_read_text(struct scenario *scenario, const char *name, const void *text, size_t size,
                        const struct camera *camera, struct error *error);
