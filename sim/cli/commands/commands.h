/* The commands of the program. */
#pragma once

#include "sim/cli/command.h"

extern const struct command explain_command;
extern const struct command run_command;
extern const struct command sweep_command;
extern const struct command replay_command;
extern const struct command plan_command;
extern const struct command recording_command;
extern const struct command verify_command;
extern const struct command merge_command;
extern const struct command profile_command;
extern const struct command calibrate_command;
