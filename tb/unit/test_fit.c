/* The built-in profiles against the speeds that the Magic Lantern community measured. */
#include <stdio.h>
#include <string.h>

#include "models/edmac/registers.h"
#include "sim/input/measurement/measurement_table.h"
#include "sim/input/profile/alternatives.h"
#include "sim/input/scenario/scenario_file.h"
#include "tb/unit/rig.h"
#include "tb/unit/suite.h"

/* The transfers are cut short: they are at their full pace long before this. */
#define MOST_BYTES (512 * 1024)
/* Their start then costs up to this share of their speed. */
#define START_SHARE 0.002
/* Modes 8 and 16 may tie, within the rhythm of the row changes. */
#define TIE_SHARE 0.01

static const char *const cameras[] = {"5d3", "60d", "40d"};

/* From the usual addresses: in one bank and in two, in step and out of step, aligned and not. */
static const struct placement {
    uint32_t source_offset, destination_offset;
} placements[] = {
    {0, 0},    {0, 0x08000000}, {0, 0x800},  {0, 0x2000},       {0, 0x400},
    {0x40, 0}, {4, 4},          {4, 0x1344}, {0x1234, 0x45678}, {0x7C, 0x3F04},
};

struct family {
    struct camera members[ALTERNATIVES_MAX];
    size_t count;
};

static struct family family_of(const char *name)
{
    struct camera camera = rig_camera(name);
    struct alternatives alternatives;
    struct family family = {0};
    struct error error;

    ck_assert(alternatives_load(&alternatives, camera.digic, &error));
    ck_assert_uint_ge(alternatives.count, 3);
    for (; family.count < alternatives.count; family.count++) {
        camera_set_timing(&camera, &alternatives.guesses[family.count]);
        family.members[family.count] = camera;
    }
    return family;
}

static struct measurements measurements_of(const struct camera *camera)
{
    struct measurements all = {0};
    struct warnings warnings = {0};
    struct error error;
    char path[4096];

    snprintf(path, sizeof path, "%s/digic%u.csv", MEASUREMENTS_FOLDER, camera->digic);
    struct text_reader *reader = text_reader_open(path, &error);
    ck_assert_msg(reader && measurement_table_read(&all, reader, camera, &warnings, &error), "%s",
                  error.message);
    ck_assert_uint_eq(warnings.count, 0);
    text_reader_close(reader);
    return all;
}

static struct transfer cut_short(struct transfer transfer, uint32_t offset)
{
    struct geometry *geometry = &transfer.geometry;

    while (geometry_bytes(geometry) > MOST_BYTES)
        *(geometry->xn ? &geometry->xn : &geometry->yb) /= 2;
    transfer.address += offset;
    return transfer;
}

static struct run_result passing_run(const struct scenario *scenario)
{
    struct simulation simulation;
    struct run_result result = rig_run(&simulation, scenario);

    ck_assert_msg(result.failure.verdict == VERDICT_PASS, "%s", result.failure.message);
    simulation_destroy(&simulation);
    return result;
}

static double speed_of(const struct camera *camera, const struct measurement *measurement,
                       struct placement placement)
{
    struct transfer read = cut_short(measurement->read, placement.source_offset);
    struct transfer write = cut_short(measurement->write, placement.destination_offset);
    struct scenario scenario;

    scenario_init(&scenario, camera);
    scenario_add_copy(&scenario, measurement_reads(measurement) ? &read : NULL, &write);
    return passing_run(&scenario).mb_per_s;
}

/* The line of the first measurement that the camera misses, or 0. */
static unsigned first_miss(const struct camera *camera)
{
    struct measurements all = measurements_of(camera);
    unsigned line = 0;

    for (const struct measurement *row = all.items; row < all.items + all.count && !line; row++)
        for (size_t i = 0; i < (row->at_any_placement ? COUNT_OF(placements) : 1); i++)
            if (measurement_excess(row, speed_of(camera, row, placements[i])) > START_SHARE)
                line = row->line;
    measurements_destroy(&all);
    return line;
}

START_TEST(every_profile_of_a_range_agrees_with_every_measurement)
{
    struct family family = family_of(cameras[_i]);

    for (size_t member = 0; member < family.count; member++) {
        unsigned line = first_miss(&family.members[member]);
        ck_assert_msg(line == 0, "profile %zu misses line %u", member + 1, line);
    }
}

START_TEST(the_retired_profile_with_a_slow_engine_does_not)
{
    struct camera camera = rig_camera("5d3-far");
    ck_assert_uint_ne(first_miss(&camera), 0);
}

/* A floor from a video mode was set by a sensor, which cannot wait while a FIFO is full. */
static void feed_from_sensor(const struct camera *camera, const struct measurement *row)
{
    const struct geometry *geometry = &row->write.geometry;
    struct scenario scenario;
    struct error error;
    char text[256];

    snprintf(text, sizeof text,
             "[connection 0]\nkind = sensor\nline_bytes = %u\nline_time_us = %.3f\n"
             "[channel 18]\nconnection = 0\naddress = 0x8000000\nflags = %u\n"
             "geometry = xb=%u,yb=15\n",
             geometry->xb, geometry->xb / row->mb_per_s, row->write.flags, geometry->xb);
    ck_assert_msg(scenario_read_text(&scenario, "text", text, strlen(text), camera, &error), "%s",
                  error.message);
    passing_run(&scenario);
    scenario_destroy(&scenario);
}

START_TEST(every_profile_keeps_up_with_the_sensor_in_each_video_mode)
{
    struct family family = family_of(cameras[_i]);
    struct measurements all = measurements_of(family.members);
    size_t modes = 0;

    for (const struct measurement *row = all.items; row < all.items + all.count; row++) {
        if (!strstr(row->notes[row->note_count - 1].text, "the sensor sets the pace"))
            continue;
        modes++;
        for (size_t member = 0; member < family.count; member++)
            feed_from_sensor(&family.members[member], row);
    }
    ck_assert_uint_eq(modes, _i == 0 ? 6 : 1);
    measurements_destroy(&all);
}

START_TEST(a_wider_mode_is_faster_within_what_the_connection_and_the_data_bus_carry)
{
    struct family family = family_of(cameras[_i]);

    for (size_t member = 0; member < family.count; member++) {
        const struct camera *camera = &family.members[member];
        double narrower = 0;
        for (unsigned mode = 2; mode <= mode_widest(camera->digic); mode *= 2) {
            struct measurement copy = {
                .read = {{.xb = 2048, .yb = 127}, SOURCE_ADDRESS, mode_flags(mode)},
                .write = {{.xb = 2048, .yb = 127}, DESTINATION_ADDRESS, mode_flags(mode)},
            };
            double mb_per_s = speed_of(camera, &copy, placements[0]);
            ck_assert_msg(mode == 16 ? mb_per_s >= (1 - TIE_SHARE) * narrower : mb_per_s > narrower,
                          "profile %zu: %.1f MB/s in mode %u, after %.1f", member + 1, mb_per_s,
                          mode, narrower);
            ck_assert_double_le(mb_per_s, mode * 1e6 / camera->engine_period_ps);
            ck_assert_double_le(2 * mb_per_s, sdram_peak_mb_per_s(&camera->sdram));
            narrower = mb_per_s;
        }
    }
}

Suite *test_suite(void)
{
    TCase *tests = tcase_create("fit");
    tcase_set_timeout(tests, 300);
    tcase_add_loop_test(tests, every_profile_of_a_range_agrees_with_every_measurement, 0, 2);
    tcase_add_test(tests, the_retired_profile_with_a_slow_engine_does_not);
    tcase_add_loop_test(tests, every_profile_keeps_up_with_the_sensor_in_each_video_mode, 0, 2);
    tcase_add_loop_test(
        tests, a_wider_mode_is_faster_within_what_the_connection_and_the_data_bus_carry, 0, 3);
    Suite *suite = suite_create("fit");
    suite_add_tcase(suite, tests);
    return suite;
}
