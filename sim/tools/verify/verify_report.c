/* Builds and merges the JSON reports of campaigns. */
#include "sim/tools/verify/verify_report.h"

#include <inttypes.h>
#include <string.h>

#include "sim/output/report/design_json.h"
#include "sim/output/report/json.h"

/* More than the longest case gives. */
#define CASE_BEATS_MAX 4000000

/* `bins` has the count of each bin under its name. The result takes it over. */
static json_t *coverage_json(json_t *bins)
{
    json_t *missed = json_array();
    for (void *at = json_object_iter(bins); at; at = json_object_iter_next(bins, at))
        if (json_integer_value(json_object_iter_value(at)) == 0)
            json_array_append_new(missed, json_string(json_object_iter_key(at)));
    int total = (int)json_object_size(bins);
    return json_pack("{si si so so}", "filled", total - (int)json_array_size(missed), "total",
                     total, "missed", missed, "bins", bins);
}

static json_t *bins_json(const struct tally *tally)
{
    json_t *bins = json_object();
    for (enum bin bin = 0; bin < BIN_COUNT; bin++)
        json_object_set_new(bins, bin_name(bin).text, json_integer((json_int_t)tally->bins[bin]));
    return bins;
}

static json_t *report_with_bins(uint64_t seed, const struct tally *tally, json_t *bins,
                                json_t *failure, bool injected, bool interrupted)
{
    json_t *coverage = coverage_json(bins);
    size_t missed = json_array_size(json_object_get(coverage, "missed"));
    struct warnings warnings = {0};
    if (missed > 0 && !failure && !interrupted)
        warnings_add(&warnings, "missed-bins", "%zu of %zu coverage bins %s missed; raise --count",
                     missed, json_object_size(bins), missed == 1 ? "was" : "were");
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

json_t *verify_report(uint64_t seed, const struct tally *tally, json_t *failure, bool injected,
                      bool interrupted)
{
    return report_with_bins(seed, tally, bins_json(tally), failure, injected, interrupted);
}

json_t *verify_report_shard(const struct campaign *campaign)
{
    json_t *shard = json_pack("{si si ss ss sI sI ss?}", "index", (int)campaign->shard.index,
                              "count", (int)campaign->shard.count, "command", "verify", "version",
                              EDMACSIM_VERSION, "seed", (json_int_t)campaign->seed, "cases",
                              (json_int_t)campaign->case_count, "inject", campaign->fault_text);
    design_json_add(shard, campaign->cameras.design);
    return shard;
}

static bool read_count(const json_t *object, const char *key, uint64_t most, uint64_t *count,
                       struct error *error)
{
    const json_t *value = json_object_get(object, key);
    *count = (uint64_t)json_integer_value(value);
    return (json_is_integer(value) && *count <= most) ||
           error_set(error, "its '%s' is missing or impossible", key);
}

static json_t *bins_of(const json_t *report)
{
    return json_object_get(json_object_get(report, "coverage"), "bins");
}

/* Such as "line.empty". The name is printed, so it must not steer the terminal. */
static bool is_bin_name(const char *name)
{
    size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-_.");
    return name[length] == '\0' && length < sizeof(struct label) && strchr(name, '.');
}

/* The bins that the shards must have, each at 0. Another release may have counted other bins. */
static json_t *empty_bins(const json_t *report)
{
    const char *version =
        json_string_value(json_object_get(json_object_get(report, "shard"), "version"));
    json_t *stored = bins_of(report);
    if (!version || strcmp(version, EDMACSIM_VERSION) == 0 || json_object_size(stored) == 0)
        return bins_json(&(struct tally){0});

    json_t *bins = json_object();
    for (void *at = json_object_iter(stored); at; at = json_object_iter_next(stored, at))
        if (is_bin_name(json_object_iter_key(at)))
            json_object_set_new(bins, json_object_iter_key(at), json_integer(0));
    return bins;
}

static bool add_bins(const json_t *report, uint64_t cases, json_t *sums, struct error *error)
{
    for (void *at = json_object_iter(sums); at; at = json_object_iter_next(sums, at)) {
        json_t *sum = json_object_iter_value(at);
        uint64_t count;
        if (!read_count(bins_of(report), json_object_iter_key(at), cases, &count, error))
            return false;
        json_integer_set(sum, json_integer_value(sum) + (json_int_t)count);
    }
    return json_object_size(bins_of(report)) == json_object_size(sums) ||
           error_set(error, "it has coverage bins that its release does not have");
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
           read_failure(report, tally, error);
}

json_t *verify_merge(json_t *const *reports, size_t count, struct error *error)
{
    struct tally sum = {0}, part;
    json_t *failure = NULL, *bins = empty_bins(reports[0]);
    uint64_t seed = 0;
    for (size_t i = 0; i < count; i++) {
        struct shard shard = {(uint32_t)i + 1, (uint32_t)count};
        if (!read_shard(reports[i], shard, &part, error) ||
            !add_bins(reports[i], part.cases, bins, error) ||
            !read_count(json_object_get(reports[i], "shard"), "seed", INT64_MAX, &seed, error)) {
            error_prepend(error, "run shard %u/%u again", shard.index, shard.count);
            json_decref(bins);
            return NULL;
        }
        tally_add(&sum, &part);
        if (part.failed_cases > 0 && part.first_failed_case == sum.first_failed_case)
            failure = json_object_get(reports[i], "failure");
    }
    bool injected = json_is_string(json_object_get(json_object_get(reports[0], "shard"), "inject"));
    json_t *merged = report_with_bins(seed, &sum, bins, json_incref(failure), injected, false);
    design_json_copy(merged, json_object_get(reports[0], "shard"));
    return merged;
}
