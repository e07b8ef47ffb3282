#include "sim/output/report/run_text.h"

#include <inttypes.h>
#include <string.h>

#include "sim/output/report/estimate.h"
#include "sim/output/report/sdram_shares.h"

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

static void print_channel(FILE *stream, const struct channel_result *channel)
{
    double stalled_percent =
        channel->busy_ps ? 100 * (double)channel->stall_ps / (double)channel->busy_ps : 0;
    fprintf(stream,
            "%-5s %2u  %4u %11" PRIu64 " %10" PRIu64 "   0x%08x %7.1f %7.1f%% %11.0f %7.0f\n",
            channel_reads(channel->channel) ? "read" : "write", channel->channel, channel->mode,
            channel->bytes, channel->beats, channel->end_address, channel->mb_per_s,
            stalled_percent, master_mean_latency_ps(&channel->bus) / PS_PER_NS,
            (double)channel->bus.latency_max_ps / PS_PER_NS);
}

static void print_peer(FILE *stream, const struct peer_job *peer_job,
                       const struct peer_result *result)
{
    const struct peer_stats *stats = &result->stats;
    unsigned word_bytes = peer_job->kind->word_bytes;
    fprintf(stream, "%-9s %11" PRIu64 " %11" PRIu64 "     0x%08x %7.1f %11s",
            peer_label(peer_job->kind, peer_job->number).text, stats->bytes[false],
            stats->bytes[true], stats->first_address, result->mb_per_s,
            time_label(stats->busy_ps).text);
    if (word_bytes)
        fprintf(stream, "  %" PRIu64 " words from %u", peer_stats_bytes(stats) / word_bytes,
                stats->first_address / word_bytes);
    fputc('\n', stream);
}

static void print_master(FILE *stream, const struct master_result *master)
{
    fprintf(stream, "%-17s %-9s %6" PRIu64 " %9.1f%% %14s", master->name.text,
            master->device ? master->device : "-", master->frames, master->bus_percent,
            time_label(master->bus.latency_max_ps).text);
    if (master->headroom_bytes == NO_HEADROOM)
        fprintf(stream, " %14s\n", "-");
    else
        fprintf(stream, " %8" PRId64 " bytes\n", master->headroom_bytes);
}

static void print_sdram(FILE *stream, const struct sdram_config *config,
                        const struct sdram_account *account)
{
    struct sdram_shares shares = sdram_shares_of(account);
    fprintf(stream, "\nSDRAM     %s on %u bits\n  clocks  ", config->part, config->bus_bits);
    for (unsigned i = 0; i < SDRAM_SHARES; i++)
        fprintf(stream, "%s %.1f%%%s", shares.items[i].words, shares.items[i].per_mille / 10.0,
                i + 1 < SDRAM_SHARES ? ", " : "\n");
    fprintf(stream, "  bursts  %.1f%% hit an open row; partial ones wasted %" PRIu64 " bytes\n",
            shares.row_hit_percent, shares.wasted_bytes);
}

void run_text_figures(FILE *stream, const struct scenario *scenario,
                      const struct run_result *result)
{
    fprintf(stream, "\n%s: %" PRIu64 " bytes in %s, %.1f MB/s\n", scenario->camera.name,
            result->bytes, time_label(result->time_ps).text, result->mb_per_s);
    if (result->failure.verdict == VERDICT_PASS)
        fprintf(stream, "limit: %s; %s\n", estimate_limit(scenario, result),
                estimate_is_prediction(scenario)
                    ? "a prediction, since no speed was measured with this mode or profile"
                    : "the profile is a fit to measured copies");
    if (result->channel_count > 0)
        fputs("\nchannel   mode       bytes      beats  end address    MB/s  stalled  latency ns   "
              "worst\n",
              stream);
    for (size_t i = 0; i < result->channel_count; i++)
        print_channel(stream, &result->channels[i]);
    if (scenario->peer_job_count > 0)
        fputs("\npeer       bytes read     written  first address    MB/s        busy\n", stream);
    for (size_t i = 0; i < scenario->peer_job_count; i++)
        print_peer(stream, &scenario->peer_jobs[i], &result->peer_jobs[i]);
    if (scenario->file_name)
        fputs("\nmaster            device    frames  bus share  worst latency  FIFO headroom\n",
              stream);
    for (size_t i = 0; scenario->file_name && i < result->master_count; i++)
        print_master(stream, &result->masters[i]);
    print_sdram(stream, &scenario->camera.sdram, &result->sdram);
}
