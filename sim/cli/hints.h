/* Names the likely slip behind a command line that was refused. */
#pragma once

#include <stddef.h>

#include "sim/cli/command.h"

struct command_list {
    const struct command *const *items;
    size_t count;
};

/* Each leaves `error` as it is if it has nothing better to say. */
void hint_at_command(struct command_list commands, const char *word, struct error *error);
void hint_at_option(struct command_list commands, const struct command *command, const char *word,
                    struct error *error);
void hint_at_long_dash(int argc, char **argv, struct error *error);
