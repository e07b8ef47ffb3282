/* The design that a user asks for, in the words of the options. */
#pragma once

#include <stdint.h>

#include "sim/tools/design/words.h"

#define DESIGN_DEFAULT_TOP             "edmac_channel"
#define DESIGN_DEFAULT_PATIENCE_CLOCKS 10000

struct design_request {
    struct words files, include_folders;
    struct words defines, parameters; /* NAME=VALUE */
    const char *top;
    uint64_t patience_clocks;
    const char *options; /* all of them, as in struct design */
};
