/* Arranges a run's statistics as sentences and tables. */
#include "sim/output/report/run_text.h"

#include <inttypes.h>
#include <string.h>

#include "sim/output/report/estimate.h"
#include "sim/output/report/run_statistics.h"

void run_text_verdict(FILE *stream, const struct run_result *result, const char *colour,
                      const char *plain)
{
    const char *word = verdict_name(result->failure.verdict);
    fprintf(stream, "%s%s%s", colour, word, plain);
    if (result->failure.verdict != VERDICT_PASS)
        fputs(result->failure.message + strlen(word), stream);
    else if (result->channel_count == 0)
        fprintf(stream, ": checked each byte's address and value, and %" PRIu64 " KiB of memory\n",
                result->memory_bytes_compared / 1024);
    else
        fprintf(stream,
                ": checked %" PRIu64 " beats, their data, each end address and interrupt, and "
                "%" PRIu64 " KiB of memory\n",
                result->beats_checked, result->memory_bytes_compared / 1024);
}

static void print_sdram(FILE *stream, const struct sdram_config *config,
                        const struct sdram_account *account)
{
    struct statistics shares = sdram_percentages(account), bursts = sdram_bursts(account);
    fprintf(stream, "\nSDRAM     %s on %u bits\n  clocks  ", config->part, config->bus_bits);
    for (size_t i = 0; i < shares.count; i++)
        fprintf(stream, "%s %.1f%%%s", shares.items[i].column.heading, shares.items[i].value.number,
                i + 1 < shares.count ? ", " : "\n");
    statistics_print(
        stream, &bursts,
        "  bursts  {row_hit_percent} hit an open row; partial ones wasted {wasted_bytes}\n");
}

static size_t count_streams(const struct scenario *scenario)
{
    size_t count = scenario->peer_job_count;
    for (size_t i = 0; i < scenario->job_count; i++)
        count += job_counts_in_total(&scenario->jobs[i]);
    return count;
}

void run_text_figures(FILE *stream, const struct scenario *scenario,
                      const struct run_result *result, const struct forecast *forecast)
{
    const struct run_report report = {scenario, result};
    struct statistics totals = run_totals(&report);
    statistics_table_print(stream, forecast_stages(forecast));
    statistics_print(stream, &totals, "\n{camera}: {bytes} in {time_ns}");
    /* With a frame rate, that sum over the whole run is no stage's speed; nor after a failure. */
    if (forecast->outlook == OUTLOOK_NONE && result->failure.verdict == VERDICT_PASS)
        statistics_print(stream, &totals, ", {mb_per_s}");
    fputs(count_streams(scenario) > 1 ? ", summed over all streams\n" : "\n", stream);
    if (result->failure.verdict == VERDICT_PASS)
        estimate_write(stream, scenario, result);
    if (scenario->design)
        fprintf(stream, "every channel is your %s\n", scenario->design->top);
    statistics_table_print(stream, run_channels(&report));
    statistics_table_print(stream, run_peers(&report));
    if (scenario->file_name)
        statistics_table_print(stream, run_masters(&report));
    print_sdram(stream, &scenario->camera.sdram, &result->sdram);
}
