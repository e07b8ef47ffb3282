/* Makes a scenario from the options that `run` and `sweep` share. */
#include "sim/cli/options/run_options.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "models/edmac/routing.h"
#include "sim/base/remarks.h"
#include "sim/base/text/number.h"
#include "sim/cli/options/replaced_options.h"
#include "sim/cli/output_paths.h"
#include "sim/input/geometry/mode.h"
#include "sim/input/profile/profile.h"
#include "sim/input/scenario/ignored.h"
#include "sim/input/scenario/job_geometry.h"
#include "sim/input/scenario/scenario_file.h"

const struct option_spec scenario_options[] = {
    {"read", "GEOMETRY", "what the read channel takes from memory"},
    {"src", "A", "its start address (default: 0x02000000)"},
    {"write", "GEOMETRY", "what the write channel puts in memory"},
    {"dst", "A", "its start address (default: 0x08000000, or the middle of a small RAM)"},
    {"read-mode", "N", "the mode of the read channel alone"},
    {"write-mode", "N", "the mode of the write channel alone"},
    {"set", "KEY=VALUE", "change the scenario, as in channel4.yb=719", OPTION_REPEATABLE},
    {"load", "A=FILE", "put a file's bytes at address A before the run", OPTION_REPEATABLE},
    {"load-image", "PLACE=FILE", "put a PNG at A:FORMAT[:PITCH], as in 0x2000000:uyvy",
     OPTION_REPEATABLE},
    {"max-bytes", "SIZE", "raise the limit of 4 GiB for a run"},
    {"max-lines", "N", "raise the limit of 2^28 lines"},
    {0},
};

/* The options for one side of a copy. */
struct side {
    const char *geometry, *address, *mode;
    bool reads;
};

static const struct side read_side = {"read", "src", "read-mode", true};
static const struct side write_side = {"write", "dst", "write-mode", false};

static bool parse_side(const struct arguments *arguments, const struct side *side,
                       const struct camera *camera, struct transfer *transfer, struct error *error)
{
    const char *geometry = arguments_value(arguments, side->geometry);
    const char *mode = arguments_value(arguments, side->mode);
    if (!geometry) {
        if (mode || arguments_has(arguments, side->address))
            return error_set(error, "--%s has no effect without --%s GEOMETRY",
                             mode ? side->mode : side->address, side->geometry);
        return true;
    }
    transfer->address = camera_default_address(camera, side->reads);
    if (!options_u32(arguments, side->address, 0, UINT32_MAX, &transfer->address, error) ||
        !options_flags(arguments, camera, &transfer->flags, error))
        return false;
    return !mode || mode_parse(mode, camera, &transfer->flags, error) ||
           error_at(error, "--%s", side->mode);
}

static bool parse_geometry(const struct arguments *arguments, struct scenario *scenario,
                           struct job *job, struct error *error)
{
    const char *option = channel_reads(job->channel) ? read_side.geometry : write_side.geometry;
    size_t mark = remarks_mark();
    const struct geometry_source *source =
        scenario_keep_source(scenario, arguments_value(arguments, option), error);
    bool parsed = source && job_read_geometry(scenario, job, source, error);
    remarks_place(mark, "--%s", option);
    return parsed || error_at(error, "--%s", option);
}

static bool parse_copy(const struct arguments *arguments, struct scenario *scenario,
                       struct error *error)
{
    bool reads = arguments_has(arguments, "read"), writes = arguments_has(arguments, "write");
    struct transfer read = {0}, write = {0};
    if (!reads && !writes)
        return error_set(error, "there is nothing to run; give --read GEOMETRY, --write GEOMETRY, "
                                "both for a copy, or a scenario file");
    if (!parse_side(arguments, &read_side, &scenario->camera, &read, error) ||
        !parse_side(arguments, &write_side, &scenario->camera, &write, error))
        return false;
    scenario_add_copy(scenario, reads ? &read : NULL, writes ? &write : NULL);
    for (size_t i = 0; i < scenario->job_count; i++)
        if (!parse_geometry(arguments, scenario, &scenario->jobs[i], error))
            return false;
    return true;
}

/* The options for modes win over the file, on every channel that they can mean. */
static bool override_side(const struct arguments *arguments, const struct side *side,
                          struct scenario *scenario, struct error *error)
{
    const char *mode = arguments_value(arguments, side->mode);
    bool overrides_all = arguments_has(arguments, "mode") || arguments_has(arguments, "flags");
    bool used = false;
    if (arguments_has(arguments, side->geometry) || arguments_has(arguments, side->address))
        return error_set(error,
                         "--%s does not go with a scenario file; add a [channel N] to the file, or "
                         "change one with --set channelN.KEY=VALUE",
                         arguments_has(arguments, side->geometry) ? side->geometry : side->address);

    for (struct job *job = scenario->jobs; job < scenario->jobs + scenario->job_count; job++) {
        if (channel_reads(job->channel) != side->reads)
            continue;
        used = true;
        if (overrides_all &&
            !options_flags(arguments, &scenario->camera, &job->transfer.flags, error))
            return false;
        if (mode && !mode_parse(mode, &scenario->camera, &job->transfer.flags, error))
            return error_at(error, "--%s", side->mode);
    }
    if (overrides_all && scenario->job_count == 0)
        return error_set(error, "a mode has no effect: the scenario has no EDMAC channel");
    return used || !mode ||
           error_set(error, "--%s has no effect: the scenario has no %s channel", side->mode,
                     side->geometry);
}

/* Says more than "no such file" or "no section" where a geometry stands in place of a scenario. */
static bool refuse_as_scenario(const char *path, struct error *error)
{
    const char *ending = strrchr(path, '.');
    bool exists = access(path, F_OK) == 0;
    if (exists && ending && (strcmp(ending, ".c") == 0 || strcmp(ending, ".h") == 0))
        error_format(error,
                     "'%s' is not a scenario; for a geometry in it, write --read @%s or "
                     "--write @%s",
                     path, path, path);
    else if (!exists && (*path == '@' || strchr(path, '=')))
        error_format(error,
                     "there is no scenario file '%s'; a geometry goes after --read or "
                     "--write, in quotes if it holds spaces",
                     path);
    return false;
}

static bool parse_file(const struct arguments *arguments, const char *path,
                       struct scenario *scenario, struct error *error)
{
    struct camera camera = scenario->camera;
    struct definitions definitions = scenario->definitions;
    if (!scenario_read_file_with_names(scenario, path,
                                       arguments_has(arguments, "camera") ? &camera : NULL,
                                       &definitions, error))
        return refuse_as_scenario(path, error);
    for (const struct named_file *file = scenario->named_files; file; file = file->next)
        if (!output_paths_spare(arguments, file->path, error))
            return false;
    return override_side(arguments, &read_side, scenario, error) &&
           override_side(arguments, &write_side, scenario, error);
}

static bool parse_set(const char *text, struct scenario *scenario, struct error *error)
{
    struct assignment change;
    return assignment_split(text, "KEY=VALUE", &change, error) &&
           scenario_set(scenario, change.left, change.right, error);
}

static bool parse_load(const char *text, struct scenario *scenario, struct error *error)
{
    struct assignment load;
    uint32_t address;
    return assignment_split(text, "A=FILE, such as 0x02000000=in.bin", &load, error) &&
           number_parse_u32(load.left, 0, UINT32_MAX, &address, error) &&
           scenario_add_load(scenario, address, load.right, error);
}

static bool parse_image(const char *text, struct scenario *scenario, struct error *error)
{
    struct assignment load;
    struct surface surface;
    if (!assignment_split(text, "A:FORMAT[:PITCH]=FILE, such as 0x02000000:uyvy=in.png", &load,
                          error) ||
        !surface_parse(load.left, &surface, error))
        return false;
    return surface.width ? error_set(error, "the PNG gives the size; leave it out")
                         : scenario_add_image(scenario, surface, load.right, error);
}

static bool parse_limit(const struct arguments *arguments, const char *name, uint64_t *limit,
                        struct error *error)
{
    const char *text = arguments_value(arguments, name);
    return !text || number_parse_bytes(text, 1, INT64_MAX, limit, error) ||
           error_at(error, "--%s", name);
}

static bool parse_each(const struct arguments *arguments, const char *name,
                       bool (*parse)(const char *, struct scenario *, struct error *),
                       struct scenario *scenario, struct error *error)
{
    const char *text;
    for (size_t i = 0; (text = arguments_nth(arguments, name, i)); i++) {
        size_t mark = remarks_mark();
        if (!parse(text, scenario, error))
            return error_at(error, "--%s", name);
        remarks_place(mark, "--%s", name);
    }
    return true;
}

/* --set may have changed the generation, to one in which the same flags mean another mode. */
static bool check_modes(const struct arguments *arguments, const struct camera *camera,
                        struct error *error)
{
    const char *const names[] = {"mode", read_side.mode, write_side.mode};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *mode = arguments_value(arguments, names[i]);
        uint32_t flags;
        if (mode && !mode_parse(mode, camera, &flags, error))
            return error_at(error, "--%s", names[i]);
    }
    return true;
}

static bool pasted_flags_differ(const struct scenario *scenario, const struct job *job)
{
    for (const struct job *other = scenario->jobs; other < scenario->jobs + scenario->job_count;
         other++)
        if (other->pasted.has_flags && other->pasted.flags != job->pasted.flags)
            return true;
    return false;
}

/* A run keeps its own defaults, so say what the text of a geometry would have changed. */
static void remark_pasted(const struct arguments *arguments, const struct scenario *scenario,
                          const struct job *job)
{
    const struct side *side = channel_reads(job->channel) ? &read_side : &write_side;
    bool is_copy = !arguments_operand(arguments, 0);
    bool chose_mode = arguments_has(arguments, "mode") || arguments_has(arguments, "flags") ||
                      arguments_has(arguments, side->mode);
    char address_way[48], flags_way[48] = "add --flags ";
    if (is_copy)
        snprintf(address_way, sizeof(address_way), "add --%s ", side->address);
    else
        snprintf(address_way, sizeof(address_way), "add --set channel%u.address=", job->channel);
    if (!is_copy || pasted_flags_differ(scenario, job))
        snprintf(flags_way, sizeof(flags_way), "add --set channel%u.flags=", job->channel);
    job_remark_pasted(job, arguments_has(arguments, side->address) ? NULL : address_way,
                      chose_mode ? NULL : flags_way);
}

static bool check_scenario(const struct arguments *arguments, const struct scenario *scenario,
                           struct error *error)
{
    if (!scenario_validate(scenario, error))
        return options_ask_for_names(arguments, &scenario->definitions, error);
    for (size_t i = 0; i < scenario->job_count; i++)
        remark_pasted(arguments, scenario, &scenario->jobs[i]);
    scenario_remark_ignored(scenario);
    /* A sweep looks at its points for these. */
    if (strcmp(arguments->command_name, "sweep") != 0) {
        definitions_remark_unused(&scenario->definitions);
        options_remark_replaced(arguments, scenario, NULL, 0);
    }
    return true;
}

bool options_scenario(const struct arguments *arguments, struct scenario *scenario,
                      struct error *error)
{
    const char *path = arguments_operand(arguments, 0);
    struct camera camera = {0};
    bool found =
        options_camera(arguments, &camera, error) && profile_check_simulated(&camera, error);
    scenario_init(scenario, &camera);
    return found && options_definitions(arguments, &scenario->definitions, error) &&
           (path ? parse_file(arguments, path, scenario, error)
                 : parse_copy(arguments, scenario, error)) &&
           parse_each(arguments, "set", parse_set, scenario, error) &&
           check_modes(arguments, &scenario->camera, error) &&
           parse_each(arguments, "load", parse_load, scenario, error) &&
           parse_each(arguments, "load-image", parse_image, scenario, error) &&
           parse_limit(arguments, "max-bytes", &scenario->max_bytes, error) &&
           parse_limit(arguments, "max-lines", &scenario->max_lines, error) &&
           check_scenario(arguments, scenario, error);
}
