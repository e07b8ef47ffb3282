/* How `verify` ends, and `merge` of its shards. */
#pragma once

#include <jansson.h>

#include "sim/cli/command.h"

/* Prints the report as text or JSON, frees it, and gives the exit status. */
int verify_output(json_t *report, const struct arguments *arguments);
