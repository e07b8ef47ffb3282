/* The activity log: where a pointer is on a path, and speeds from a simulated camera's log. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "models/edmac/golden.h"
#include "sim/input/activity/activity_log.h"
#include "sim/input/activity/path_position.h"
#include "sim/input/geometry/notation.h"
#include "sim/input/scenario/scenario_file.h"
#include "sim/run/simulation.h"
#include "tb/unit/suite.h"

#define SAMPLES        2048
#define INTERVAL_US    50
#define FIRST_TIMER_US (TIMER_PERIOD_US - 30000) /* it wraps within the second frame */
#define FRAMES         4
#define CHANNELS       32
#define PS_IN_US       1000000

static const struct geometry paths[] = {
    {.xb = 6, .yb = 3, .off1b = 4},
    {.xb = 6, .yb = 3, .off1b = -14},
    {.xb = 4, .yb = 2, .off1b = -4},
    {.xa = 4, .xb = 2, .xn = 2, .yb = 2, .off1a = 8, .off1b = 10, .off2b = -24},
    {4, 6, 2, 2, 1, 2, 2, -4, -40, 6, 30},
};

/* The golden model walks every line, which path_position_of() must not need to. */
static struct path_position walked_position(const struct geometry *geometry, int32_t offset)
{
    struct path_position found = {false, UINT64_MAX, 0};
    struct golden golden;
    uint64_t moved = 0;
    for (golden_init(&golden, geometry, 0, 2); !golden.finished; golden_next_line(&golden)) {
        uint32_t within = (uint32_t)offset - golden.line.address;
        if (within <= golden.line.bytes)
            found = (struct path_position){true, min_u64(found.least_bytes, moved + within),
                                           moved + within};
        moved += golden.line.bytes;
    }
    return found;
}

START_TEST(a_pointer_gives_the_bytes_moved)
{
    for (int32_t offset = -300; offset < 300; offset++) {
        struct path_position found = path_position_of(&paths[_i], offset);
        struct path_position walked = walked_position(&paths[_i], offset);
        ck_assert_int_eq(found.is_on_path, walked.is_on_path);
        ck_assert_uint_eq(found.least_bytes, walked.least_bytes);
        ck_assert_uint_eq(found.most_bytes, walked.most_bytes);
    }
}
END_TEST

#define CROP   "xb=320,yb=199,off1b=64"
#define STRIPS "xa=160,xb=160,xn=1,yb=199,off1a=192,off1b=192,off2b=-70048"

static void write_channel(FILE *stream, unsigned channel, unsigned connection, const char *geometry)
{
    fprintf(stream, "[channel %u]\nconnection = %u\naddress = %u\ngeometry = %s\n", channel,
            connection, 0x42000000 + 0x100000 * channel, geometry);
}

/* A sensor, two copies, a consumer for each other reader, and writers that fight for the bus. */
static void write_scenario(FILE *stream)
{
    fprintf(stream, "[system]\ncamera = 5d3\nfps = 40\nframes = %d\n", FRAMES);
    fputs("[connection 0]\nkind = sensor\nline_bytes = 1120\nline_time_us = 30\n", stream);
    write_channel(stream, 0, 0, "xb=1120,yb=299");
    for (unsigned channel = 1; channel < EDMAC_CHANNELS; channel++) {
        const char *geometry = channel % 3 ? CROP : STRIPS;
        if (!channel_exists_anywhere(channel))
            continue;
        if (channel % 8 < 2 && channel / 16 == 1) {
            write_channel(stream, channel, 6 + channel % 8, "xb=1600,yb=299,off1b=320");
        } else if (channel_reads(channel)) {
            fprintf(stream, "[connection %u]\nkind = consumer\nmb_per_s = %.1f\n", channel,
                    4 + 0.2 * channel);
            write_channel(stream, channel, channel, geometry);
        } else {
            write_channel(stream, channel, channel < 8 ? 48 + channel : channel, geometry);
        }
    }
}

static uint32_t read_register(struct system *system, unsigned channel, uint32_t offset)
{
    uint32_t value = 0;
    system_read_register(system, channel_base_address(channel) + offset, &value);
    return value;
}

/* One sample, with the set-ups before it. The pointers lack their top bits. */
static void write_sample(FILE *stream, const struct simulation *simulation, unsigned time_us,
                         bool *was_running)
{
    char readings[16 * CHANNELS], *out = readings;
    const struct scenario *scenario = simulation->scenario;
    for (const struct job *job = scenario->jobs; job < scenario->jobs + scenario->job_count;
         job++) {
        bool runs = read_register(simulation->system, job->channel, EDMAC_CONTROL) & 1;
        uint32_t pointer = read_register(simulation->system, job->channel, EDMAC_ADDRESS);
        if (runs && !was_running[job->channel])
            fprintf(stream, "EDMAC#%u: addr=0x%x conn=%u cbr=0 name='''''' size='''%s'''\n",
                    job->channel, job->transfer.address, job->connection,
                    notation_with_quirk(&job->transfer.geometry).text);
        was_running[job->channel] = runs;
        out += sprintf(out, " %u:%08X", job->channel,
                       physical_address(pointer) | (runs ? 0x80000000u : 0));
    }
    fprintf(stream, "%08X idle   %s OVH:1\n", (FIRST_TIMER_US + time_us) % TIMER_PERIOD_US,
            readings);
}

static void simulate(FILE *stream, const struct scenario *scenario, struct run_result *result)
{
    static struct simulation simulation;
    struct error error;
    bool was_running[EDMAC_CHANNELS] = {0};
    ck_assert(simulation_init(&simulation, scenario, &error));
    /* Between the frames' starts, since a channel takes only one register access at a time. */
    for (unsigned time_us = INTERVAL_US / 2; time_us < SAMPLES * INTERVAL_US;
         time_us += INTERVAL_US) {
        system_run_until(simulation.system, (uint64_t)time_us * PS_IN_US);
        write_sample(stream, &simulation, time_us, was_running);
    }
    ck_assert(!simulation_advance(&simulation, TIME_NEVER));
    ck_assert(simulation_finish(&simulation, false, result, &error));
    ck_assert_msg(result->failure.verdict == VERDICT_PASS, "%s", result->failure.message);
    simulation_destroy(&simulation);
}

struct comparison {
    double true_mb_per_s[EDMAC_CHANNELS];
    int transfers, wrapping;
};

static bool compare(void *context, const struct sighting *sighting)
{
    struct comparison *comparison = context;
    const struct sampling *seen = &sighting->sampling;
    const struct measured_speed *speed = &seen->speed;
    double truth = comparison->true_mb_per_s[sighting->channel];
    ck_assert_msg(fabs(speed->mb_per_s - truth) <= speed->uncertainty_mb_per_s &&
                      speed->uncertainty_mb_per_s < 0.15 * truth,
                  "channel %u ran at %g MB/s, and the log gave %g +- %g", sighting->channel, truth,
                  speed->mb_per_s, speed->uncertainty_mb_per_s);
    ck_assert(sighting->ended_as_modelled && !sighting->stray.line && !seen->is_restart);
    comparison->transfers++;
    comparison->wrapping += seen->first_us < TIMER_PERIOD_US && seen->last_us > TIMER_PERIOD_US;
    return true;
}

static void read_log(const char *text, size_t size, struct activity_log *log)
{
    struct error error;
    struct text_line line;
    struct text_reader *reader = text_reader_open_memory("log", text, size, &error);
    while (text_reader_next(reader, &line, &error) == TEXT_LINE)
        ck_assert(activity_log_read(log, &line, &error));
    ck_assert(activity_log_finish(log, &error));
    text_reader_close(reader);
}

START_TEST(a_simulated_log_gives_back_each_speed)
{
    static struct scenario scenario;
    static struct run_result result;
    static struct warnings warnings;
    struct error error;
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    write_scenario(stream);
    fclose(stream);
    ck_assert_msg(scenario_read_text(&scenario, "test", text, size, NULL, &error) &&
                      scenario_validate(&scenario, &error),
                  "%s", error.message);
    free(text);
    stream = open_memstream(&text, &size);
    simulate(stream, &scenario, &result);
    fclose(stream);

    struct comparison comparison = {0};
    for (size_t i = 0; i < scenario.job_count; i++)
        comparison.true_mb_per_s[scenario.jobs[i].channel] =
            PS_IN_US * (double)result.channels[i].bytes / (double)result.channels[i].busy_ps;
    struct activity_log log = {&scenario.camera, {compare, &comparison}, &warnings};
    read_log(text, size, &log);
    ck_assert_uint_eq(log.sample_count, SAMPLES);
    ck_assert_uint_eq(warnings.count, 0);
    ck_assert_int_eq(comparison.transfers, CHANNELS * FRAMES);
    ck_assert_int_eq(comparison.wrapping, 15); /* the sensor and the consumers are that slow */
    free(text);
    scenario_destroy(&scenario);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("activity");
    tcase_set_timeout(tests, 300);
    tcase_add_loop_test(tests, a_pointer_gives_the_bytes_moved, 0, COUNT_OF(paths));
    tcase_add_test(tests, a_simulated_log_gives_back_each_speed);
    Suite *suite = suite_create("activity");
    suite_add_tcase(suite, tests);
    return suite;
}
