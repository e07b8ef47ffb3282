/*
 * Keeps built designs in the user's cache folder, under digests of all that went into them:
 *
 *     runtime-TOOLS.o         Verilator's runtime, for these tools
 *     REQUEST/sources         the files that Verilator last read for these options and named files
 *     REQUEST/SOURCES.so      the design, for what those files hold
 *     REQUEST/SOURCES.log     Verilator's warnings
 *
 * Each file is moved into place whole, so a reader needs no lock.
 */
#pragma once

#include <sha2.h>

#include "sim/tools/design/aliases.h"
#include "sim/tools/design/toolchain.h"

#define CACHE_ADVICE "set XDG_CACHE_HOME to another folder"

struct digest {
    char text[SHA256_DIGEST_STRING_LENGTH];
};

struct cache {
    const struct design_request *request;
    const struct aliases *aliases;
    struct path folder; /* REQUEST */
    struct path runtime;
};

/* Where the design is, or would be, for the sources as they are now. */
struct cache_entry {
    struct path library, log;
    struct digest design; /* as in struct design */
};

/* `recipe` is all else that bears on a build. The request and the aliases outlive the cache. */
bool cache_open(struct cache *cache, const struct design_request *request,
                const struct aliases *aliases, const struct toolchain *tools,
                const struct words *recipe, struct error *error);

/* `sources` are the files that Verilator read, under the names that it gave them. */
struct cache_entry cache_entry_for(const struct cache *cache, const struct words *sources);
/* False if the design must be built. */
bool cache_find(const struct cache *cache, struct cache_entry *entry);
/* Writes the list in the folder `work`, and moves it into place. */
bool cache_note_sources(const struct cache *cache, const struct words *sources, const char *work,
                        struct error *error);
