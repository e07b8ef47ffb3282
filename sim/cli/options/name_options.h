/* -D, which gives a value to a name in a geometry. */
#pragma once

#include "sim/cli/command.h"
#include "sim/input/geometry/definitions.h"

extern const struct option_spec name_options[];

bool options_definitions(const struct arguments *arguments, struct definitions *definitions,
                         struct error *error);
/* Gives false. If names are missing, the message gains the command with a -D for each. */
bool options_ask_for_names(const struct arguments *arguments, const struct definitions *definitions,
                           struct error *error);
