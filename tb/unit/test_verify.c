/* Tests of the random cases, their coverage and their shrinking. */
#include <string.h>

#include "sim/tools/verify/generate.h"
#include "sim/tools/verify/shrink.h"
#include "tb/unit/suite.h"

static struct case_cameras cameras;

static void load_cameras(void)
{
    struct error error;
    ck_assert(case_cameras_load(&cameras, &error));
}

/* Two lines of 10 bytes in 8-byte mode: beats (14, 2), (16, 8), (32, 8) and (40, 2). */
static struct verify_case two_lines(void)
{
    return (struct verify_case){
        .camera = CAMERA_DIGIC_5,
        .leader = SIDE_WRITE,
        .channels = {25, 17},
        .round_count = 1,
        .rounds[0].sides[SIDE_WRITE] = {{{[FIELD_XB] = 10, [FIELD_YB] = 1, [FIELD_OFF1B] = 8}},
                                        .address = 14,
                                        .mode = 8},
    };
}

static struct case_outcome played(const struct verify_case *test)
{
    struct case_outcome outcome;
    ck_assert(case_play(test, &cameras, &outcome, NULL));
    return outcome;
}

/* The names of the filled bins that start with `prefix`. */
static const char *filled_by(const struct verify_case *test, const char *prefix)
{
    static char names[2048];
    struct case_outcome outcome = played(test);
    ck_assert_int_eq(outcome.verdict, VERDICT_PASS);
    size_t length = 0;
    names[0] = '\0';
    for (enum bin bin = 0; bin < BIN_COUNT; bin++)
        if (outcome.coverage.filled[bin] && !strncmp(bin_name(bin).text, prefix, strlen(prefix)))
            length += (size_t)snprintf(names + length, sizeof(names) - length, "%s%s",
                                       length ? " " : "", bin_name(bin).text);
    return names;
}

START_TEST(a_plain_case_fills_just_the_bins_worked_out_by_hand)
{
    struct verify_case test = two_lines();
    ck_assert_uint_eq(played(&test).beats, 4);
    ck_assert_str_eq(filled_by(&test, ""),
                     "camera.digic5 alone.write kernel.run-ahead line.ends-on-word "
                     "stream.partial-last-word alignment.6-of-8 xn.digic5.0 yb.digic5.1 "
                     "yn.digic5.0 off1b.digic5.positive");
}
END_TEST

START_TEST(a_field_that_has_no_effect_fills_no_bin)
{
    struct verify_case test = two_lines();
    int64_t *of = test.rounds[0].sides[SIDE_WRITE].fields.of;
    of[FIELD_XA] = 0xFFFF;
    of[FIELD_OFF1A] = -0x40000;
    ck_assert_str_eq(filled_by(&test, "xa"), "");
    ck_assert_str_eq(filled_by(&test, "off1a"), "");
    of[FIELD_XN] = 1;
    ck_assert_str_eq(filled_by(&test, "xa"), "xa.digic5.max");
    ck_assert_str_eq(filled_by(&test, "off1a"), "off1a.digic5.min");
}
END_TEST

START_TEST(each_kind_of_wrap_has_its_own_bin)
{
    static const struct {
        int64_t address, off1b;
        const char *bins;
    } rows[] = {
        {0xFFFFFFFA, 8, "wrap.in-line"},
        {0xFFFFFFF0, 8, "wrap.by-positive-offset"},
        {14, -100, "wrap.by-negative-offset"},
        {0xFFFFFFE4, 8, ""}, /* its last byte is the last there is */
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct verify_case test = two_lines();
        test.rounds[0].sides[SIDE_WRITE].address = rows[i].address;
        test.rounds[0].sides[SIDE_WRITE].fields.of[FIELD_OFF1B] = rows[i].off1b;
        ck_assert_str_eq(filled_by(&test, "wrap"), rows[i].bins);
    }
}
END_TEST

START_TEST(an_abort_counts_only_if_it_finds_the_channel_busy)
{
    struct verify_case test = two_lines();
    test.stall_percent = 1;
    test.rounds[0].aborts = true;
    ck_assert_str_eq(filled_by(&test, "abort"), "abort.before-first-beat");
    ck_assert_uint_eq(played(&test).beats, 0);
    test.rounds[0].abort_clocks = 10000;
    ck_assert_str_eq(filled_by(&test, "abort"), "");
}
END_TEST

START_TEST(bins_have_different_names)
{
    for (enum bin a = 0; a < BIN_COUNT; a++) {
        ck_assert_ptr_nonnull(strchr(bin_name(a).text, '.'));
        for (enum bin b = 0; b < a; b++)
            if (strcmp(bin_name(a).text, bin_name(b).text) == 0)
                ck_abort_msg("two bins are named %s", bin_name(a).text);
    }
}
END_TEST

START_TEST(every_generated_field_fits_its_register)
{
    for (uint64_t number = 1; number <= 20000; number++) {
        struct verify_case test = case_generate(3, number);
        for (unsigned i = 0; i < test.round_count; i++)
            for (enum side side = 0; side < SIDE_COUNT; side++)
                if (!fields_fit(&test.rounds[i].sides[side].fields, case_digic(&test)))
                    ck_abort_msg("case %d does not fit", (int)number);
    }
}
END_TEST

START_TEST(shrinking_keeps_the_failure_and_drops_the_rest)
{
    const atomic_int go_on = 0;
    unsigned shrunk = 0;
    for (uint64_t number = 1; number <= 40; number++) {
        struct verify_case test = case_generate(3, number);
        test.fault = (struct fault){FAULT_ADDRESS, 20};
        if (played(&test).verdict == VERDICT_PASS)
            continue;
        case_shrink(&test, VERDICT_MISMATCH, &cameras, &go_on);
        ck_assert_int_eq(played(&test).verdict, VERDICT_MISMATCH);
        ck_assert(!test.copies && !test.noisy && !test.own_bus && test.stall_percent == 0);
        test.fault.kind = FAULT_NONE;
        /* A line or a round more may be needed to reach beat 20, but not twice as much. */
        ck_assert_uint_le(played(&test).beats, 42);
        shrunk++;
    }
    ck_assert_uint_gt(shrunk, 20);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("verify");
    tcase_set_timeout(tests, 120);
    tcase_add_checked_fixture(tests, load_cameras, NULL);
    tcase_add_test(tests, a_plain_case_fills_just_the_bins_worked_out_by_hand);
    tcase_add_test(tests, a_field_that_has_no_effect_fills_no_bin);
    tcase_add_test(tests, each_kind_of_wrap_has_its_own_bin);
    tcase_add_test(tests, an_abort_counts_only_if_it_finds_the_channel_busy);
    tcase_add_test(tests, bins_have_different_names);
    tcase_add_test(tests, every_generated_field_fits_its_register);
    tcase_add_test(tests, shrinking_keeps_the_failure_and_drops_the_rest);
    Suite *suite = suite_create("verify");
    suite_add_tcase(suite, tests);
    return suite;
}
