/* Tests of the planner, on chosen and on random jobs. */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "models/edmac/golden.h"
#include "sim/input/geometry/fields.h"
#include "sim/tools/plan/nearest.h"
#include "sim/tools/plan/tile_grid.h"
#include "sim/tools/plan/trial.h"
#include "tb/unit/rig.h"
#include "tb/unit/suite.h"

#define LAYOUT_COUNT 8

/* From 1 to 2^bits, with every order of magnitude as likely, and often next to a power of two. */
static int64_t random_size(uint64_t *seed, uint32_t bits)
{
    uint32_t bound = 1u << rig_random(seed, bits + 1);
    return bound > 2 && rig_random(seed, 4) == 0 ? bound - 1 + rig_random(seed, 3)
                                                 : 1 + rig_random(seed, bound);
}

struct scale {
    uint32_t width_bits, height_bits;
    int64_t unit_bytes;
};

static struct plan_job random_job(uint64_t *seed, enum shape shape, struct scale scale)
{
    struct plan_job job = {.shape = shape};
    int64_t *of = job.of, unit = scale.unit_bytes;
    of[MEASURE_X] = unit * rig_random(seed, 2) * random_size(seed, 6);
    of[MEASURE_Y] = rig_random(seed, 3);
    of[MEASURE_WIDTH] = unit * random_size(seed, scale.width_bits);
    of[MEASURE_HEIGHT] = random_size(seed, scale.height_bits);
    of[MEASURE_PITCH] = of[MEASURE_X] + of[MEASURE_WIDTH] +
                        unit * rig_random(seed, 2) * random_size(seed, scale.width_bits);
    of[MEASURE_STRIP_WIDTH] = of[MEASURE_BLOCK_WIDTH] = unit * random_size(seed, scale.width_bits);
    of[MEASURE_BLOCK_HEIGHT] = of[MEASURE_KEEP] = random_size(seed, scale.height_bits / 2);
    of[MEASURE_EVERY] = of[MEASURE_KEEP] + random_size(seed, 4) - 1;
    of[MEASURE_BYTES] = of[MEASURE_WIDTH] * of[MEASURE_HEIGHT] % MEASURE_MAX + 2;
    if (rig_random(seed, 2) && of[MEASURE_WIDTH] * of[MEASURE_HEIGHT] <= MEASURE_MAX) {
        of[MEASURE_LINE] = of[MEASURE_WIDTH];
        of[MEASURE_BYTES] = of[MEASURE_WIDTH] * of[MEASURE_HEIGHT];
    }
    for (enum measure measure = 0; measure < MEASURE_COUNT; measure++)
        of[measure] *= shape_takes(shape, measure);

    struct error error;
    ck_assert_msg(job_complete(&job, &error), "%s", error.message);
    return job;
}

static bool passes_trial(const struct plan_job *job, const struct camera *camera,
                         const struct transfer *transfer, struct error *error)
{
    struct run_result result;
    struct trial *trial = trial_create(job, camera, transfer, error);
    ck_assert_ptr_nonnull(trial);
    while (simulation_advance(&trial->simulation, TIME_NEVER))
        ;
    bool passed = trial_conclude(trial, &result, error);
    trial_destroy(trial);
    return passed;
}

/* Compares addresses a line at a time, which is quick enough for jobs that fill the RAM. */
static bool walks_alike(const struct plan_job *job, const struct transfer *transfer)
{
    struct golden golden;
    golden_init(&golden, &transfer->geometry, transfer->address, 2);
    struct job_walk walk = {.job = job};
    for (struct job_run run; job_walk_next(&walk, &run);) {
        while (run.bytes > 0) {
            if (!golden_seek_bytes(&golden) || golden_pointer(&golden) != run.offset)
                return false;
            uint32_t left = golden.line.bytes - golden.done_bytes;
            uint32_t part = run.bytes < left ? (uint32_t)run.bytes : left;
            golden.done_bytes += part;
            run.offset += part;
            run.bytes -= part;
        }
    }
    return !golden_seek_bytes(&golden);
}

static void assert_safe(const struct plan_job *job, const struct camera *camera,
                        const struct plan *plan)
{
    struct field_values values = fields_of_geometry(&plan->transfer.geometry);
    ck_assert_msg(fields_fit(&values, camera->digic), "%s", job_format(job).text);

    static struct warnings warnings;
    warnings.count = 0;
    plan_warn(plan, camera, &warnings);
    bool is_canons_zero = job->shape == SHAPE_LINEAR && job->of[MEASURE_BYTES] % 4096 == 0;
    int excused = (is_canons_zero && warnings_have(&warnings, "zero-width")) +
                  warnings_have(&warnings, "wide-xa");
    ck_assert_msg((int)warnings.count == excused, "%s: %s", job_format(job).text,
                  warnings.items[0].message);
}

static void assert_packed(const struct plan_job *job, const struct camera *camera,
                          const struct plan *plan)
{
    struct plan other = {.transfer.flags = plan->transfer.flags};
    const struct geometry *packed = &other.transfer.geometry;
    other.transfer.geometry = plan_packed(job, plan, camera->digic);
    assert_safe(job, camera, &other);
    bool skips = packed->off1a || packed->off1b || packed->off2a || packed->off2b || packed->off3;
    ck_assert_msg(!skips && geometry_bytes(packed) == geometry_bytes(&plan->transfer.geometry),
                  "%s", job_format(job).text);
}

/* The job's plan, or else that of the nearest job, which takes its place. */
static struct plan plan_or_nearest(struct plan_job *job, const struct camera *camera,
                                   uint32_t flags)
{
    struct plan plan;
    struct error error;
    if (!plan_find(job, camera, flags, &plan, &error)) {
        struct plan_job wanted = *job;
        ck_assert_msg(nearest_job(&wanted, camera, flags, job), "%s", job_format(&wanted).text);
        ck_assert(plan_find(job, camera, flags, &plan, &error));
    }
    assert_safe(job, camera, &plan);
    assert_packed(job, camera, &plan);
    return plan;
}

START_TEST(random_jobs_pass_in_the_co_simulation)
{
    uint64_t seed = 100 + (uint64_t)_i;
    const struct camera cameras[] = {rig_camera("5d3"), rig_camera("60d"), rig_camera("40d")};
    for (int round = 0; round < 150; round++) {
        const struct camera *camera = &cameras[round % 3];
        struct plan_job job =
            random_job(&seed, (enum shape)_i, (struct scale){7, 6, 1 + round % 2});
        struct plan plan = plan_or_nearest(&job, camera, mode_flags(2u << rig_random(&seed, 4)));
        struct error error;
        ck_assert_msg(passes_trial(&job, camera, &plan.transfer, &error), "%s: %s",
                      job_format(&job).text, error.message);
    }
}
END_TEST

START_TEST(jobs_too_large_for_one_register_are_tiled)
{
    uint64_t seed = 7;
    const struct camera cameras[] = {rig_camera("5d3"), rig_camera("60d")};
    const char *layouts[LAYOUT_COUNT + 1] = {0};
    size_t seen = 0;
    for (int round = 0; round < 3000; round++) {
        const struct camera *camera = &cameras[rig_random(&seed, 2)];
        struct plan_job job =
            random_job(&seed, (enum shape)(round % SHAPE_COUNT), (struct scale){19, 17, 2});
        struct plan plan = plan_or_nearest(&job, camera, mode_flags(4));
        struct grid grid = grid_of_job(&job);
        bool is_slow_to_walk = geometry_lines(&plan.transfer.geometry) > 200000 ||
                               grid_bytes(&grid) / grid.bytes > 2000000;
        if (is_slow_to_walk)
            continue;
        ck_assert_msg(walks_alike(&job, &plan.transfer), "%s", job_format(&job).text);

        size_t known = 0;
        while (known < seen && layouts[known] != plan.layout)
            known++;
        layouts[known] = plan.layout;
        seen += known == seen;
        ck_assert_uint_le(seen, LAYOUT_COUNT);
    }
    ck_assert_uint_eq(seen, LAYOUT_COUNT);
}
END_TEST

START_TEST(every_even_job_within_a_photo_has_a_plan)
{
    uint64_t seed = 11;
    struct camera camera = rig_camera("5d3");
    for (int round = 0; round < 3000; round++) {
        struct plan_job job =
            random_job(&seed, (enum shape)(round % SHAPE_COUNT), (struct scale){13, 12, 2});
        struct plan plan;
        struct error error;
        bool is_tiny = job.of[MEASURE_WIDTH] == 2 || job.of[MEASURE_BYTES] == 2;
        bool has_too_many_rows = job.of[MEASURE_HEIGHT] > 4096;
        if (job.shape == SHAPE_DEINTERLEAVE)
            job.of[MEASURE_HEIGHT] = roundup(job.of[MEASURE_HEIGHT], job.of[MEASURE_EVERY]);
        ck_assert_msg(plan_find(&job, &camera, mode_flags(2), &plan, &error) || is_tiny ||
                          has_too_many_rows,
                      "%s: %s", job_format(&job).text, error.message);
    }
}
END_TEST

/* Looks at where each stretch lies in the picture, and not at the job's measures. */
static void assert_keeps_pixels(const struct plan_job *job, int64_t group_bytes, bool is_raw)
{
    bool starts_again = job->shape == SHAPE_STRIPS || job->shape == SHAPE_MACROBLOCKS;
    int64_t pitch = job->of[MEASURE_PITCH], column = -1, line = 0;
    struct job_walk walk = {.job = job};
    bool keeps_groups = true, keeps_colours = true;
    for (struct job_run run; job_walk_next(&walk, &run); line++) {
        if (starts_again && run.offset % pitch != column)
            line = 0;
        column = run.offset % pitch;
        keeps_groups &= column % group_bytes == 0 && run.bytes % group_bytes == 0;
        keeps_colours &= !is_raw || run.offset / pitch % 2 == line % 2;
    }
    ck_assert_msg(keeps_groups && keeps_colours, "%s", job_format(job).text);
}

START_TEST(plans_and_offers_keep_pixels_and_colours)
{
    static const struct {
        const char *name;
        int64_t group_bytes;
    } formats[] = {{"raw14", 14}, {"raw12", 6}, {"raw10", 10}, {"uyvy", 4}};
    uint64_t seed = 13;
    struct camera camera = rig_camera("5d3");
    for (size_t round = 0; round < 2000; round++) {
        enum shape shape = (enum shape)(round % SHAPE_COUNT);
        if (shape == SHAPE_LINEAR)
            continue;
        size_t which = round % COUNT_OF(formats);
        int64_t unit = rig_random(&seed, 2) ? formats[which].group_bytes : 1;
        struct plan_job job = random_job(&seed, shape, (struct scale){9, 8, unit});
        for (job.format = pixel_formats; strcmp(job.format->name, formats[which].name) != 0;)
            job.format++;
        struct plan plan = plan_or_nearest(&job, &camera, mode_flags(2u << rig_random(&seed, 4)));
        ck_assert_msg(walks_alike(&job, &plan.transfer), "%s", job_format(&job).text);
        assert_keeps_pixels(&job, formats[which].group_bytes, formats[which].name[0] == 'r');
    }
}
END_TEST

START_TEST(the_trial_fails_a_wrong_plan)
{
    static const struct {
        struct transfer transfer;
        const char *finding;
    } cases[] = {
        {{{.xb = 16, .yb = 3, .off1b = 16}, 34, 0}, NULL},
        {{{.xb = 16, .yb = 3, .off1b = 16}, 32, 0}, "after 0 bytes"},
        {{{.xb = 16, .yb = 3, .off1b = 14}, 34, 0}, "after 16 bytes"},
        {{{.xb = 16, .yb = 3, .off1b = -48}, 130, 0}, "after 0 bytes"},
        {{{.xb = 16, .yb = 2, .off1b = 16}, 34, 0}, "after 48 bytes"},
        {{{.xb = 16, .yb = 4, .off1b = 16}, 34, 0}, "after 64 bytes"},
    };
    const struct plan_job job = {SHAPE_CROP, {32, 2, 1, 16, 4}};
    struct camera camera = rig_camera("5d3");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct error error = {""};
        ck_assert_int_eq(passes_trial(&job, &camera, &cases[i].transfer, &error),
                         !cases[i].finding);
        ck_assert_int_eq(walks_alike(&job, &cases[i].transfer), !cases[i].finding);
        if (cases[i].finding)
            ck_assert_msg(strstr(error.message, cases[i].finding), "%s", error.message);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("plan");
    TCase *tests = tcase_create("plan");
    tcase_set_timeout(tests, 200);
    tcase_add_loop_test(tests, random_jobs_pass_in_the_co_simulation, 0, SHAPE_COUNT);
    tcase_add_test(tests, jobs_too_large_for_one_register_are_tiled);
    tcase_add_test(tests, every_even_job_within_a_photo_has_a_plan);
    tcase_add_test(tests, plans_and_offers_keep_pixels_and_colours);
    tcase_add_test(tests, the_trial_fails_a_wrong_plan);
    suite_add_tcase(suite, tests);
    return suite;
}
