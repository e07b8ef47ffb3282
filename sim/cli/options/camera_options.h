/* The options that pick a camera and a mode. */
#pragma once

#include "models/camera.h"
#include "sim/cli/command.h"

/* --camera */
extern const struct option_spec camera_options[];
/* --mode and --flags */
extern const struct option_spec mode_options[];

bool options_camera(const struct arguments *arguments, struct camera *camera, struct error *error);
/* The value of `camera` in a saved scenario, from malloc(); NULL on failure. */
char *options_camera_for_scenario(const struct arguments *arguments, struct error *error);
/* The flags word for --mode or --flags, or for the camera's widest mode. */
bool options_flags(const struct arguments *arguments, const struct camera *camera, uint32_t *flags,
                   struct error *error);
/* Leaves `value` as it is if the option was not given. */
bool options_u32(const struct arguments *arguments, const char *name, uint32_t low, uint32_t high,
                 uint32_t *value, struct error *error);
