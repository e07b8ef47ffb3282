#pragma once

#include "sim/cli/command.h"

extern const struct command explain_command __attribute__((weak));
extern const struct command run_command __attribute__((weak));
extern const struct command sweep_command __attribute__((weak));
extern const struct command replay_command __attribute__((weak));
extern const struct command plan_command __attribute__((weak));
extern const struct command verify_command __attribute__((weak));
extern const struct command merge_command __attribute__((weak));
extern const struct command profile_command __attribute__((weak));
