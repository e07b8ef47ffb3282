/* Writes the report of a replay as JSON. */
#include "models/edmac/routing.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/output/report/json.h"
#include "sim/tools/replay/replay_report.h"

static void set_number(json_t *object, const char *key, uint64_t number)
{
    json_object_set_new(object, key, json_integer((json_int_t)number));
}

static json_t *json_of_evidence(enum claim_kind kind, const union evidence *evidence)
{
    return kind > CLAIM_END ? json_of_text(evidence->text)
                            : json_integer((json_int_t)evidence->number);
}

static json_t *json_of_differences(const struct logged_transfer *transfer)
{
    json_t *array = json_array();
    for (size_t i = 0; i < transfer->claim_count; i++) {
        const struct claim *claim = &transfer->claims[i];
        if (claim->verdict == LOG_DIFFERS)
            json_array_append_new(
                array, json_pack("{sI ss so so ss}", "line", (json_int_t)claim->line, "what",
                                 claim_key(claim->kind), "logged",
                                 json_of_evidence(claim->kind, &claim->logged), "simulated",
                                 json_of_evidence(claim->kind, &claim->simulated), "message",
                                 claim_difference(transfer, claim).text));
    }
    return array;
}

static void add_channel(json_t *json, const struct logged_transfer *transfer)
{
    const struct claim *end = logged_claim(transfer, CLAIM_END);
    set_number(json, "channel", transfer->channel);
    if (transfer->direction != DIRECTION_UNKNOWN)
        json_object_set_new(json, "direction", json_string(direction_name(transfer->direction)));
    if (transfer->connection != ROUTE_NONE)
        set_number(json, "connection", (uint64_t)transfer->connection);
    if (transfer->partner)
        set_number(json, "partner_line", transfer->partner->line);
    if (logged_knows(transfer, KNOWN_ADDRESS))
        set_number(json, "address", transfer->setup.transfer.address);
    if (logged_knows(transfer, KNOWN_PATH))
        set_number(json, "end_address", transfer->end_address);
    else if (end)
        set_number(json, "end_address", end->logged.number);
    if (logged_knows(transfer, KNOWN_PATH) && transfer->setup.other.exists)
        set_number(json, "other_end_address", logged_other_end_address(transfer));
    if (transfer->start_is_unseen)
        json_object_set_new(json, "start_unseen", json_true());
    if (transfer->aborted)
        json_object_set_new(json, "aborted", json_true());
}

static void add_setup(json_t *json, const struct logged_transfer *transfer,
                      const struct transfer *side, unsigned digic)
{
    if (logged_knows(transfer, KNOWN_FLAGS)) {
        set_number(json, "flags", side->flags);
        set_number(json, "mode", mode_of_flags(side->flags, digic));
    }
    if (logged_knows(transfer, KNOWN_SIZE)) {
        json_object_set_new(json, "geometry", json_of_geometry(&side->geometry));
        json_object_set_new(json, "notation", json_string(geometry_notation(&side->geometry).text));
    }
}

static json_t *json_of_transfer(const struct logged_transfer *transfer, unsigned digic,
                                const struct warnings *warnings)
{
    static const char *const kinds[] = {"start", "copy-case", "flag-pair"};
    json_t *json = json_pack("{sI ss ss sI}", "line", (json_int_t)transfer->line, "kind",
                             kinds[transfer->kind], "verdict", log_verdict_name(transfer->verdict),
                             "bytes", (json_int_t)transfer->bytes);
    if (!transfer->model_case)
        add_channel(json, transfer);
    add_setup(json, transfer, &transfer->setup.transfer, digic);
    if (transfer->model_case) {
        json_t *source = json_object();
        add_setup(source, transfer, &transfer->model_case->source.transfer, digic);
        json_object_set_new(json, "source", source);
    }
    if (transfer->time_ps)
        json_object_set_new(json, "time_ns", json_of_decimal((double)transfer->time_ps / 1e3, 3));
    if (transfer->failure)
        json_object_set_new(json, "failure", json_of_text(transfer->failure));
    json_object_set_new(json, "differences", json_of_differences(transfer));
    json_object_set_new(json, "warnings", json_of_warnings(warnings));
    return json;
}

static void write_json(FILE *stream, json_t *json, size_t flags)
{
    json_dumpf(json, stream, flags | JSON_REAL_PRECISION(15));
    json_decref(json);
}

/* The outer object is written by hand, so that a million transfers need no tree of that size. */
size_t replay_report_json(FILE *stream, const struct transfer_log *log,
                          const struct log_tally *tally)
{
    struct warnings all = log->warnings, own;
    fputs("{\n  ", stream);
    write_json(stream,
               json_pack("{ss so sI sI sI sI}", "result", verdict_name(tally->result), "camera",
                         json_of_text(log->camera.name), "match",
                         (json_int_t)tally->verdicts[LOG_MATCH], "differs",
                         (json_int_t)tally->verdicts[LOG_DIFFERS], "unchecked",
                         (json_int_t)tally->verdicts[LOG_UNCHECKED], "values_compared",
                         (json_int_t)tally->values_compared),
               JSON_EMBED);
    fputs(",\n  \"transfers\": [", stream);
    for (size_t i = 0; i < log->count; i++) {
        findings_warn(&own, &log->camera, log->transfers[i]);
        for (size_t n = 0; n < own.count; n++)
            warnings_add(&all, own.items[n].code, "%s", own.items[n].message);
        fputs(i ? ",\n    " : "\n    ", stream);
        write_json(stream, json_of_transfer(log->transfers[i], log->camera.digic, &own), 0);
    }
    fputs("\n  ],\n  \"warnings\": ", stream);
    write_json(stream, json_of_warnings(&all), 0);
    fputs("\n}\n", stream);
    return all.count;
}
