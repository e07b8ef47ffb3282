/* Numbers the points of a sweep and makes the scenario of each. */
#include "sim/tools/sweep/sweep_grid.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <zlib.h>

#include "sim/base/remarks.h"
#include "sim/input/scenario/job_geometry.h"
#include "sim/input/scenario/masters.h"
#include "sim/tools/sweep/sweep_keys.h"
#include "sim/tools/sweep/sweep_report.h"

static bool has_key(const struct sweep_axis *axis, const char *key)
{
    for (size_t i = 0; i < axis->key_count; i++)
        if (strcmp(axis->keys[i], key) == 0 ||
            (!sweep_key_name(key) && strcasecmp(axis->keys[i], key) == 0))
            return true;
    return false;
}

static bool varies(const struct sweep_grid *grid, const char *key)
{
    for (size_t i = 0; i < grid->axis_count; i++)
        if (has_key(&grid->axes[i], key))
            return true;
    return false;
}

bool sweep_grid_add_axis(struct sweep_grid *grid, const char *text, struct error *error)
{
    if (grid->axis_count == SWEEP_AXES_MAX)
        return error_set(error, "it can be given %d times at most", SWEEP_AXES_MAX);

    struct sweep_axis *axis = &grid->axes[grid->axis_count++];
    if (!sweep_axis_parse(axis, text, error))
        return false;
    for (size_t i = 0; i < axis->key_count; i++) {
        for (const struct sweep_axis *other = grid->axes; other < axis; other++)
            if (has_key(other, axis->keys[i]))
                return error_set(error, "%s is varied twice; put all its values in one list",
                                 axis->keys[i]);
        sweep_key_mark(axis->keys[i], grid->varied);
    }
    if (sweep_point_has_member(axis->keys[0]) && axis->key_count == 1 &&
        sweep_key_name(axis->keys[0]))
        return error_set(error, "the report has a column '%s' of its own; write %s%s",
                         axis->keys[0], SWEEP_NAME_PREFIX, axis->keys[0]);
    if (varies(grid, "mode") && varies(grid, "flags"))
        return error_set(error, "mode and flags both set the mode; vary one");
    if (sweep_axis_is_camera(axis))
        grid->camera_axis = axis;
    grid->point_count = axis->count * (axis == grid->axes ? 1 : grid->point_count);
    return grid->point_count <= SWEEP_POINTS_MAX ||
           error_set(error, "that makes %zu points, and the limit is %d; give fewer values",
                     grid->point_count, SWEEP_POINTS_MAX);
}

void sweep_grid_destroy(struct sweep_grid *grid)
{
    for (size_t i = 0; i < grid->axis_count; i++)
        sweep_axis_destroy(&grid->axes[i]);
    for (size_t i = 0; i < grid->base_count; i++)
        scenario_destroy(&grid->bases[i]);
    free(grid->bases);
    free(grid->named_points);
}

/* How many points it is from one of an axis's values to the next. */
static size_t stride_of(const struct sweep_grid *grid, size_t axis)
{
    size_t stride = 1;

    while (++axis < grid->axis_count)
        stride *= grid->axes[axis].count;
    return stride;
}

size_t sweep_grid_value(const struct sweep_grid *grid, size_t point, size_t axis)
{
    return point / stride_of(grid, axis) % grid->axes[axis].count;
}

static const struct scenario *base_of(const struct sweep_grid *grid, size_t point)
{
    return grid->camera_axis ? &grid->bases[sweep_grid_value(
                                   grid, point, (size_t)(grid->camera_axis - grid->axes))]
                             : grid->bases;
}

static bool set_keys(const struct sweep_grid *grid, size_t point, enum sweep_stage stage,
                     struct scenario *scenario, struct error *error)
{
    for (size_t i = 0; i < grid->axis_count; i++) {
        const struct sweep_axis *axis = &grid->axes[i];
        const char *value = axis->labels[sweep_grid_value(grid, point, i)];

        for (size_t k = 0; k < axis->key_count && axis != grid->camera_axis; k++) {
            size_t mark = remarks_mark();
            if (sweep_key_stage(axis->keys[k]) == stage &&
                !sweep_key_set(scenario, axis->keys[k], value, error))
                return error_at(error, "%s=%s", axis->keys[k], value);
            remarks_place(mark, "--vary %s", axis->keys[k]);
        }
    }
    return true;
}

static bool at_point(const struct sweep_grid *grid, size_t point, struct error *error)
{
    for (size_t i = grid->axis_count; i-- > 0;)
        error_prepend(error, "%s=%s", json_string_value(json_object_get(grid->axes[i].json, "key")),
                      grid->axes[i].labels[sweep_grid_value(grid, point, i)]);
    return false;
}

static bool varies_a_name(const struct sweep_grid *grid)
{
    for (const struct sweep_axis *axis = grid->axes; axis < grid->axes + grid->axis_count; axis++)
        for (size_t k = 0; k < axis->key_count; k++)
            if (sweep_key_name(axis->keys[k]))
                return true;
    return false;
}

static bool read_named_point(struct sweep_grid *grid, size_t point, struct error *error)
{
    struct named_point *named = &grid->named_points[point];
    struct scenario scenario = *base_of(grid, point);
    struct warnings remarks = {0};

    struct warnings *collected = remarks_collect(&remarks);
    bool read = set_keys(grid, point, STAGE_NAME, &scenario, error) &&
                (scenario_reread_geometries(&scenario, error) || at_point(grid, point, error));
    remarks_collect(collected);
    named->has_remarks = remarks.count > 0;
    for (size_t i = 0; i < scenario.job_count; i++)
        named->geometries[i] = scenario.jobs[i].transfer.geometry;
    sweep_names_note(&grid->names, &scenario.definitions);
    return read;
}

static bool read_named_points(struct sweep_grid *grid, struct error *error)
{
    grid->named_points = calloc(grid->point_count, sizeof(*grid->named_points));
    if (!grid->named_points)
        return error_set(error, "out of memory");
    for (size_t point = 0; point < grid->point_count; point++)
        if (!read_named_point(grid, point, error))
            return false;
    return true;
}

static bool take_named_point(const struct named_point *named, bool wants_remarks,
                             struct scenario *scenario, struct error *error)
{
    if (wants_remarks && named->has_remarks)
        return scenario_reread_geometries(scenario, error);
    for (size_t i = 0; i < scenario->job_count; i++)
        scenario->jobs[i].transfer.geometry = named->geometries[i];
    return true;
}

/* `remarks` may be NULL. */
static bool set_point(const struct sweep_grid *grid, size_t point, struct scenario *scenario,
                      struct warnings *remarks, struct error *error)
{
    struct warnings *collected = remarks_collect(remarks);
    bool set = true;

    *scenario = *base_of(grid, point);
    for (enum sweep_stage stage = 0; set && stage < STAGE_COUNT; stage++) {
        set = set_keys(grid, point, stage, scenario, error);
        if (set && stage == STAGE_NAME && grid->named_points)
            set = take_named_point(&grid->named_points[point], remarks, scenario, error);
    }
    remarks_collect(collected);
    return set;
}

void sweep_grid_warn(const struct sweep_grid *grid, size_t point, struct warnings *warnings)
{
    struct scenario scenario;
    struct error unused;

    if (set_point(grid, point, &scenario, warnings, &unused))
        scenario_warn(&scenario, warnings);
}

bool sweep_grid_scenario(const struct sweep_grid *grid, size_t point, size_t variant,
                         struct scenario *scenario)
{
    struct error unused;

    if (!set_point(grid, point, scenario, NULL, &unused))
        return false;

    struct camera own = scenario->camera;
    const struct alternatives *alternatives = &grid->alternatives[generation_index(own.digic)];
    return variant == 0 ||
           alternatives_apply(alternatives, variant - 1, &base_of(grid, point)->camera,
                              grid->varied, &own, &scenario->camera);
}

#define ADD_TO_SUM(sum, object) ((sum) = crc32_z(sum, (const Bytef *)&(object), sizeof(object)))

static uLong add_settings(uLong sum, const struct settings *settings)
{
    ADD_TO_SUM(sum, settings->of);
    return ADD_TO_SUM(sum, settings->words);
}

/* Member by member, since pointers and padding differ from one process to the next. */
static uLong add_scenario(uLong sum, const struct scenario *scenario)
{
    ADD_TO_SUM(sum, scenario->camera);
    for (size_t i = 0; i < scenario_master_count(scenario); i++) {
        struct master master = scenario_master(scenario, i);
        const uint64_t timing[] = {master.frames, master.period_ps, master.schedule->start_ps,
                                   master.schedule->after, master.schedule->priority};

        sum = crc32_z(sum, (const Bytef *)master.name.text, strlen(master.name.text));
        ADD_TO_SUM(sum, timing);
        if (master.peer_job) {
            sum = add_settings(sum, &master.peer_job->settings);
            continue;
        }
        const uint32_t wiring[] = {master.job->connection, master.job->buffers,
                                   master.job->buffer_bytes};
        ADD_TO_SUM(sum, wiring);
        ADD_TO_SUM(sum, master.job->transfer);
    }
    for (size_t i = 0; i < scenario->attachment_count; i++)
        sum = add_settings(sum, &scenario->attachments[i].settings);
    return sum;
}

static uLong checksum_of_name(const struct definition *definition)
{
    uLong sum = crc32_z(0, (const Bytef *)definition->name, strlen(definition->name));
    return ADD_TO_SUM(sum, definition->value.exact);
}

uint32_t sweep_grid_checksum(const struct sweep_grid *grid)
{
    uLong sum = 0;

    for (size_t i = 0; i < grid->base_count; i++)
        sum = add_scenario(sum, &grid->bases[i]);
    /* Two texts may agree at the first value of a name, and nowhere else. */
    for (size_t i = 0; i < grid->bases->job_count && varies_a_name(grid); i++) {
        const char *text = grid->bases->jobs[i].source.text;
        sum = text ? crc32_z(sum, (const Bytef *)text, strlen(text)) : sum;
    }
    for (size_t i = 0; i < grid->bases->definitions.given_count; i++)
        sum ^= checksum_of_name(&grid->bases->definitions.items[i]);
    return (uint32_t)sum;
}

/* An axis that changes nothing would show a flat line, as if its key did not matter. */
static bool check_effect(const struct sweep_grid *grid, size_t index, struct error *error)
{
    const struct sweep_axis *axis = &grid->axes[index];
    struct scenario scenario;
    uLong first_sum = 0;

    for (size_t value = 0; value < axis->count; value++) {
        if (!set_point(grid, value * stride_of(grid, index), &scenario, NULL, error))
            return false;
        if (value == 0)
            first_sum = add_scenario(0, &scenario);
        else if (add_scenario(0, &scenario) != first_sum)
            return true;
    }
    return axis->count == 1 ||
           error_set(error,
                     "every value of %s gives the same run: they are equal, or another key or the "
                     "scenario overrides it; vary that one instead",
                     axis->keys[0]);
}

static bool check_names(const struct sweep_names *names, const struct sweep_axis *axis,
                        struct error *error)
{
    for (size_t k = 0; k < axis->key_count; k++) {
        const char *key = axis->keys[k], *name = sweep_key_name(key);
        if (name && !sweep_names_use(names, name))
            return sweep_key_refuse(key, &names->seen, error);
        if (!name && sweep_names_use(names, key))
            remark("ambiguous",
                   "--vary %s changes the sweep's own key, and the name %s keeps its value. To "
                   "vary the name, write " SWEEP_NAME_PREFIX "%s",
                   key, key, key);
    }
    return true;
}

bool sweep_grid_prepare(struct sweep_grid *grid, struct error *error)
{
    struct scenario scenario;

    if (varies_a_name(grid) && !read_named_points(grid, error))
        return false;
    for (size_t point = 0; point < grid->point_count; point++) {
        if (!set_point(grid, point, &scenario, NULL, error))
            return false;
        if (!scenario_validate(&scenario, error))
            return at_point(grid, point, error);
        sweep_names_note(&grid->names, &scenario.definitions);
    }
    for (size_t i = 0; i < grid->axis_count; i++)
        if (!check_names(&grid->names, &grid->axes[i], error))
            return false;
    definitions_remark_unused(&grid->names.seen);
    /* Nothing overrides a camera, and a profile file may well equal the one that it came from. */
    for (size_t i = 0; i < grid->axis_count; i++)
        if (&grid->axes[i] != grid->camera_axis && !check_effect(grid, i, error))
            return false;
    for (uint32_t digic = DIGIC_OLDEST; digic <= DIGIC_NEWEST; digic++)
        if (!alternatives_load(&grid->alternatives[generation_index(digic)], digic, error))
            return false;
    return true;
}
