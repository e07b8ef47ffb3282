/* The commands that the library offers. */
#include <stdlib.h>
#include <string.h>

#include "sim/base/remarks.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/profile/profile.h"
#include "sim/input/scenario/ignored.h"
#include "sim/input/scenario/scenario_file.h"
#include "sim/library/library_report.h"
#include "sim/output/report/explain_json.h"
#include "sim/output/report/forecast_text.h"
#include "sim/output/report/names.h"
#include "sim/output/report/run_json.h"
#include "sim/run/simulation.h"

const char *edmacsim_version(void)
{
    return EDMACSIM_VERSION;
}

static struct edmacsim_report *refuse_null(const char *argument, struct edmacsim_error *error)
{
    struct error inner;
    error_format(&inner, "the argument '%s' is NULL", argument);
    error_export(&inner, error);
    return NULL;
}

static void remark_pasted(const struct pasted_values *pasted, const struct transfer *transfer)
{
    if (pasted->has_address && pasted->address != transfer->address)
        remark("pasted-unused", "the text has the address 0x%08x, but the argument 0x%08x is used",
               pasted->address, transfer->address);
    if (pasted->has_flags && pasted->flags != transfer->flags)
        remark("pasted-unused", "the text has the flags 0x%08x, but the argument 0x%08x is used",
               pasted->flags, transfer->flags);
}

struct edmacsim_report *edmacsim_explain(const char *camera_name, const char *geometry,
                                         uint32_t address, uint32_t flags,
                                         struct edmacsim_error *error)
{
    struct camera camera;
    struct transfer transfer = {.address = address, .flags = flags};
    struct definitions names = {0};
    struct pasted_values pasted = {0};
    struct warnings warnings = {0};
    struct error inner;
    if (!geometry)
        return refuse_null("geometry", error);

    struct warnings *collected = remarks_collect(&warnings);
    bool read = profile_load(camera_name ? camera_name : PROFILE_DEFAULT, &camera, &inner) &&
                geometry_read(&(struct geometry_source){geometry}, camera.digic, &names,
                              &transfer.geometry, &pasted, &inner);
    remark_pasted(&pasted, &transfer);
    remarks_collect(collected);
    if (!read) {
        error_export(&inner, error);
        return NULL;
    }
    hazards_of_transfer(&warnings, NULL, &camera, &transfer, pasted.direction != DIRECTION_READ);
    json_t *json = explain_json(&camera, &transfer, &warnings);
    names_add_json(json, &names);
    return report_create(json, error);
}

/* Too large for a thread's stack. */
struct run {
    struct scenario scenario;
    struct run_result result;
    struct forecast forecast;
    struct warnings warnings;
    struct error error;
};

/* One of `path` and `text` is NULL. */
static bool read_scenario(struct run *run, const char *path, const char *text)
{
    struct scenario *scenario = &run->scenario;
    struct warnings *collected = remarks_collect(&run->warnings);
    bool read = (text ? scenario_read_text(scenario, "text", text, strlen(text), NULL, &run->error)
                      : scenario_read_file(scenario, path, NULL, &run->error)) &&
                scenario_validate(scenario, &run->error);
    for (size_t i = 0; read && i < scenario->job_count; i++)
        job_remark_pasted(&scenario->jobs[i], "write address = ", "write flags = ");
    if (read)
        scenario_remark_ignored(scenario);
    remarks_collect(collected);
    return read;
}

static struct edmacsim_report *run_from(const char *path, const char *text,
                                        struct edmacsim_error *error)
{
    struct run *run = calloc(1, sizeof(*run));
    if (!run)
        return report_create(NULL, error);

    struct scenario *scenario = &run->scenario;
    struct edmacsim_report *report = NULL;
    if (read_scenario(run, path, text) && scenario_run(scenario, NULL, &run->result, &run->error) &&
        forecast_make(scenario, &run->result, FORECAST_LOOK_AHEAD, &run->forecast, &run->error)) {
        scenario_warn(scenario, &run->warnings);
        forecast_warn(scenario, &run->result, &run->forecast, &run->warnings);
        json_t *json = run_json(scenario, &run->result, &run->forecast, &run->warnings);
        names_add_json(json, &scenario->definitions);
        report = report_create(json, error);
    } else {
        error_export(&run->error, error);
    }
    scenario_destroy(scenario);
    free(run);
    return report;
}

struct edmacsim_report *edmacsim_run_file(const char *scenario_path, struct edmacsim_error *error)
{
    return scenario_path ? run_from(scenario_path, NULL, error)
                         : refuse_null("scenario_path", error);
}

struct edmacsim_report *edmacsim_run_text(const char *scenario, struct edmacsim_error *error)
{
    return scenario ? run_from(NULL, scenario, error) : refuse_null("scenario", error);
}
