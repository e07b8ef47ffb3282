/* Finds or builds a design's shared library, and loads it. */
#include "sim/tools/design/load.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "sim/core/kernel/kernel.h"
#include "sim/tools/design/build.h"

struct loaded_design {
    struct design design;
    struct design_console console;
    struct aliases aliases;
    struct cache_entry entry;
    char *top, *options;
};

static char *name_files(const struct design_console *console, const char *text)
{
    return aliases_undo(&CONTAINER_OF(console, struct loaded_design, console)->aliases, text);
}

/*
 * The lock only saves work: of many shards that start together, one builds and the rest wait.
 * Without it, as on some network disks, each builds in a folder of its own.
 */
static bool build_once(struct loaded_design *loaded, const struct cache *cache,
                       const struct toolchain *tools, struct error *error)
{
    if (!scratch_make_folders(cache->folder.text, error)) {
        struct error cause = *error;
        return error_set(error, "--rtl: %s; " CACHE_ADVICE, cause.message);
    }
    int lock = open(cache->folder.text, O_RDONLY | O_CLOEXEC);
    bool is_built;
    if (lock >= 0 && flock(lock, LOCK_EX) != 0 && errno == EINTR)
        is_built = error_set(error, "--rtl: the build was interrupted");
    else
        is_built = cache_find(cache, &loaded->entry) ||
                   build_design(cache, tools, &loaded->console, &loaded->entry, error);
    if (lock >= 0)
        close(lock);
    return is_built;
}

/* The library stays loaded to the end, since threads keep data of its runtime. */
static bool open_library(struct loaded_design *loaded)
{
    void *library = dlopen(loaded->entry.library.text, RTLD_NOW | RTLD_LOCAL);
    loaded->design.functions = library ? dlsym(library, DESIGN_FUNCTIONS_SYMBOL) : NULL;
    return loaded->design.functions != NULL;
}

static bool find_or_build(struct loaded_design *loaded, const struct cache *cache,
                          const struct toolchain *tools, struct design_listener listener,
                          struct error *error)
{
    if (cache_find(cache, &loaded->entry)) {
        if (open_library(loaded))
            return true;
        unlink(loaded->entry.library.text); /* it is damaged, or was built on another system */
    }
    listener.begin_build();
    return build_once(loaded, cache, tools, error) &&
           (open_library(loaded) ||
            error_set(error, "--rtl: cannot load the built design: %s; " CACHE_ADVICE, dlerror()));
}

static bool get_library(struct loaded_design *loaded, const struct design_request *request,
                        struct design_listener listener, struct error *error)
{
    struct toolchain tools;
    struct cache cache;
    struct words recipe = {0};
    build_recipe(&recipe);
    bool is_ready = toolchain_find(&tools, error) &&
                    cache_open(&cache, request, &loaded->aliases, &tools, &recipe, error) &&
                    find_or_build(loaded, &cache, &tools, listener, error);
    words_destroy(&recipe);
    toolchain_destroy(&tools);
    return is_ready;
}

static void print_nothing(const char *text)
{
    (void)text;
}

/* A design that cannot even be reset would fail every case in the same way. */
static bool try_reset(struct loaded_design *loaded, struct error *error)
{
    const struct design_functions *functions = loaded->design.functions;
    const struct design_console console = loaded->console;
    struct rtl_outputs outputs;
    loaded->console.print = print_nothing;
    struct design_model *model = functions->create(&loaded->console, true, 0, &outputs);
    const char *reason = model ? functions->halt_reason(model) : "out of memory";
    bool is_reset = !reason || error_set(error, "--rtl: the design halts during reset: %s", reason);
    if (model)
        functions->destroy(model);
    loaded->console = console;
    return is_reset;
}

static bool load(struct loaded_design *loaded, const struct design_request *request,
                 struct design_listener listener, struct error *error)
{
    loaded->console = (struct design_console){name_files, listener.print};
    loaded->top = strdup(request->top);
    loaded->options = strdup(request->options);
    if (!loaded->top || !loaded->options)
        return error_set(error, "out of memory");
    loaded->design = (struct design){
        .console = &loaded->console,
        .patience_clocks = request->patience_clocks,
        .top = loaded->top,
        .options = loaded->options,
        .digest = loaded->entry.design.text,
    };
    if (!aliases_init(&loaded->aliases, request, error) ||
        !get_library(loaded, request, listener, error))
        return false;
    aliases_print_log(&loaded->aliases, loaded->entry.log.text, listener.print);
    return try_reset(loaded, error);
}

struct design *design_load(const struct design_request *request, struct design_listener listener,
                           struct error *error)
{
    struct loaded_design *loaded = calloc(1, sizeof(*loaded));
    if (!loaded) {
        error_format(error, "out of memory");
        return NULL;
    }
    if (load(loaded, request, listener, error))
        return &loaded->design;
    design_unload(&loaded->design);
    return NULL;
}

void design_unload(struct design *design)
{
    if (!design)
        return;
    struct loaded_design *loaded = CONTAINER_OF(design, struct loaded_design, design);
    aliases_destroy(&loaded->aliases);
    free(loaded->top);
    free(loaded->options);
    free(loaded);
}
