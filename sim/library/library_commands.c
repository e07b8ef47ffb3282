/* The commands that the library offers. */
#include <stdlib.h>
#include <string.h>

#include "sim/input/geometry/geometry_text.h"
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/profile/profile.h"
#include "sim/input/scenario/scenario_file.h"
#include "sim/library/library_report.h"
#include "sim/output/report/explain_json.h"
#include "sim/output/report/forecast_text.h"
#include "sim/output/report/run_json.h"
#include "sim/run/simulation.h"

const char *edmacsim_version(void)
{
    return EDMACSIM_VERSION;
}

struct edmacsim_report *edmacsim_explain(const char *camera_name, const char *geometry,
                                         uint32_t address, uint32_t flags,
                                         struct edmacsim_error *error)
{
    struct camera camera;
    struct transfer transfer = {.address = address, .flags = flags};
    struct error inner;
    if (!profile_load(camera_name ? camera_name : PROFILE_DEFAULT, &camera, &inner) ||
        !geometry_parse(geometry, camera.digic, &transfer.geometry, &inner)) {
        error_export(&inner, error);
        return NULL;
    }
    struct warnings warnings = {0};
    hazards_of_transfer(&warnings, NULL, &camera, &transfer, true);
    return report_create(explain_json(&camera, &transfer, &warnings), error);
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
static struct edmacsim_report *run_from(const char *path, const char *text,
                                        struct edmacsim_error *error)
{
    struct run *run = calloc(1, sizeof(*run));
    if (!run)
        return report_create(NULL, error);

    struct scenario *scenario = &run->scenario;
    struct edmacsim_report *report = NULL;
    bool read = text ? scenario_read_text(scenario, "text", text, strlen(text), NULL, &run->error)
                     : scenario_read_file(scenario, path, NULL, &run->error);
    if (read && scenario_validate(scenario, &run->error) &&
        scenario_run(scenario, NULL, &run->result, &run->error) &&
        forecast_make(scenario, &run->result, FORECAST_LOOK_AHEAD, &run->forecast, &run->error)) {
        scenario_warn(scenario, &run->warnings);
        forecast_warn(scenario, &run->result, &run->forecast, &run->warnings);
        report =
            report_create(run_json(scenario, &run->result, &run->forecast, &run->warnings), error);
    } else {
        error_export(&run->error, error);
    }
    scenario_destroy(scenario);
    free(run);
    return report;
}

struct edmacsim_report *edmacsim_run_file(const char *scenario_path, struct edmacsim_error *error)
{
    return run_from(scenario_path, NULL, error);
}

struct edmacsim_report *edmacsim_run_text(const char *scenario, struct edmacsim_error *error)
{
    return run_from(NULL, scenario, error);
}
