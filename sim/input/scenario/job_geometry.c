/* Reads a job's geometry, and reads it again when a name changes. */
#include "sim/input/scenario/job_geometry.h"

#include "sim/base/remarks.h"
#include "sim/base/text/number.h"

const struct geometry_source *scenario_keep_source(struct scenario *scenario, const char *argument,
                                                   struct error *error)
{
    if (scenario->source_count == COUNT_OF(scenario->sources)) {
        error_format(error, "a scenario has at most %d geometries", SCENARIO_JOBS_MAX);
        return NULL;
    }
    struct geometry_source *source = geometry_source_open(argument, error);
    if (source)
        scenario->sources[scenario->source_count++] = source;
    return source;
}

bool job_read_geometry(struct scenario *scenario, struct job *job,
                       const struct geometry_source *source, struct error *error)
{
    struct definitions *definitions = &scenario->definitions;
    job->source = definitions->given_count > 0 ? *source : (struct geometry_source){0};
    job->fields_set = 0;
    if (geometry_read(source, scenario->camera.digic, definitions, &job->transfer.geometry,
                      &job->pasted, error))
        return true;
    job->transfer.geometry = (struct geometry){.xb = 2}; /* for the keys that follow to change */
    return definitions_count_missing(definitions) > 0;
}

bool job_set_field(const struct scenario *scenario, struct job *job, enum field field,
                   const char *value, struct error *error)
{
    struct field_values values = fields_of_geometry(&job->transfer.geometry);
    job->fields_set |= 1u << field;
    return number_parse_integer(value, INT64_MIN, INT64_MAX, &values.of[field], error) &&
           fields_to_geometry(&values, scenario->camera.digic, &job->transfer.geometry, error);
}

static bool reread(struct scenario *scenario, struct job *job, struct error *error)
{
    struct field_values before = fields_of_geometry(&job->transfer.geometry);
    unsigned digic = scenario->camera.digic;
    if (!geometry_read(&job->source, digic, &scenario->definitions, &job->transfer.geometry,
                       &job->pasted, error))
        return false;
    struct field_values values = fields_of_geometry(&job->transfer.geometry);
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (job->fields_set >> field & 1)
            values.of[field] = before.of[field];
    return fields_to_geometry(&values, digic, &job->transfer.geometry, error);
}

bool scenario_reread_geometries(struct scenario *scenario, struct error *error)
{
    for (struct job *job = scenario->jobs; job < scenario->jobs + scenario->job_count; job++) {
        struct label name = channel_label(job->channel);
        size_t mark = remarks_mark();
        if (job->source.text && !reread(scenario, job, error))
            return error_at(error, "%s", name.text);
        remarks_place(mark, "%s", name.text);
    }
    return true;
}
