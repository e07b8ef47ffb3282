/* Makes the points of a sweep from its options. */
#include "sim/cli/options/sweep_options.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "models/edmac/registers.h"
#include "sim/base/remarks.h"
#include "sim/cli/options/replaced_options.h"
#include "sim/cli/options/run_options.h"
#include "sim/tools/sweep/sweep_keys.h"

#define ADDED_NAMES_MAX (SWEEP_AXES_MAX * AXIS_KEYS_MAX)

const struct option_spec vary_options[] = {
    {"vary", "KEY=VALUES", "try each value of a list such as 4,16, or a range such as 8..64:8",
     OPTION_REPEATABLE},
    {0},
};

/* The options with which `run` would make the scenario that the points start from. */
struct base_options {
    struct arguments arguments;
    char names[ADDED_NAMES_MAX][256];
    size_t name_count;
    struct given_option given[]; /* with room for the names and a camera */
};

/* Without a value that is a number, the key is more likely misspelt. The grid then refuses it. */
static void define_varied(struct base_options *base, const struct sweep_axis *axis,
                          struct definitions *defined)
{
    struct error unused;
    for (size_t i = 0; i < axis->key_count; i++) {
        const char *name = sweep_key_name(axis->keys[i]);
        if (!name || !definitions_set(defined, name, axis->labels[0], &unused))
            continue;
        char *text = base->names[base->name_count++];
        snprintf(text, sizeof(base->names[0]), "%s=%" PRId64, name,
                 definitions_find(defined, name)->value.exact);
        base->given[base->arguments.count++] =
            (struct given_option){name_options, text, .is_implied = true};
    }
}

static bool defines_one_of(const struct given_option *given, const struct definitions *names)
{
    struct assignment definition;
    struct error unused;
    return given->spec == name_options &&
           assignment_split(given->value, "", &definition, &unused) &&
           definitions_find(names, definition.left);
}

/* Each varied name gets its first value, in place of any that -D gave. NULL if out of memory. */
static struct base_options *base_options_create(const struct arguments *arguments,
                                                const struct sweep_grid *grid)
{
    struct base_options *base =
        calloc(1, sizeof(*base) + (arguments->count + ADDED_NAMES_MAX + 1) * sizeof(*base->given));
    struct definitions varied = {0};
    if (!base)
        return NULL;
    base->arguments =
        (struct arguments){.given = base->given, .command_name = arguments->command_name};
    struct warnings *collected = remarks_collect(NULL);
    for (size_t i = 0; i < grid->axis_count; i++)
        define_varied(base, &grid->axes[i], &varied);
    remarks_collect(collected);

    for (size_t i = 0; i < arguments->count; i++)
        if (!defines_one_of(&arguments->given[i], &varied))
            base->given[base->arguments.count++] = arguments->given[i];
    return base;
}

static bool read_bases(struct sweep_grid *grid, struct arguments *arguments, struct error *error)
{
    const struct sweep_axis *cameras = grid->camera_axis;
    if (!cameras)
        return options_scenario(arguments, grid->bases, error);

    struct given_option *camera = &arguments->given[arguments->count++];
    for (size_t i = 0; i < cameras->count; i++) {
        *camera = (struct given_option){camera_options, cameras->labels[i], .is_implied = true};
        if (!options_scenario(arguments, &grid->bases[i], error))
            return error_at(error, "--vary camera=%s", cameras->labels[i]);
    }
    return true;
}

static bool make_bases(struct sweep_grid *grid, const struct arguments *arguments,
                       struct error *error)
{
    size_t count = grid->camera_axis ? grid->camera_axis->count : 1;
    if (grid->camera_axis && arguments_has(arguments, "camera"))
        return error_set(error, "--camera and --vary both choose the camera; keep one");
    grid->bases = calloc(count, sizeof(*grid->bases));
    struct base_options *base = grid->bases ? base_options_create(arguments, grid) : NULL;
    if (!base)
        return error_set(error, "out of memory");
    grid->base_count = count;
    bool made = read_bases(grid, &base->arguments, error);
    free(base);
    return made;
}

/* Every mode of the camera, unless the options have chosen one. */
static bool add_usual_axis(struct sweep_grid *grid, const struct arguments *arguments,
                           struct error *error)
{
    static const char *const choosers[] = {"read-mode", "write-mode", "mode", "flags"};
    char text[256];

    if (grid->bases->job_count == 0)
        return error_set(error, "the scenario has no channel with a mode; say what to --vary");
    for (size_t i = 0; i < COUNT_OF(choosers); i++) {
        const char *value = arguments_value(arguments, choosers[i]);
        if (value && snprintf(text, sizeof text, "%s=%s", choosers[i], value) < (int)sizeof text)
            return sweep_grid_add_axis(grid, text, error);
    }
    char *end = stpcpy(text, "mode=2");
    for (unsigned mode = 4; mode <= mode_widest(grid->bases->camera.digic); mode *= 2)
        end += sprintf(end, ",%u", mode);
    return sweep_grid_add_axis(grid, text, error);
}

/* The message without the place that it starts with. */
static const char *finding_of(const struct warning *warning)
{
    const char *colon = strstr(warning->message, ": ");
    return colon ? colon : warning->message;
}

/* What the first point finds again belongs to the points, and is not said of the whole sweep. */
static void pass_on_remarks(const struct warnings *of_bases, const struct warnings *of_first_point)
{
    for (const struct warning *own = of_bases->items; own < of_bases->items + of_bases->count;
         own++) {
        bool is_repeated = false;
        for (size_t i = 0; i < of_first_point->count; i++)
            is_repeated |= strstr(own->message, finding_of(&of_first_point->items[i])) != NULL;
        if (!is_repeated)
            remark(own->code, "%s", own->message);
    }
}

bool options_sweep_grid(const struct arguments *arguments, struct sweep_grid *grid,
                        struct error *error)
{
    const char *text;
    for (size_t i = 0; (text = arguments_nth(arguments, "vary", i)); i++)
        if (!sweep_grid_add_axis(grid, text, error))
            return error_at(error, "--vary");

    struct warnings of_bases = {0}, of_first_point = {0};
    struct warnings *collected = remarks_collect(&of_bases);
    bool made = make_bases(grid, arguments, error) &&
                (grid->axis_count > 0 || add_usual_axis(grid, arguments, error)) &&
                (sweep_grid_prepare(grid, error) || error_at(error, "--vary"));
    remarks_collect(collected);
    if (made) {
        sweep_grid_warn(grid, 0, &of_first_point);
        options_remark_replaced(arguments, grid->bases, grid->axes, grid->axis_count);
    }
    pass_on_remarks(&of_bases, &of_first_point);
    return made;
}
