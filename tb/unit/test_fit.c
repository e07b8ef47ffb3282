/* The profiles against the speeds that the Magic Lantern community measured. */
#include <math.h>

#include "models/edmac/registers.h"
#include "sim/input/profile/alternatives.h"
#include "tb/unit/rig.h"
#include "tb/unit/suite.h"

/* The two linear copies are cut short: they are at their full pace within a few rows. */
static const struct measurement {
    struct geometry geometry;
    unsigned mode;
    double mb_per_s, tolerance;
} measurements[] = {
    {{.xa = 4096, .xn = 64}, 8, 614, 0.15},
    {{.xb = 720, .yb = 479, .off1b = 240}, 8, 727, 0.10},
    {{.xb = 2048, .yb = 127}, 16, 678, 0.10},
    {{.xb = 2048, .yb = 127}, 16, 716, 0.10},
};

/* From the usual addresses: in one bank and in two, in step and out of step, aligned and not. */
static const struct placement {
    uint32_t source_offset, destination_offset;
} placements[] = {
    {0, 0},    {0, 0x08000000}, {0, 0x800},  {0, 0x2000},       {0, 0x400},
    {0x40, 0}, {4, 4},          {4, 0x1344}, {0x1234, 0x45678}, {0x7C, 0x3F04},
};

static struct alternatives family_of(const char *name)
{
    struct alternatives family;
    struct error error;

    ck_assert(alternatives_load(&family, rig_camera(name).digic, &error));
    ck_assert_uint_ge(family.count, 3);
    return family;
}

static double copy_speed(const struct camera *camera, struct geometry geometry, unsigned mode,
                         struct placement placement)
{
    struct transfer read = {geometry, SOURCE_ADDRESS + placement.source_offset, mode_flags(mode)};
    struct transfer write = {geometry, DESTINATION_ADDRESS + placement.destination_offset,
                             mode_flags(mode)};
    struct scenario scenario;
    struct simulation simulation;

    scenario_init(&scenario, camera);
    scenario_add_copy(&scenario, &read, &write);
    struct run_result result = rig_run(&simulation, &scenario);
    ck_assert_msg(result.failure.verdict == VERDICT_PASS, "%s", result.failure.message);
    simulation_destroy(&simulation);
    return result.mb_per_s;
}

START_TEST(every_digic_5_profile_fits_the_measured_copies_at_any_placement)
{
    const struct measurement *measured = &measurements[_i];
    struct alternatives family = family_of("5d3");

    for (size_t member = 0; member < family.count; member++)
        for (size_t i = 0; i < COUNT_OF(placements); i++) {
            double mb_per_s = copy_speed(&family.guesses[member], measured->geometry,
                                         measured->mode, placements[i]);
            ck_assert_msg(fabs(mb_per_s / measured->mb_per_s - 1) <= measured->tolerance,
                          "profile %zu, placement %zu: %.1f MB/s, measured %.0f", member, i,
                          mb_per_s, measured->mb_per_s);
        }
}
END_TEST

START_TEST(a_wider_mode_is_faster_within_what_the_connection_and_the_data_bus_carry)
{
    struct alternatives family = family_of((const char *[]){"5d3", "60d", "40d"}[_i]);

    for (size_t member = 0; member < family.count; member++) {
        const struct camera *camera = &family.guesses[member];
        double narrower = 0;
        for (unsigned mode = 2; mode <= mode_widest(camera->digic); mode *= 2) {
            double mb_per_s =
                copy_speed(camera, (struct geometry){.xb = 2048, .yb = 127}, mode, placements[0]);
            ck_assert_msg(mode == 16 ? mb_per_s >= narrower : mb_per_s > narrower,
                          "profile %zu: %.1f MB/s in mode %u, after %.1f", member, mb_per_s, mode,
                          narrower);
            ck_assert_double_le(mb_per_s, mode * 1e6 / camera->engine_period_ps);
            ck_assert_double_le(2 * mb_per_s, sdram_peak_mb_per_s(&camera->sdram));
            narrower = mb_per_s;
        }
    }
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("fit");
    tcase_add_loop_test(tests, every_digic_5_profile_fits_the_measured_copies_at_any_placement, 0,
                        COUNT_OF(measurements));
    tcase_add_loop_test(
        tests, a_wider_mode_is_faster_within_what_the_connection_and_the_data_bus_carry, 0, 3);
    Suite *suite = suite_create("fit");
    suite_add_tcase(suite, tests);
    return suite;
}
