/* Arranges a run's statistics as one JSON object. */
#include "sim/output/report/run_json.h"

#include "sim/output/report/design_json.h"
#include "sim/output/report/json.h"
#include "sim/output/report/run_statistics.h"

static json_t *part_json(const struct sdram_config *config)
{
    const struct sdram_timings *timings = &config->timings;
    const struct {
        const char *name;
        uint32_t value;
    } figures[] = {
        {"bus_bits", config->bus_bits},
        {"columns", config->columns},
        {"banks", config->banks},
        {"BL", config->BL},
        {"CL", timings->CL},
        {"CWL", timings->CWL},
        {"tRCD", timings->tRCD},
        {"tRP", timings->tRP},
        {"tRAS", timings->tRAS},
        {"tRC", timings->tRC},
        {"tRRD", timings->tRRD},
        {"tFAW", timings->tFAW},
        {"tCCD", timings->tCCD},
        {"tWR", timings->tWR},
        {"tWTR", timings->tWTR},
        {"tRTP", timings->tRTP},
        {"tRFC", timings->tRFC},
        {"tREFI", timings->tREFI},
    };
    json_t *json = json_pack("{so so}", "part", json_of_text(config->part), "tCK_ns",
                             json_of_time(config->tCK_ps));
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        json_object_set_new(json, figures[i].name, json_integer(figures[i].value));
    return json;
}

static json_t *sdram_use_json(const struct sdram_account *account)
{
    struct statistics clocks = sdram_clocks(account), percentages = sdram_percentages(account),
                      bursts = sdram_bursts(account);
    json_t *json = json_pack("{so so}", "clocks", statistics_json(&clocks), "percent",
                             statistics_json(&percentages));
    json_object_update_new(json, statistics_json(&bursts));
    return json;
}

json_t *forecast_json(const struct forecast *forecast)
{
    struct statistics verdict = forecast_verdict(forecast);
    json_t *json = statistics_json(&verdict);
    json_object_set_new(json, "stages", statistics_table_json(forecast_stages(forecast)));
    return json;
}

json_t *run_json(const struct scenario *scenario, const struct run_result *result,
                 const struct forecast *forecast, const struct warnings *warnings)
{
    const struct run_report report = {scenario, result};
    struct statistics totals = run_totals(&report);
    json_t *json = json_of_verdict(&result->failure);
    json_object_update_new(json, statistics_json(&totals));
    json_object_update_new(json, forecast_json(forecast));
    design_json_add(json, scenario->design);
    json_object_set_new(json, "channels", statistics_table_json(run_channels(&report)));
    json_object_set_new(json, "tasks", statistics_table_json(run_peers(&report)));
    json_object_set_new(json, "masters", statistics_table_json(run_masters(&report)));
    json_object_set_new(json, "sdram", part_json(&scenario->camera.sdram));
    json_object_set_new(json, "sdram_use", sdram_use_json(&result->sdram));
    json_object_set_new(json, "warnings", json_of_warnings(warnings));
    return json;
}
