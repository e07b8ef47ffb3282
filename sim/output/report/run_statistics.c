/* Declares each statistic of a run: its key, its value and unit, its meaning and its column. */
#include "sim/output/report/run_statistics.h"

#include <math.h>

#include "models/peers/peer_kinds.h"
#include "sim/output/report/estimate.h"

static struct value count(uint64_t number)
{
    return value_of((double)number, UNIT_COUNT);
}

static struct value bytes(uint64_t number)
{
    return value_of((double)number, UNIT_BYTES);
}

static struct value picoseconds(uint64_t time_ps)
{
    return value_of((double)time_ps, UNIT_PS);
}

static double percent(uint64_t part, uint64_t whole)
{
    return whole ? 100 * (double)part / (double)whole : 0;
}

struct statistics run_totals(const struct run_report *report)
{
    const struct scenario *scenario = report->scenario;
    const struct run_result *result = report->result;
    struct statistics all = {0};
    statistics_add(&all, "camera", value_of_text(scenario->camera.name), "the profile's name");
    statistics_add(&all, "time_ns", picoseconds(result->time_ps), "the length of the run");
    statistics_add(&all, "bytes", bytes(result->bytes),
                   "the sum of all streams; a copied byte counts once");
    statistics_add(&all, "mb_per_s", value_of(result->mb_per_s, UNIT_MB_PER_S),
                   "those bytes over the time until all were served; MB is 10^6 bytes");
    statistics_add(&all, "limit", value_of_text(estimate_limit(scenario, result)),
                   "what set the pace");
    statistics_add(&all, "prediction", value_of(estimate_is_prediction(scenario), UNIT_YES_NO),
                   "true if no measurement backs the speed");
    statistics_add(&all, "rows_conflict",
                   value_of(estimate_rows_conflict(scenario, result), UNIT_YES_NO),
                   "true if a controller that reorders bursts could be faster");
    statistics_add(&all, "beats_checked", count(result->beats_checked),
                   "the beats of all channels");
    return all;
}

struct statistics forecast_verdict(const struct forecast *forecast)
{
    bool drops = forecast->outlook == OUTLOOK_FALLS_BEHIND && forecast->drop.cause != DROP_NONE;
    bool is_known = forecast->outlook != OUTLOOK_NONE;
    struct statistics all = {0};
    statistics_add(
        &all, "keeps_up",
        value_or_null(is_known, value_of(forecast->outlook == OUTLOOK_KEEPS_UP, UNIT_YES_NO)),
        "true if it could go on for ever; null if nothing has a frame rate");
    statistics_add(&all, "first_dropped_frame", value_or_null(drops, count(forecast->drop.frame)),
                   "the frame, from 0, that a long enough run would drop first; null if none");
    struct value seconds = value_of(forecast->drop_seconds, UNIT_SECONDS);
    seconds.json_decimals = 6;
    statistics_add(&all, "seconds", value_or_null(drops, seconds),
                   "the length of the frames before it; null if none is dropped");
    statistics_add(&all, "extrapolated",
                   value_or_null(is_known, value_of(forecast->is_extrapolated, UNIT_YES_NO)),
                   "false if a simulation ran up to the failure");
    return all;
}

static struct statistics stage_row(const void *source, size_t index)
{
    const struct stage_rates *stage = &((const struct forecast *)source)->stages[index];
    struct statistics all = {0};
    statistics_add(&all, "name", value_of_text(stage->name.text),
                   "a channel with its device, a copy or a peer");
    statistics_show(&all, (struct column){"stage", -20});
    statistics_add(&all, "fps", value_of(stage->fps, UNIT_FPS), "the rate that it has to sustain");
    statistics_show(&all, (struct column){"fps", 9});
    statistics_add(&all, "needed_mb_per_s", value_of(stage->needed_mb_per_s, UNIT_MB_PER_S),
                   "the bytes of its frame, times that rate");
    statistics_show(&all, (struct column){"needed MB/s", 13});
    statistics_add(&all, "available_mb_per_s", value_of(stage->available_mb_per_s, UNIT_MB_PER_S),
                   "its speed while it works, beside the other stages");
    statistics_show(&all, (struct column){"available MB/s", 16});
    statistics_add(&all, "load_percent", value_of(100 * stage->load, UNIT_PERCENT),
                   "needed over available; above 100, it falls behind");
    statistics_show(&all, (struct column){"load", 9});
    return all;
}

struct statistics_table forecast_stages(const struct forecast *forecast)
{
    return (struct statistics_table){forecast->stage_count, stage_row, forecast};
}

static void add_channel_identity(struct statistics *all, const struct channel_result *channel)
{
    const char *direction = channel_reads(channel->channel) ? "read" : "write";
    struct label name;
    snprintf(name.text, sizeof(name.text), "%-5s %2u", direction, channel->channel);
    statistics_add(all, NULL, value_of_text(name.text), NULL);
    statistics_show(all, (struct column){"channel", -8});
    statistics_add(all, "channel", count(channel->channel), "the channel's number");
    statistics_add(all, "direction", value_of_text(direction), "read or write");
    statistics_add(all, "connection", count(channel->connection), "the connection's number");
    statistics_add(all, "mode", bytes(channel->mode), "the most that one beat moves");
    statistics_show(all, (struct column){"mode", 6});
}

static void add_channel_work(struct statistics *all, const struct channel_result *channel)
{
    statistics_add(all, "frames", count(channel->frames), "the transfers that it finished");
    statistics_add(all, "bytes", bytes(channel->bytes), "what the bus moved for it");
    statistics_show(all, (struct column){"bytes", 12});
    statistics_add(all, "beats", count(channel->beats), "the beats that were checked");
    statistics_show(all, (struct column){"beats", 11});
    statistics_add(all, "bursts", count(channel->bus.bursts), "the bursts that the bus served");
    statistics_add(all, "end_address", value_of(channel->end_address, UNIT_ADDRESS),
                   "its address register at the end");
    statistics_show(all, (struct column){"end address", 13});
}

static void add_channel_timing(struct statistics *all, const struct channel_result *channel)
{
    statistics_add(all, "mb_per_s", value_of(channel->mb_per_s, UNIT_MB_PER_S),
                   "its speed while it was busy");
    statistics_show(all, (struct column){"MB/s", 8});
    statistics_add(all, "busy_ns", picoseconds(channel->busy_ps),
                   "from start to interrupt, over all frames");
    statistics_add(all, "stall_ns", picoseconds(channel->stall_ps),
                   "the time in which it offered a beat that was not taken");
    statistics_add(all, "stall_percent",
                   value_of(percent(channel->stall_ps, channel->busy_ps), UNIT_PERCENT),
                   "that time, as a share of its busy time");
    statistics_show(all, (struct column){"stalled", 9});
    statistics_add(all, "latency_mean_ns", value_of(master_mean_latency_ps(&channel->bus), UNIT_PS),
                   "the mean time from asking for the bus to being served");
    statistics_show(all, (struct column){"latency ns", 12});
    statistics_add(all, "latency_max_ns", picoseconds(channel->bus.latency_max_ps),
                   "the longest such time");
    statistics_show(all, (struct column){"worst", 8});
}

/* The built-in RTL hardly ever pauses, so the text shows this only for a user's design. */
static void add_channel_pace(struct statistics *all, const struct run_report *report,
                             const struct channel_result *channel)
{
    uint64_t clocks = channel->beats + channel->pause_clocks;
    double pace = clocks ? (double)channel->beats / (double)clocks : 0;
    statistics_add(
        all, "beats_per_clock",
        value_or_null(report->result->failure.verdict == VERDICT_PASS, value_of(pace, UNIT_RATIO)),
        "the RTL's own pace, without the stalled clocks; null after a failure");
    if (report->scenario->design)
        statistics_show(all, (struct column){"beats/clock", 13});
}

static struct statistics channel_row(const void *source, size_t index)
{
    const struct run_report *report = source;
    struct statistics all = {0};
    add_channel_identity(&all, &report->result->channels[index]);
    add_channel_work(&all, &report->result->channels[index]);
    add_channel_timing(&all, &report->result->channels[index]);
    add_channel_pace(&all, report, &report->result->channels[index]);
    return all;
}

static void add_peer_words(struct statistics *all, const struct peer_stats *stats,
                           unsigned word_bytes)
{
    uint64_t words = word_bytes ? peer_stats_bytes(stats) / word_bytes : 0;
    uint64_t first_word = word_bytes ? stats->first_address / word_bytes : 0;
    statistics_add(all, "words", value_or_absent(word_bytes > 0, count(words)),
                   "the words that it moved; only for a peer that counts in words");
    statistics_show(all, (struct column){"words", 8});
    statistics_add(all, "first_word", value_or_absent(word_bytes > 0, count(first_word)),
                   "its first address in words; only for such a peer");
    statistics_show(all, (struct column){"first word", 12});
}

static struct statistics peer_row(const void *source, size_t index)
{
    const struct run_report *report = source;
    const struct peer_job *job = &report->scenario->peer_jobs[index];
    const struct peer_result *peer = &report->result->peer_jobs[index];
    const struct peer_stats *stats = &peer->stats;
    struct statistics all = {0};
    statistics_add(&all, "name", value_of_text(peer_label(job->kind, job->number).text),
                   "the peer's kind and number");
    statistics_show(&all, (struct column){"peer", -9});
    statistics_add(&all, "frames", count(stats->passes), "the passes that it finished");
    statistics_add(&all, "interrupts", count(stats->interrupts), "the interrupts that it raised");
    statistics_add(&all, "bytes_read", bytes(stats->bytes[false]), "what it read from memory");
    statistics_show(&all, (struct column){"bytes read", 12});
    statistics_add(&all, "bytes_written", bytes(stats->bytes[true]), "what it wrote to memory");
    statistics_show(&all, (struct column){"written", 12});
    statistics_add(&all, "first_address", value_of(stats->first_address, UNIT_ADDRESS),
                   "where its first access went");
    statistics_show(&all, (struct column){"first address", 15});
    statistics_add(&all, "mb_per_s", value_of(peer->mb_per_s, UNIT_MB_PER_S),
                   "its speed while it was busy; a copied byte counts once");
    statistics_show(&all, (struct column){"MB/s", 8});
    statistics_add(&all, "busy_ns", picoseconds(stats->busy_ps),
                   "from start to end, over all passes");
    statistics_show(&all, (struct column){"busy", 12, .shows_unit = true});
    add_peer_words(&all, stats, job->kind->word_bytes);
    return all;
}

static struct statistics master_row(const void *source, size_t index)
{
    const struct run_report *report = source;
    const struct master_result *master = &report->result->masters[index];
    struct statistics all = {0};
    statistics_add(&all, "name", value_of_text(master->name.text), "a channel or a peer");
    statistics_show(&all, (struct column){"master", -18});
    statistics_add(&all, "device", value_of_text(master->device),
                   "the device on its connection; null if there is none");
    statistics_show(&all, (struct column){"device", -10});
    statistics_add(&all, "frames", count(master->frames), "the frames that it finished");
    statistics_show(&all, (struct column){"frames", 6});
    statistics_add(&all, "bytes", bytes(master->bus.bytes), "what the bus moved for it");
    statistics_add(&all, "bus_percent", value_of(master->bus_percent, UNIT_PERCENT),
                   "the SDRAM's clocks that carried its data");
    statistics_show(&all, (struct column){"bus share", 11});
    statistics_add(&all, "latency_max_ns", picoseconds(master->bus.latency_max_ps),
                   "the longest time from asking for the bus to being served");
    statistics_show(&all, (struct column){"worst latency", 15, .shows_unit = true});
    statistics_add(&all, "fifo_headroom_bytes",
                   value_or_null(master->headroom_bytes != NO_HEADROOM,
                                 value_of((double)master->headroom_bytes, UNIT_BYTES)),
                   "the least that its FIFOs had left; null if it can wait");
    statistics_show(&all, (struct column){"FIFO headroom", 15, .shows_unit = true});
    return all;
}

struct statistics_table run_channels(const struct run_report *report)
{
    return (struct statistics_table){report->result->channel_count, channel_row, report};
}

struct statistics_table run_peers(const struct run_report *report)
{
    return (struct statistics_table){report->scenario->peer_job_count, peer_row, report};
}

struct statistics_table run_masters(const struct run_report *report)
{
    return (struct statistics_table){report->result->master_count, master_row, report};
}

struct statistics sdram_bursts(const struct sdram_account *account)
{
    struct value row_hits = value_of(percent(account->row_hits, account->requests), UNIT_PERCENT);
    row_hits.json_decimals = 2;
    struct statistics all = {0};
    statistics_add(&all, "row_hit_percent", row_hits, "the bursts that found their row open");
    statistics_add(&all, "useful_bytes", bytes(account->useful_bytes),
                   "what the masters asked for");
    statistics_add(&all, "wasted_bytes", bytes(account->moved_bytes - account->useful_bytes),
                   "what partial bursts moved besides");
    return all;
}

struct statistics sdram_clocks(const struct sdram_account *account)
{
    struct statistics all = {0};
    statistics_add(&all, "data", count(account->data_clocks), "the clocks that carried data");
    statistics_show(&all, (struct column){"data"});
    statistics_add(&all, "row_changes", count(account->row_change_clocks),
                   "the clocks lost in closing and opening rows");
    statistics_show(&all, (struct column){"row changes"});
    statistics_add(&all, "turnaround", count(account->turnaround_clocks),
                   "the clocks lost in switching between reads and writes");
    statistics_show(&all, (struct column){"turnaround"});
    statistics_add(&all, "refresh", count(account->refresh_clocks), "the clocks lost to refresh");
    statistics_show(&all, (struct column){"refresh"});
    statistics_add(&all, "idle", count(account->idle_clocks), "the clocks with nothing to do");
    statistics_show(&all, (struct column){"idle"});
    return all;
}

struct statistics sdram_percentages(const struct sdram_account *account)
{
    struct statistics all = sdram_clocks(account);
    double all_clocks = 0, clocks_so_far = 0, per_mille_so_far = 0;
    for (size_t i = 0; i < all.count; i++)
        all_clocks += all.items[i].value.number;

    /* Rounding the running total, and not each share, keeps the sum exact. */
    for (size_t i = 0; i < all.count; i++) {
        clocks_so_far += all.items[i].value.number;
        double per_mille = all_clocks > 0 ? round(1000 * clocks_so_far / all_clocks) : 0;
        all.items[i].value = value_of((per_mille - per_mille_so_far) / 10, UNIT_PERCENT);
        per_mille_so_far = per_mille;
    }
    return all;
}

static void print_legend(FILE *stream, const char *path, struct statistics all)
{
    fputc('\n', stream);
    statistics_print_legend(stream, &all, path);
}

/* The declarations need a run to describe, and an empty one will do. */
void run_print_legend(FILE *stream)
{
    const struct scenario scenario = {.peer_jobs = {{.kind = peer_kinds[0]}}};
    const struct run_result result = {.failure.verdict = VERDICT_INTERRUPTED};
    const struct forecast forecast = {0};
    const struct run_report report = {&scenario, &result};
    fputs("Each line gives a key of --json, its unit, its meaning and [its heading in the text].\n",
          stream);
    print_legend(stream, "", run_totals(&report));
    print_legend(stream, "", forecast_verdict(&forecast));
    print_legend(stream, "stages[].", stage_row(&forecast, 0));
    print_legend(stream, "channels[].", channel_row(&report, 0));
    print_legend(stream, "tasks[].", peer_row(&report, 0));
    print_legend(stream, "masters[].", master_row(&report, 0));
    print_legend(stream, "sdram_use.clocks.", sdram_clocks(&result.sdram));
    print_legend(stream, "sdram_use.percent.", sdram_percentages(&result.sdram));
    print_legend(stream, "sdram_use.", sdram_bursts(&result.sdram));
}
