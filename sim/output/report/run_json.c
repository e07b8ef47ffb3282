#include "sim/output/report/run_json.h"

#include "sim/output/report/estimate.h"
#include "sim/output/report/json.h"
#include "sim/output/report/sdram_shares.h"

static json_t *count_json(uint64_t count)
{
    return json_integer((json_int_t)count);
}

static json_t *channel_json(const struct channel_result *channel)
{
    json_t *json = json_object();
    json_object_set_new(json, "channel", count_json(channel->channel));
    json_object_set_new(json, "direction",
                        json_string(channel_reads(channel->channel) ? "read" : "write"));
    json_object_set_new(json, "connection", count_json(channel->connection));
    json_object_set_new(json, "mode", count_json(channel->mode));
    json_object_set_new(json, "frames", count_json(channel->frames));
    json_object_set_new(json, "bytes", count_json(channel->bytes));
    json_object_set_new(json, "beats", count_json(channel->beats));
    json_object_set_new(json, "bursts", count_json(channel->bus.bursts));
    json_object_set_new(json, "end_address", count_json(channel->end_address));
    json_object_set_new(json, "mb_per_s", json_of_decimal(channel->mb_per_s, 3));
    json_object_set_new(json, "busy_ns", json_of_time((double)channel->busy_ps));
    json_object_set_new(json, "stall_ns", json_of_time((double)channel->stall_ps));
    json_object_set_new(json, "latency_mean_ns",
                        json_of_time(master_mean_latency_ps(&channel->bus)));
    json_object_set_new(json, "latency_max_ns", json_of_time((double)channel->bus.latency_max_ps));
    return json;
}

static json_t *peer_json(const struct peer_job *peer_job, const struct peer_result *result)
{
    const struct peer_stats *stats = &result->stats;
    unsigned word_bytes = peer_job->kind->word_bytes;
    json_t *json = json_pack("{ss}", "name", peer_label(peer_job->kind, peer_job->number).text);
    json_object_set_new(json, "frames", count_json(stats->passes));
    json_object_set_new(json, "interrupts", count_json(stats->interrupts));
    json_object_set_new(json, "bytes_read", count_json(stats->bytes[false]));
    json_object_set_new(json, "bytes_written", count_json(stats->bytes[true]));
    json_object_set_new(json, "first_address", count_json(stats->first_address));
    if (word_bytes) {
        json_object_set_new(json, "words", count_json(peer_stats_bytes(stats) / word_bytes));
        json_object_set_new(json, "first_word", count_json(stats->first_address / word_bytes));
    }
    json_object_set_new(json, "mb_per_s", json_of_decimal(result->mb_per_s, 3));
    json_object_set_new(json, "busy_ns", json_of_time((double)stats->busy_ps));
    return json;
}

static json_t *master_json(const struct master_result *master)
{
    json_t *json = json_pack("{ss ss?}", "name", master->name.text, "device", master->device);
    json_object_set_new(json, "bytes", count_json(master->bus.bytes));
    json_object_set_new(json, "bus_percent", json_of_decimal(master->bus_percent, 3));
    json_object_set_new(json, "latency_max_ns", json_of_time((double)master->bus.latency_max_ps));
    json_object_set_new(
        json, "fifo_headroom_bytes",
        master->headroom_bytes == NO_HEADROOM ? json_null() : json_integer(master->headroom_bytes));
    return json;
}

static void add_peers(json_t *json, const struct scenario *scenario,
                      const struct run_result *result)
{
    json_t *peer_jobs = json_array(), *masters = json_array();
    for (size_t i = 0; i < scenario->peer_job_count; i++)
        json_array_append_new(peer_jobs, peer_json(&scenario->peer_jobs[i], &result->peer_jobs[i]));
    for (size_t i = 0; i < result->master_count; i++)
        json_array_append_new(masters, master_json(&result->masters[i]));
    json_object_set_new(json, "tasks", peer_jobs);
    json_object_set_new(json, "masters", masters);
}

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
        json_object_set_new(json, figures[i].name, count_json(figures[i].value));
    return json;
}

static json_t *sdram_use_json(const struct sdram_account *account)
{
    struct sdram_shares shares = sdram_shares_of(account);
    json_t *clocks = json_object(), *percent = json_object();
    for (unsigned i = 0; i < SDRAM_SHARES; i++) {
        const struct sdram_share *share = &shares.items[i];
        json_object_set_new(clocks, share->key, count_json(share->clocks));
        json_object_set_new(percent, share->key, json_of_decimal(share->per_mille / 10.0, 1));
    }
    return json_pack("{so so so so so}", "clocks", clocks, "percent", percent, "row_hit_percent",
                     json_of_decimal(shares.row_hit_percent, 2), "useful_bytes",
                     count_json(account->useful_bytes), "wasted_bytes",
                     count_json(shares.wasted_bytes));
}

json_t *run_json(const struct scenario *scenario, const struct run_result *result,
                 const struct warnings *warnings)
{
    json_t *json = json_of_verdict(&result->failure), *channels = json_array();
    for (size_t i = 0; i < result->channel_count; i++)
        json_array_append_new(channels, channel_json(&result->channels[i]));

    json_object_set_new(json, "camera", json_of_text(scenario->camera.name));
    json_object_set_new(json, "time_ns", json_of_time((double)result->time_ps));
    json_object_set_new(json, "bytes", count_json(result->bytes));
    json_object_set_new(json, "mb_per_s", json_of_decimal(result->mb_per_s, 3));
    json_object_set_new(json, "limit", json_string(estimate_limit(scenario, result)));
    json_object_set_new(json, "prediction", json_boolean(estimate_is_prediction(scenario)));
    json_object_set_new(json, "beats_checked", count_json(result->beats_checked));
    json_object_set_new(json, "channels", channels);
    add_peers(json, scenario, result);
    json_object_set_new(json, "sdram", part_json(&scenario->camera.sdram));
    json_object_set_new(json, "sdram_use", sdram_use_json(&result->sdram));
    json_object_set_new(json, "warnings", json_of_warnings(warnings));
    return json;
}
