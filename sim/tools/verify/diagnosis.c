/* Describes a failed case and how to repeat it. */
#include "sim/tools/verify/diagnosis.h"

#include <inttypes.h>
#include <stdlib.h>

#include "sim/base/shell.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/profile/profile.h"
#include "sim/output/report/json.h"
#include "sim/run/simulation.h"
#include "sim/tools/verify/shrink.h"

/* Text that is printed to a stream and ends as a JSON string. */
struct draft {
    FILE *stream;
    char *text;
    size_t size;
};

static bool draft_open(struct draft *draft)
{
    draft->stream = open_memstream(&draft->text, &draft->size);
    return draft->stream != NULL;
}

static json_t *draft_close(struct draft *draft)
{
    json_t *string = fclose(draft->stream) == 0 ? json_of_text(draft->text) : NULL;
    free(draft->text);
    return string;
}

json_t *diagnosis_setup_json(const struct verify_case *test)
{
    struct draft draft;
    if (!draft_open(&draft))
        return NULL;
    case_describe(test, draft.stream);
    return draft_close(&draft);
}

static json_t *close_command(struct draft *draft, const struct campaign *campaign)
{
    char *fault = campaign->fault_text ? shell_quote(campaign->fault_text) : NULL;
    if (fault)
        fprintf(draft->stream, " --inject %s", fault);
    free(fault);
    if (campaign->cameras.design)
        fputs(campaign->cameras.design->options, draft->stream);
    return draft_close(draft);
}

static json_t *verify_command_json(const struct campaign *campaign, uint64_t number)
{
    struct draft draft;
    if (!draft_open(&draft))
        return NULL;
    fprintf(draft.stream, "edmacsim verify --seed %" PRIu64 " --case %" PRIu64, campaign->seed,
            number);
    return close_command(&draft, campaign);
}

/* `run` has no aborts, restarts or back-pressure, so only trying it shows that it fails as well. */
static bool fails_as_a_run(const struct campaign *campaign, const struct verify_case *test,
                           enum verdict verdict)
{
    struct transfer transfers[SIDE_COUNT];
    const struct transfer *used[SIDE_COUNT] = {NULL, NULL};
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (!case_uses(test, side))
            continue;
        transfers[side] = case_transfer_of(&test->rounds[0].sides[side]);
        used[side] = &transfers[side];
        if (case_transfer_bytes(&test->rounds[0].sides[side]) == 0)
            return false;
    }

    struct error ignored;
    struct camera camera;
    struct scenario scenario;
    struct run_result result;
    if (!profile_load(case_camera_name(test->camera), &camera, &ignored))
        return false;
    scenario_init(&scenario, &camera);
    scenario.design = campaign->cameras.design;
    scenario_add_copy(&scenario, used[SIDE_READ], used[SIDE_WRITE]);
    scenario.jobs[scenario.job_count - 1].fault = test->fault;
    bool fails = scenario_validate(&scenario, &ignored) &&
                 scenario_run(&scenario, NULL, &result, &ignored) &&
                 result.failure.verdict == verdict;
    scenario_destroy(&scenario);
    return fails;
}

static json_t *run_command_json(const struct campaign *campaign, const struct verify_case *test)
{
    struct draft draft;
    if (!draft_open(&draft))
        return NULL;
    fprintf(draft.stream, "edmacsim run --camera %s", case_camera_name(test->camera));
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (!case_uses(test, side))
            continue;
        const struct case_transfer *used = &test->rounds[0].sides[side];
        struct transfer transfer = case_transfer_of(used);
        const char *name = side == SIDE_READ ? "read" : "write";
        fprintf(draft.stream, " --%s %s --%s 0x%x --%s-mode %u", name,
                geometry_format(&transfer.geometry).text, side == SIDE_READ ? "src" : "dst",
                transfer.address, name, used->mode);
    }
    return close_command(&draft, campaign);
}

static json_t *played_json(const struct campaign *campaign, const struct verify_case *test,
                           struct failure *failure)
{
    struct case_outcome outcome;
    if (!case_play(test, &campaign->cameras, &outcome, failure))
        return NULL;
    return json_pack("{ss so so}", "result", verdict_name(outcome.verdict), "message",
                     json_of_text(failure->message), "setup", diagnosis_setup_json(test));
}

json_t *diagnosis_json(const struct campaign *campaign, uint64_t number,
                       struct verify_case *smallest)
{
    struct failure failure;
    struct verify_case test = campaign_case(campaign, number);
    json_t *json = played_json(campaign, &test, &failure);
    if (!json)
        return NULL;
    json_object_set_new(json, "case", json_integer((json_int_t)number));
    json_object_set_new(json, "command", verify_command_json(campaign, number));

    enum verdict verdict = failure.verdict;
    case_shrink(&test, verdict, &campaign->cameras, campaign->stop);
    *smallest = test;
    json_t *shrunk = played_json(campaign, &test, &failure);
    if (fails_as_a_run(campaign, &test, verdict))
        json_object_set_new(shrunk, "command", run_command_json(campaign, &test));
    json_object_set_new(json, "shrunk", shrunk);
    return json;
}
