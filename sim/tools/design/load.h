/* Gives the design that a user asks for, from the cache or newly built. */
#pragma once

#include "sim/core/shim/design.h"
#include "sim/tools/design/request.h"

struct design_listener {
    /* For the tools' messages, and later for what the design prints, from any thread. */
    void (*print)(const char *text);
    void (*begin_build)(void);
};

/* NULL on failure. The design keeps nothing of the request. */
struct design *design_load(const struct design_request *request, struct design_listener listener,
                           struct error *error);
/* Once it has no models left. NULL is allowed. */
void design_unload(struct design *design);
