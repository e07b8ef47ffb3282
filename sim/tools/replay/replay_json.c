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

static void add_identity(json_t *json, const struct logged_transfer *transfer)
{
    set_number(json, "channel", transfer->channel);
    if (transfer->direction != DIRECTION_UNKNOWN)
        json_object_set_new(json, "direction", json_string(direction_name(transfer->direction)));
    if (transfer->connection != ROUTE_NONE)
        set_number(json, "connection", (uint64_t)transfer->connection);
}

static void add_path(json_t *json, const struct logged_transfer *transfer)
{
    const struct claim *end = logged_claim(transfer, CLAIM_END);
    if (transfer->start_us != NO_TIME)
        set_number(json, "logged_time_us", transfer->start_us);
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

static void set_speed(json_t *json, const char *key, double mb_per_s)
{
    if (mb_per_s > 0)
        json_object_set_new(json, key, json_of_decimal(mb_per_s, 4));
}

static void add_speed(json_t *json, const struct measured_speed *speed)
{
    set_speed(json, "measured_mb_per_s", speed->mb_per_s);
    set_speed(json, "uncertainty_mb_per_s", speed->uncertainty_mb_per_s);
    set_speed(json, "floor_mb_per_s", speed->floor_mb_per_s);
}

/* What all the transfers of a group share. */
static json_t *json_of_likeness(const struct logged_transfer *transfer, unsigned digic)
{
    static const char *const kinds[] = {"start", "copy-case", "flag-pair"};
    json_t *json = json_pack("{sI ss sI}", "line", (json_int_t)transfer->line, "kind",
                             kinds[transfer->kind], "bytes", (json_int_t)transfer->bytes);
    if (!transfer->model_case)
        add_identity(json, transfer);
    add_setup(json, transfer, &transfer->setup.transfer, digic);
    if (transfer->model_case) {
        json_t *source = json_object();
        add_setup(source, transfer, &transfer->model_case->source.transfer, digic);
        json_object_set_new(json, "source", source);
    }
    if (transfer->time_ps) {
        json_object_set_new(json, "time_ns", json_of_decimal((double)transfer->time_ps / 1e3, 3));
        set_speed(json, "estimated_mb_per_s", logged_estimate_mb_per_s(transfer));
    }
    return json;
}

static json_t *json_of_transfer(const struct logged_transfer *transfer, unsigned digic,
                                const struct warnings *warnings)
{
    json_t *json = json_of_likeness(transfer, digic);
    if (transfer->sampling)
        add_speed(json, &transfer->sampling->speed);
    if (transfer->sampling && transfer->sampling->is_restart)
        json_object_set_new(json, "restarted", json_true());
    if (!transfer->model_case)
        add_path(json, transfer);
    if (transfer->failure)
        json_object_set_new(json, "failure", json_of_text(transfer->failure));
    json_object_set_new(json, "verdict", json_string(log_verdict_name(transfer->verdict)));
    json_object_set_new(json, "differences", json_of_differences(transfer));
    json_object_set_new(json, "warnings", json_of_warnings(warnings));
    return json;
}

static json_t *json_of_group(const struct transfer_group *group, unsigned digic)
{
    json_t *json = json_of_likeness(group->first, digic);
    struct measured_speed speed = group_speed(group);
    add_speed(json, &speed);
    set_number(json, "count", group->count);
    if (group_per_second(group) > 0)
        json_object_set_new(json, "per_second", json_of_decimal(group_per_second(group), 3));
    for (enum log_verdict verdict = 0; verdict <= LOG_DIFFERS; verdict++)
        set_number(json, log_verdict_name(verdict), group->verdicts[verdict]);
    return json;
}

static void write_json(FILE *stream, json_t *json, size_t flags)
{
    json_dumpf(json, stream, flags | JSON_REAL_PRECISION(15));
    json_decref(json);
}

/* The outer object is written by hand, so that a million transfers need no tree of that size. */
size_t replay_report_json(FILE *stream, const struct replay_report *report)
{
    const struct transfer_log *log = report->log;
    const struct log_tally *tally = &report->tally;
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
    fputs("\n  ],\n  \"groups\": [", stream);
    for (size_t i = 0; i < report->groups.count; i++) {
        fputs(i ? ",\n    " : "\n    ", stream);
        write_json(stream, json_of_group(&report->groups.items[i], log->camera.digic), 0);
    }
    fputs("\n  ],\n  \"assumptions\": ", stream);
    write_json(stream, json_of_assumptions(log->camera.digic), 0);
    fputs(",\n  \"warnings\": ", stream);
    write_json(stream, json_of_warnings(&all), 0);
    fputs("\n}\n", stream);
    return all.count;
}
