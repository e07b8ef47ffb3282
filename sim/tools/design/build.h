/* Turns a design's Verilog into a shared library in the cache. */
#pragma once

#include "sim/core/shim/design.h"
#include "sim/tools/design/cache.h"

/* Adds the tools' options and edmacsim's own sources, for cache_open(). */
void build_recipe(struct words *recipe);

/* The cache's folder exists. If a tool fails, its messages go to the console. */
bool build_design(const struct cache *cache, const struct toolchain *tools,
                  const struct design_console *console, struct cache_entry *entry,
                  struct error *error);
