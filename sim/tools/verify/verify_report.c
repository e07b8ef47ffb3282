#include "sim/tools/verify/verify_report.h"

#include <inttypes.h>
#include <string.h>

#include "sim/output/report/json.h"

/* More than the longest case gives. */
#define CASE_BEATS_MAX 4000000

static json_t *coverage_json(const struct tally *tally)
{
    json_t *bins = json_object(), *missed = json_array();
    for (enum bin bin = 0; bin < BIN_COUNT; bin++) {
        struct label name = bin_name(bin);
        json_object_set_new(bins, name.text, json_integer((json_int_t)tally->bins[bin]));
        if (tally->bins[bin] == 0)
            json_array_append_new(missed, json_string(name.text));
    }
    return json_pack("{si si so so}", "filled", BIN_COUNT - (int)json_array_size(missed), "total",
                     BIN_COUNT, "missed", missed, "bins", bins);
}

json_t *verify_report(uint64_t seed, const struct tally *tally, json_t *failure, bool injected,
                      bool interrupted)
{
    json_t *coverage = coverage_json(tally);
    size_t missed = json_array_size(json_object_get(coverage, "missed"));
    struct warnings warnings = {0};
    if (missed > 0 && !failure && !interrupted)
        warnings_add(&warnings, "missed-bins", "%zu of %d coverage bins %s missed; raise --count",
                     missed, BIN_COUNT, missed == 1 ? "was" : "were");
    if (injected && !failure && !interrupted)
        warnings_add(&warnings, "fault-unseen",
                     "no case failed, so none shows the injected fault; name an earlier beat");

    const char *result = failure ? json_string_value(json_object_get(failure, "result"))
                                 : verdict_name(interrupted ? VERDICT_INTERRUPTED : VERDICT_PASS);
    return json_pack("{ss sI sI sI sI so* so so}", "result", result, "seed", (json_int_t)seed,
                     "cases", (json_int_t)tally->cases, "failed_cases",
                     (json_int_t)tally->failed_cases, "beats_checked", (json_int_t)tally->beats,
                     "failure", failure, "warnings", json_of_warnings(&warnings), "coverage",
                     coverage);
}

json_t *verify_report_shard(const struct campaign *campaign)
{
    return json_pack("{si si ss ss sI sI ss?}", "index", (int)campaign->shard.index, "count",
                     (int)campaign->shard.count, "command", "verify", "version", EDMACSIM_VERSION,
                     "seed", (json_int_t)campaign->seed, "cases", (json_int_t)campaign->case_count,
                     "inject", campaign->fault_text);
}

static bool read_count(const json_t *object, const char *key, uint64_t most, uint64_t *count,
                       struct error *error)
{
    const json_t *value = json_object_get(object, key);
    *count = (uint64_t)json_integer_value(value);
    return (json_is_integer(value) && *count <= most) ||
           error_set(error, "its '%s' is missing or impossible", key);
}

static bool read_bins(const json_t *report, struct tally *tally, struct error *error)
{
    const json_t *bins = json_object_get(json_object_get(report, "coverage"), "bins");
    for (enum bin bin = 0; bin < BIN_COUNT; bin++)
        if (!read_count(bins, bin_name(bin).text, tally->cases, &tally->bins[bin], error))
            return false;
    return json_object_size(bins) == BIN_COUNT ||
           error_set(error, "it has coverage bins that this program does not know");
}

static bool read_failure(const json_t *report, struct tally *tally, struct error *error)
{
    const json_t *failure = json_object_get(report, "failure");
    const json_t *result = json_object_get(report, "result");
    bool passed = json_is_string(result) &&
                  strcmp(json_string_value(result), verdict_name(VERDICT_PASS)) == 0;
    if (tally->failed_cases == 0)
        return (passed && !failure) ||
               error_set(error, "no case failed, but its 'result' is not \"pass\"");
    if (passed || !json_is_string(result) ||
        !json_equal(result, json_object_get(failure, "result")))
        return error_set(error, "its 'result' does not fit its failed cases");
    return read_count(failure, "case", CAMPAIGN_CASES_MAX, &tally->first_failed_case, error) &&
           (tally->first_failed_case > 0 || error_set(error, "its failed case has no number"));
}

static bool read_shard(const json_t *report, struct shard shard, struct tally *tally,
                       struct error *error)
{
    uint64_t total;
    *tally = (struct tally){0};
    if (!read_count(json_object_get(report, "shard"), "cases", CAMPAIGN_CASES_MAX, &total, error))
        return false;
    uint64_t size = shard_size(shard, total);
    if (!read_count(report, "cases", size, &tally->cases, error))
        return false;
    if (tally->cases < size)
        return error_set(error, "it was stopped after %" PRIu64 " of its %" PRIu64 " cases",
                         tally->cases, size);
    return read_count(report, "failed_cases", size, &tally->failed_cases, error) &&
           read_count(report, "beats_checked", size * CASE_BEATS_MAX, &tally->beats, error) &&
           read_failure(report, tally, error) && read_bins(report, tally, error);
}

json_t *verify_merge(json_t *const *reports, size_t count, struct error *error)
{
    struct tally sum = {0}, part;
    json_t *failure = NULL;
    uint64_t seed = 0;
    for (size_t i = 0; i < count; i++) {
        struct shard shard = {(uint32_t)i + 1, (uint32_t)count};
        if (!read_shard(reports[i], shard, &part, error) ||
            !read_count(json_object_get(reports[i], "shard"), "seed", INT64_MAX, &seed, error)) {
            error_prepend(error, "run shard %u/%u again", shard.index, shard.count);
            return NULL;
        }
        tally_add(&sum, &part);
        if (part.failed_cases > 0 && part.first_failed_case == sum.first_failed_case)
            failure = json_object_get(reports[i], "failure");
    }
    bool injected = json_is_string(json_object_get(json_object_get(reports[0], "shard"), "inject"));
    return verify_report(seed, &sum, json_incref(failure), injected, false);
}
