/*
 * Any log can be replayed and reported. The simulator's own checks never fail on it, the report is
 * JSON, and a transfer that is saved reads back as a scenario.
 */
#include <jansson.h>
#include <math.h>
#include <stdlib.h>

#include "sim/input/activity/activity_measurements.h"
#include "sim/input/profile/profile.h"
#include "sim/input/scenario/scenario_file.h"
#include "sim/tools/replay/judge.h"
#include "sim/tools/replay/log_reader.h"
#include "sim/tools/replay/log_timeline.h"
#include "sim/tools/replay/logged_scenario.h"
#include "sim/tools/replay/replay_report.h"
#include "tb/fuzz/target.h"

#define SIMULATED_BYTES_MAX 4096

static void check_transfers(struct transfer_log *log)
{
    struct error error;
    struct judge *judge = judge_create(&log->camera, SIMULATED_BYTES_MAX, NULL);
    for (size_t i = 0; i < log->count; i++) {
        struct logged_transfer *transfer = log->transfers[i];
        REQUIRE(judge && judge_transfer(judge, transfer, &error));
        REQUIRE(transfer->result == VERDICT_PASS || transfer->result == VERDICT_BUS_ERROR);
        REQUIRE(!logged_knows(transfer, KNOWN_PATH) ||
                transfer->end_address == logged_end_address(transfer));
    }
    judge_destroy(judge);
}

static void check_reports(const struct transfer_log *log)
{
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    const struct report_colours no_colours = {"", "", "", ""};
    struct replay_report judged = {log, findings_tally(log, false)};
    struct error error;
    REQUIRE(groups_find(&judged.groups, log));
    REQUIRE(replay_report_text(target_sink(), &judged, LISTING_TRANSFERS, &no_colours) ==
            replay_report_text(target_sink(), &judged, LISTING_GROUPS, &no_colours));
    REQUIRE(!log_timeline_check(log, &error) ||
            log_timeline_write(target_sink(), log, &judged.groups));
    replay_report_json(stream, &judged);
    groups_destroy(&judged.groups);
    fclose(stream);
    json_t *report = json_loadb(text, size, 0, NULL);
    REQUIRE(report && json_array_size(json_object_get(report, "transfers")) == log->count);
    json_decref(report);
    free(text);
}

static void check_saving(const struct transfer_log *log, uint64_t line)
{
    static struct scenario scenario;
    struct error error = {""};
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    bool saved = target_accepted(logged_scenario_save(stream, log, line, "5d3", &error), &error);
    fclose(stream);
    if (saved) {
        REQUIRE(scenario_read_text(&scenario, "saved", text, size, &log->camera, &error));
        scenario_destroy(&scenario);
    }
    free(text);
}

static void check_floors(const uint8_t *data, size_t size, const struct camera *camera)
{
    static struct warnings warnings;
    struct measurements all = {0};
    struct error error = {""};
    struct text_reader *reader = text_reader_open_memory("input", data, size, &error);
    warnings.count = 0;
    target_accepted(activity_measurements(reader, camera, &all, &warnings, &error), &error);
    for (size_t i = 0; i < all.count; i++)
        REQUIRE(all.items[i].mb_per_s > 0 && isfinite(all.items[i].mb_per_s));
    measurements_destroy(&all);
    text_reader_close(reader);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct camera cameras[3];
    static struct transfer_log log;
    struct error error = {""};
    if (!cameras[0].digic)
        REQUIRE(profile_load("5d3", &cameras[0], &error) &&
                profile_load("40d", &cameras[1], &error) &&
                profile_load("200d", &cameras[2], &error));

    struct text_reader *reader = text_reader_open_memory("input", data, size, &error);
    const struct log_reading reading = {&cameras[size % 8 < 6 ? 0 : size % 8 - 5], target_sink()};
    if (target_accepted(log_read(&log, reader, &reading, &error), &error)) {
        check_transfers(&log);
        check_reports(&log);
        if (generation_of(log.camera.digic)->simulated)
            check_saving(&log, log.count ? log.transfers[0]->line : 1);
    }
    transfer_log_destroy(&log);
    text_reader_close(reader);
    check_floors(data, size, reading.camera);
    return 0;
}
