/* The shared library, through its header alone. */
#include <edmacsim.h>
#include <math.h>
#include <string.h>

#include "tb/unit/suite.h"

#define MODE_16      0x40001000u
#define MODE_4       0x40000000u
#define MILLISECOND  1000000000ull
#define WRITE_ROUTES 0xC0F05000u
#define ALL          UINT64_MAX

enum {
    START = 0x00,
    FLAGS = 0x04,
    ADDRESS = 0x08,
    YB_XB = 0x10,
    REASON = 0x30,
    ABORT = 0x34
};

static uint32_t register_of(unsigned channel, uint32_t offset)
{
    return 0xC0F04000 + 0x100 * channel + offset;
}

static void put(struct edmacsim *simulator, uint32_t address, uint32_t value)
{
    struct edmacsim_error error;
    ck_assert_msg(edmacsim_write_register(simulator, address, value, &error), "%s", error.message);
}

static uint32_t get(struct edmacsim *simulator, uint32_t address)
{
    uint32_t value;
    ck_assert(edmacsim_read_register(simulator, address, &value, NULL));
    return value;
}

static void start(struct edmacsim *simulator, unsigned channel, uint32_t address, uint32_t width,
                  uint32_t lines)
{
    put(simulator, register_of(channel, FLAGS), MODE_4);
    put(simulator, register_of(channel, ADDRESS), address);
    put(simulator, register_of(channel, YB_XB), (lines - 1) << 16 | width);
    put(simulator, register_of(channel, START), 1);
}

static void conclude(struct edmacsim *simulator, const char *result, const char *first_warning)
{
    struct edmacsim_report *report = edmacsim_conclude(simulator, NULL);
    ck_assert_str_eq(edmacsim_report_string(report, "result"), result);
    ck_assert_pstr_eq(edmacsim_report_string(report, "warnings.0.code"), first_warning);
    edmacsim_report_destroy(report);
    edmacsim_destroy(simulator);
}

START_TEST(it_explains)
{
    struct edmacsim_report *report =
        edmacsim_explain(NULL, "{ .xb = 360*2, .yb = 479, .off1b = 240 }", 0x100, MODE_16, NULL);
    ck_assert_double_eq(edmacsim_report_number(report, "bytes"), 720 * 480);
    ck_assert_double_eq(edmacsim_report_number(report, "end_address"), 0x100 + 479 * 960 + 720);
    ck_assert_double_eq(edmacsim_report_number(report, "geometry.xb"), 720);
    ck_assert_double_eq(edmacsim_report_number(report, "warnings"), 0);
    ck_assert_double_nan(edmacsim_report_number(NULL, "bytes"));
    ck_assert(!edmacsim_report_string(report, NULL) && !edmacsim_report_json(NULL));
    ck_assert_str_eq(edmacsim_report_string(report, "notation"), "(720, skip 240) x 480");
    ck_assert_ptr_nonnull(strstr(edmacsim_report_json(report), "\"bytes\": 345600"));

    const char *const wrong[] = {"", ".", "byte", "bytes.", "bytes.0", "warnings.0", "notation"};
    for (size_t i = 0; i < sizeof(wrong) / sizeof(*wrong); i++)
        ck_assert_double_nan(edmacsim_report_number(report, wrong[i]));
    ck_assert_ptr_null(edmacsim_report_string(report, "bytes"));
    edmacsim_report_destroy(report);
}

START_TEST(it_runs_a_scenario)
{
    struct edmacsim_report *report = edmacsim_run_text(
        "[channel 4]\nconnection = 1\naddress = 0x1000\ngeometry = xb=64, yb=7\nmode = 8\n", NULL);
    ck_assert_str_eq(edmacsim_report_string(report, "result"), "pass");
    ck_assert_double_eq(edmacsim_report_number(report, "beats_checked"), 64);
    ck_assert_double_eq(edmacsim_report_number(report, "channels.0.end_address"), 0x1200);
    ck_assert_double_eq(edmacsim_report_number(report, "prediction"),
                        strstr(edmacsim_report_json(report), "\"prediction\": true") != NULL);
    edmacsim_report_destroy(report);
}

static void expect_warning(struct edmacsim_report *report, const char *code)
{
    ck_assert_ptr_nonnull(report);
    ck_assert_pstr_eq(edmacsim_report_string(report, "warnings.0.code"), code);
    ck_assert_double_eq(edmacsim_report_number(report, "warnings"), code != NULL);
    edmacsim_report_destroy(report);
}

#define CHANNEL "[channel 4]\nconnection = 1\n"
#define PASTED  "[EDMAC#4] Starting transfer to 0x1000 from <1>, 64x4, flags=0x40001000"

START_TEST(doubts_about_the_input_are_warnings)
{
    expect_warning(edmacsim_explain(NULL, "xb=14/8*64,yb=3", 0, MODE_16, NULL), "early-division");
    expect_warning(edmacsim_explain(NULL, PASTED, 0x1000, MODE_16, NULL), NULL);
    expect_warning(edmacsim_explain(NULL, PASTED, 0x2000, MODE_16, NULL), "pasted-unused");
    expect_warning(edmacsim_explain(NULL, PASTED, 0x1000, MODE_4, NULL), "pasted-unused");
    expect_warning(edmacsim_run_text(CHANNEL "address = 44000000\ngeometry = 64x4\n", NULL),
                   "missing-0x");
    expect_warning(edmacsim_run_text(CHANNEL "address = 0\ngeometry = " PASTED "\n", NULL),
                   "pasted-unused");
    expect_warning(edmacsim_run_text("[system]\nframes = 2\n" CHANNEL
                                     "frames = 1\naddress = 0\ngeometry = 64x4\n",
                                     NULL),
                   "ignored");

    struct edmacsim *simulator = edmacsim_create(NULL, NULL);
    ck_assert(edmacsim_write_memory(simulator, 0xC0001000, "x", 1, NULL));
    conclude(simulator, "pass", "high-address");
}

START_TEST(bad_input_is_named)
{
    struct edmacsim_error error;
    ck_assert_ptr_null(edmacsim_explain("5d3", "xb=721", 0, 0, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "720"));
    ck_assert_ptr_null(edmacsim_run_text("[channel 4]\nadress = 0\n", &error));
    ck_assert_ptr_nonnull(strstr(error.message, "text:2"));
    ck_assert_ptr_null(edmacsim_run_file("absent.ini", &error));
    ck_assert_ptr_nonnull(strstr(error.message, "absent.ini"));
    ck_assert_ptr_null(edmacsim_create("1dx", NULL));
    ck_assert_ptr_null(edmacsim_create("m50", &error));
    ck_assert_ptr_nonnull(strstr(error.message, "DIGIC 8"));
    ck_assert_ptr_null(edmacsim_explain(NULL, NULL, 0, 0, NULL));
    ck_assert_ptr_null(edmacsim_run_file(NULL, NULL));
    ck_assert_ptr_null(edmacsim_run_text(NULL, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "'scenario' is NULL"));

    uint8_t bytes[2] = {0};
    struct edmacsim *simulator = edmacsim_create("40d", NULL);
    ck_assert(!edmacsim_write_register(simulator, 0xC0F26108, 0, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "0xc0f26108"));
    uint32_t value, gaps[] = {0xC0F04109, 0xC0F0412C, 0xC0F04180};
    for (size_t i = 0; i < sizeof(gaps) / sizeof(*gaps); i++) {
        ck_assert(!edmacsim_write_register(simulator, gaps[i], 0, NULL));
        ck_assert(!edmacsim_read_register(simulator, gaps[i], &value, NULL));
    }
    ck_assert(edmacsim_write_register(simulator, 0xC0F04140, 0, NULL));
    ck_assert(edmacsim_write_memory(simulator, 0x4FFFFFFE, bytes, 2, NULL));
    ck_assert(!edmacsim_write_memory(simulator, 0x4FFFFFFF, bytes, 2, NULL));
    ck_assert(!edmacsim_read_memory(simulator, 16, bytes, SIZE_MAX, NULL));
    conclude(simulator, "pass", NULL);
}

static struct edmacsim *two_writers(void)
{
    struct edmacsim *simulator = edmacsim_create(NULL, NULL);
    put(simulator, WRITE_ROUTES, 1);
    put(simulator, WRITE_ROUTES + 4, 2);
    start(simulator, 0, 0x100000, 4096, 16);
    start(simulator, 1, 0x200000, 1000, 4);
    return simulator;
}

START_TEST(it_stops_on_the_edge_of_the_interrupt)
{
    struct edmacsim *stopped = two_writers(), *polled = two_writers();
    ck_assert_uint_eq(edmacsim_advance(stopped, MILLISECOND, ALL), 1 << 1);
    uint64_t wait_ps = edmacsim_time_ps(stopped) - edmacsim_time_ps(polled);
    ck_assert_uint_eq(edmacsim_advance(polled, wait_ps - 1, 0), 0);
    ck_assert_uint_eq(edmacsim_advance(polled, 1, 0), 1 << 1);

    /* The other channel has not run past that instant. */
    uint32_t pointer = get(stopped, register_of(0, ADDRESS));
    ck_assert_uint_eq(pointer, get(polled, register_of(0, ADDRESS)));
    ck_assert(pointer > 0x100000 && pointer < 0x110000);

    ck_assert_uint_eq(get(stopped, register_of(1, REASON)), 0x02);
    ck_assert_uint_eq(edmacsim_advance(stopped, 0, ALL), 0);
    put(stopped, register_of(0, ABORT), 3);
    ck_assert_uint_eq(edmacsim_advance(stopped, MILLISECOND, ALL), 1 << 0);
    ck_assert_uint_eq(get(stopped, register_of(0, REASON)), 0x10);
    conclude(stopped, "pass", NULL);
    conclude(polled, "pass", "unfinished");
}

/* The write is tried at each moment around the end of a transfer. */
START_TEST(a_write_is_said_to_be_ignored_exactly_when_it_is)
{
    struct edmacsim *timed = two_writers();
    uint64_t started_ps = edmacsim_time_ps(timed);
    edmacsim_advance(timed, MILLISECOND, 1 << 1);
    uint64_t wait_ps = edmacsim_time_ps(timed) - started_ps;
    edmacsim_destroy(timed);

    unsigned ignored = 0, tries = 0;
    for (uint64_t ps = wait_ps - 30000; ps < wait_ps + 30000; ps += 2500, tries++) {
        struct edmacsim *simulator = two_writers();
        edmacsim_advance(simulator, ps, 0);
        put(simulator, register_of(1, FLAGS), MODE_16);
        edmacsim_advance(simulator, UINT64_MAX, 0);
        bool taken = get(simulator, register_of(1, FLAGS)) == MODE_16;
        conclude(simulator, "pass", taken ? NULL : "ignored-write");
        ignored += !taken;
    }
    ck_assert(ignored > 0 && ignored < tries);
}

START_TEST(a_wait_for_nothing_ends)
{
    struct edmacsim *simulator = edmacsim_create(NULL, NULL);
    ck_assert_uint_eq(edmacsim_advance(simulator, 7, ALL), 0);
    ck_assert_uint_eq(edmacsim_time_ps(simulator), 7);

    put(simulator, WRITE_ROUTES, 6);
    start(simulator, 0, 0, 6, 3);
    uint64_t started_ps = edmacsim_time_ps(simulator);
    ck_assert_uint_eq(edmacsim_advance(simulator, UINT64_MAX, ALL), 0);
    ck_assert_uint_lt(edmacsim_time_ps(simulator) - started_ps, MILLISECOND);
    ck_assert_uint_eq(get(simulator, register_of(0, START)), 1);
    conclude(simulator, "stalled", "never-stops");
}

START_TEST(a_failed_check_stops_the_hardware)
{
    struct edmacsim_error error;
    struct edmacsim *simulator = edmacsim_create("700d", NULL);
    start(simulator, 0, 0x0FFFF000, 4096, 2);
    ck_assert_uint_eq(edmacsim_advance(simulator, MILLISECOND, ALL), 0);
    ck_assert(!edmacsim_write_register(simulator, register_of(0, ABORT), 3, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "beat 1024"));
    conclude(simulator, "bus-error", "leaves-ram");
}

Suite *test_suite(void)
{
    Suite *suite = suite_create("library");
    TCase *tests = tcase_create("header");
    tcase_add_test(tests, it_explains);
    tcase_add_test(tests, it_runs_a_scenario);
    tcase_add_test(tests, doubts_about_the_input_are_warnings);
    tcase_add_test(tests, bad_input_is_named);
    tcase_add_test(tests, it_stops_on_the_edge_of_the_interrupt);
    tcase_add_test(tests, a_write_is_said_to_be_ignored_exactly_when_it_is);
    tcase_add_test(tests, a_wait_for_nothing_ends);
    tcase_add_test(tests, a_failed_check_stops_the_hardware);
    suite_add_tcase(suite, tests);
    return suite;
}
