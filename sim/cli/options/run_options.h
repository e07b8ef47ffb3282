/* The options that say what to simulate, shared by `run` and `sweep`. */
#pragma once

#include "sim/cli/options/camera_options.h"
#include "sim/cli/options/name_options.h"
#include "sim/input/scenario/scenario.h"

/* A command lists these with name_options, camera_options and mode_options. */
extern const struct option_spec scenario_options[];

/* Gives a validated scenario. Destroy it afterwards, even if this fails. */
bool options_scenario(const struct arguments *arguments, struct scenario *scenario,
                      struct error *error);
