/* Shards that are accepted merge into a report that every writer can print. */
#include "sim/output/report/shard_set.h"
#include "sim/tools/sweep/merge.h"
#include "sim/tools/verify/verify_report.h"
#include "sim/tools/verify/verify_text.h"
#include "tb/fuzz/target.h"

static void print_sweep(const json_t *report)
{
    struct error error = {""};
    sweep_write_table(report, target_sink());
    sweep_write_csv(report, target_sink());
    if (target_accepted(sweep_can_plot(report, &error), &error))
        sweep_write_plot(report, target_sink());
}

static void merge(const struct shard_set *set)
{
    struct error error = {""};
    bool is_sweep = sweep_is_shard(set->reports[0]);
    json_t *report = is_sweep ? sweep_merge(set->reports, set->count, &error)
                              : verify_merge(set->reports, set->count, &error);
    if (!target_accepted(report, &error))
        return;
    REQUIRE(json_is_string(json_object_get(report, "result")));
    if (is_sweep)
        print_sweep(report);
    else
        verify_write_text(report, target_sink(), "", "");
    json_decref(report);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct shard_set set = {0};
    struct error error = {""};
    if (target_accepted(shard_set_read(&set, target_file(data, size), &error) &&
                            shard_set_check_whole(&set, &error),
                        &error))
        merge(&set);
    shard_set_destroy(&set);
    return 0;
}
