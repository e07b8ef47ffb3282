/*
 * Compares the verdict from four frames with a full simulation, on seeded random pipelines.
 * FORECAST_CASES says how many, and FORECAST_FIRST from which seed. The slow suite asks for 200.
 */
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/input/scenario/scenario_file.h"
#include "sim/run/forecast/forecast.h"
#include "tb/unit/rig.h"
#include "tb/unit/suite.h"

#define USUAL_CASES 8
#define FEW_FRAMES  4
#define COPY_READER 25

struct random_pipeline {
    uint64_t seed;
    char text[2048];
    bool is_large; /* then its rings are short, so that a full run stays cheap */
    unsigned most_buffers;
    /* What the last stage writes, and the next reads. */
    unsigned writer, address, line_bytes, lines, buffers;
};

static unsigned between(struct random_pipeline *it, unsigned low, unsigned high)
{
    return low + rig_random(&it->seed, high - low + 1);
}

static PRINTF_LIKE(2) void append(struct random_pipeline *it, const char *format, ...)
{
    size_t length = strlen(it->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(it->text + length, sizeof(it->text) - length, format, arguments);
    va_end(arguments);
}

static void add_writer(struct random_pipeline *it, unsigned channel, unsigned connection,
                       unsigned mode)
{
    it->writer = channel;
    it->address += 0x04000000;
    it->buffers = between(it, 1, it->is_large ? 3 : between(it, 0, 3) ? 20 : 2);
    it->most_buffers = max_u32(it->most_buffers, it->buffers);
    append(it,
           "[channel %u]\nconnection=%u\nmode=%u\naddress=%u\ngeometry=xb=%u,yb=%u\n"
           "buffers=%u\nbuffer_bytes=2M\n",
           channel, connection, mode, it->address, it->line_bytes, it->lines - 1, it->buffers);
}

/* It crops what was written, and one in five flips it too. */
static void add_reader(struct random_pipeline *it, unsigned channel, unsigned connection,
                       unsigned mode)
{
    unsigned pitch = it->line_bytes, left = 16 * between(it, 0, 4), top = between(it, 0, 3);
    bool flips = between(it, 0, 4) == 0;
    it->line_bytes -= left + 16 * between(it, 0, 4);
    it->lines -= top + between(it, 0, 3);
    append(it,
           "[channel %u]\nconnection=%u\nmode=%u\nafter=%u\naddress=%u\n"
           "geometry=xb=%u,yb=%u,off1b=%d\nbuffers=%u\nbuffer_bytes=2M\n",
           channel, connection, mode, it->writer,
           it->address + left + pitch * (flips ? top + it->lines - 1 : top), it->line_bytes,
           it->lines - 1, (flips ? -(int)pitch : (int)pitch) - (int)it->line_bytes, it->buffers);
}

static void add_sensor(struct random_pipeline *it, unsigned mb_per_s)
{
    append(it, "[connection 0]\nkind=sensor\nline_bytes=%u\nline_time_us=%u/%u\nfifo_bytes=4K\n",
           it->line_bytes, it->line_bytes, mb_per_s);
}

/*
 * A source; then perhaps a copy, a card or both. Any of the three may be the slowest. A slow copy
 * has a narrow mode, or shares a crowded bus with a source that can wait.
 */
static struct random_pipeline make_pipeline(unsigned number)
{
    struct random_pipeline it = {.seed = (uint64_t)number << 32, .is_large = number % 10 == 9};
    unsigned stages = number % 6 == 5 ? 1 : between(&it, 2, 3);
    bool has_card = stages == 3 || (stages == 2 && between(&it, 0, 1));
    bool has_copy = stages == 3 || (stages == 2 && !has_card);
    bool is_copy_slow = has_copy && (!has_card || between(&it, 0, 2) == 0);
    bool is_bus_crowded = is_copy_slow && between(&it, 0, 1);
    bool is_digic5 = is_copy_slow || between(&it, 0, 2);
    it.line_bytes = 16 * between(&it, 32, 96);
    it.lines = between(&it, 16, 48) * (it.is_large ? 20 : 1);

    append(&it, "[system]\ncamera=%s\n", is_digic5 ? "5d3" : "60d");
    if (is_bus_crowded)
        append(&it, "[connection 0]\nkind=producer\nmb_per_s=%u\n", between(&it, 600, 900));
    else
        add_sensor(&it, is_copy_slow ? between(&it, 300, 400) : between(&it, 60, 120));
    add_writer(&it, 4, 0, is_digic5 ? 8 : 4);
    if (has_copy) {
        unsigned mode = is_bus_crowded ? 16
                        : is_copy_slow ? 2
                        : is_digic5    ? 4u << between(&it, 0, 2)
                                       : 4;
        add_reader(&it, COPY_READER, 6, mode);
        add_writer(&it, 17, 6, mode);
        append(&it, "after=4\n");
    }
    if (has_card) {
        append(&it, "[connection 1]\nkind=card\nmb_per_s=%u\n",
               is_copy_slow ? between(&it, 300, 600) : between(&it, 10, 55));
        add_reader(&it, 8, 1, 4);
    }
    return it;
}

static void set(struct scenario *scenario, const char *key, double value)
{
    char text[32];
    struct error error;
    snprintf(text, sizeof(text), "%.10g", value);
    ck_assert_msg(scenario_set(scenario, key, text, &error), "%s", error.message);
}

static const struct run_result *run(struct scenario *scenario, double frames)
{
    static struct run_result result;
    struct error error;
    set(scenario, "frames", frames);
    ck_assert_msg(scenario_run(scenario, NULL, &result, &error), "%s", error.message);
    return &result;
}

/* Of the slowest master, in a run with no frame rate. */
static double highest_fps(struct scenario *scenario)
{
    const struct run_result *result = run(scenario, 60);
    double longest_ps = 0;
    for (size_t i = 0; i < scenario->job_count; i++)
        if (scenario->jobs[i].channel != COPY_READER) /* which waits for its writer's buffer */
            longest_ps = fmax(longest_ps, (double)result->frames[i].busy_ps / 60);
    return 1e12 / longest_ps;
}

/* Two in three are within 5% of the limit, and two in three are above it. */
static double random_overload(struct random_pipeline *it)
{
    double size = between(it, 0, 2) ? between(it, 5, 50) / 1000.0 : between(it, 5, 50) / 100.0;
    return between(it, 0, 2) ? size : -size;
}

static void assert_agrees(const struct forecast *forecast, const struct run_result *full,
                          const struct scenario *scenario, const struct random_pipeline *it)
{
    bool drops = full->failure.verdict != VERDICT_PASS;
    double off_by = fabs((double)forecast->drop.frame - (double)full->drop.frame);
    ck_assert_msg(forecast->outlook == (drops ? OUTLOOK_FALLS_BEHIND : OUTLOOK_KEEPS_UP) &&
                      (!drops || off_by <= fmax(1, 0.02 * (double)full->drop.frame)),
                  "at %.6f fps, the forecast is frame %" PRIu64 ", and the full run %s %s\n%s",
                  1e12 / (double)scenario->usual.period_ps, forecast->drop.frame,
                  drops ? "gives" : "passes", full->failure.message, it->text);
}

START_TEST(four_frames_tell_what_a_full_run_does)
{
    static struct scenario scenario;
    static struct forecast forecast, alone;
    struct error error;
    struct random_pipeline it = make_pipeline((unsigned)_i);
    ck_assert_msg(scenario_read_text(&scenario, "case", it.text, strlen(it.text), NULL, &error) &&
                      scenario_validate(&scenario, &error),
                  "%s\n%s", error.message, it.text);
    double overload = random_overload(&it);
    set(&scenario, "fps", highest_fps(&scenario) * (1 + overload));
    ck_assert(forecast_make(&scenario, run(&scenario, FEW_FRAMES), FORECAST_LOOK_AHEAD, &forecast,
                            &error));
    ck_assert(forecast_make(&scenario, run(&scenario, FEW_FRAMES), 0, &alone, &error));

    /* Enough for an overload of that size to fill the largest ring, and to pass the forecast. */
    double frames = fmax((it.most_buffers + 2) / fabs(overload), 50);
    const struct run_result *full =
        run(&scenario, round(fmax(frames, 1.1 * (double)forecast.drop.frame)));
    printf("# case %d: %+.1f%% load; first drop %" PRId64 ", forecast %" PRId64 " (%s), from four "
           "frames alone %" PRId64 "\n",
           _i, 100 * overload, full->drop.cause ? (int64_t)full->drop.frame : -1,
           forecast.drop.cause ? (int64_t)forecast.drop.frame : -1,
           forecast.is_extrapolated ? "extrapolated" : "simulated",
           alone.drop.cause ? (int64_t)alone.drop.frame : -1);
    fflush(stdout);
    assert_agrees(&forecast, full, &scenario, &it);
    scenario_destroy(&scenario);
}
END_TEST

static int setting(const char *name, int usual)
{
    const char *text = getenv(name);
    return text ? (int)strtol(text, NULL, 10) : usual;
}

Suite *test_suite(void)
{
    int first = setting("FORECAST_FIRST", 0);
    TCase *tests = tcase_create("forecast");
    tcase_add_loop_test(tests, four_frames_tell_what_a_full_run_does, first,
                        first + setting("FORECAST_CASES", USUAL_CASES));
    Suite *suite = suite_create("forecast");
    suite_add_tcase(suite, tests);
    return suite;
}
