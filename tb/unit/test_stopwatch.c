/* The sketch and the extrapolation of a calibration, against whole simulated transfers. */
#include <math.h>

#include "models/edmac/registers.h"
#include "sim/tools/calibrate/moves.h"
#include "sim/tools/calibrate/stopwatch.h"
#include "tb/unit/rig.h"
#include "tb/unit/suite.h"

#define PROFILES 12

static const struct {
    struct geometry geometry;
    unsigned mode;
    bool reads, writes;
} shapes[] = {
    {{.xb = 2048, .yb = 63}, 2, true, true},
    {{.xb = 2048, .yb = 319}, 16, true, true},
    {{.xb = 722, .yb = 255, .off1b = 240}, 8, true, true},
    {{.xb = 18, .yb = 4095, .off1b = 110}, 16, true, true},
    {{.xb = 1024, .yb = 255}, 16, true, false},
    {{.xa = 64, .xb = 32, .xn = 31, .yb = 63, .off1a = 4032, .off2b = -258048}, 4, false, true},
    {{.xb = 256, .yb = 7}, 4, true, true},
    {{.xb = 256, .yb = 7}, 4, true, false},
};

static double error_of(struct timed_run run, enum stretch stretch, double whole_mb_per_s)
{
    struct error error;

    run.stretch = stretch;
    return fabs(stopwatch_speed(run, NULL, &error) / whole_mb_per_s - 1);
}

/* A sketch may fall into another rhythm of row changes, so only most must be close. */
START_TEST(a_stretch_gives_the_speed_of_the_whole)
{
    static struct space space;
    struct camera camera = rig_camera("5d3");
    struct transfer read = {shapes[_i].geometry, SOURCE_ADDRESS, mode_flags(shapes[_i].mode)};
    struct transfer write = {read.geometry, DESTINATION_ADDRESS, read.flags}, none = {0};
    struct measurement measurement = {shapes[_i].reads ? read : none,
                                      shapes[_i].writes ? write : none};
    struct timed_run run = {&camera, &measurement, 0, STRETCH_WHOLE};
    struct random random = {(uint64_t)_i << 32};
    struct error error;
    int close_sketches = 0;

    ck_assert(space_init(&space, &camera, &error));
    for (int i = 0; i < PROFILES; i++) {
        struct point point = move_anywhere(&space, &random);
        ck_assert(space_settle(&space, &point));
        space_camera(&space, &point, &camera);
        double whole_mb_per_s = stopwatch_speed(run, NULL, &error);
        ck_assert_msg(whole_mb_per_s > 0, "%s", error.message);
        ck_assert_double_lt(error_of(run, STRETCH_LONG, whole_mb_per_s), 0.01);
        double sketch_error = error_of(run, STRETCH_SKETCH, whole_mb_per_s);
        ck_assert_double_lt(sketch_error, 0.2);
        close_sketches += sketch_error < 0.01;
    }
    ck_assert_int_gt(close_sketches, PROFILES / 2);
}

Suite *test_suite(void)
{
    TCase *tests = tcase_create("stopwatch");
    tcase_set_timeout(tests, 300);
    tcase_add_loop_test(tests, a_stretch_gives_the_speed_of_the_whole, 0, COUNT_OF(shapes));
    Suite *suite = suite_create("stopwatch");
    suite_add_tcase(suite, tests);
    return suite;
}
