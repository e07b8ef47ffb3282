/* Finds a safe transfer for a job, or says why there is none. */
#include "sim/tools/plan/plan.h"

#include <inttypes.h>

#include "sim/input/geometry/hazards/hazards.h"
#include "sim/tools/plan/layouts.h"
#include "sim/tools/plan/pixels.h"
#include "sim/tools/plan/tile_grid.h"

static int64_t start_offset(const struct plan_job *job)
{
    const int64_t *of = job->of;
    int64_t line = of[MEASURE_Y];
    if (job->shape == SHAPE_FLIP)
        line += of[MEASURE_HEIGHT] - (job_is_bayer(job) ? 2 : 1);
    return line * of[MEASURE_PITCH] + of[MEASURE_X];
}

static bool check_job(const struct plan_job *job, const struct camera *camera, struct error *error)
{
    const int64_t *of = job->of;
    int64_t end = job->shape == SHAPE_LINEAR
                      ? of[MEASURE_BYTES]
                      : (of[MEASURE_Y] + of[MEASURE_HEIGHT] - 1) * of[MEASURE_PITCH] +
                            of[MEASURE_X] + of[MEASURE_WIDTH];
    if (end > camera->ram_bytes)
        return error_set(
            error, "the job needs a buffer of %" PRId64 " bytes, and the %s has %u MiB of RAM", end,
            camera->name, camera->ram_bytes >> 20);
    if (of[MEASURE_LINE] > 0 && of[MEASURE_BYTES] % of[MEASURE_LINE] != 0)
        return error_set(error,
                         "%" PRId64 " bytes is not a whole number of %" PRId64
                         "-byte lines (without --line it need not be)",
                         of[MEASURE_BYTES], of[MEASURE_LINE]);
    if (job->shape == SHAPE_DEINTERLEAVE && !grid_can_deinterleave(job))
        return error_set(error,
                         "%s is not a multiple of %s, so the parts would differ in a way that one "
                         "geometry cannot describe",
                         job_option(job, MEASURE_HEIGHT).text, job_option(job, MEASURE_EVERY).text);
    if (start_offset(job) % 2 != 0)
        return error_set(error,
                         "the job starts at byte %" PRId64
                         " of its buffer, and nobody knows what a camera does at an odd address",
                         start_offset(job));
    return true;
}

/* Names what stands in the way of the plainest layout. */
static bool refuse_layout(const struct grid *grid, unsigned digic, struct error *error)
{
    struct field_values values = grid_fields(grid);
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        bool counts_bytes = field == FIELD_XA || field_range(field, digic).even;
        if (counts_bytes && values.of[field] % 2 != 0)
            return error_set(error,
                             "the job needs %s = %" PRId64
                             ", and a camera's widths and skips must be even",
                             field_name(field), values.of[field]);
    }
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (!field_fits(field, values.of[field], digic))
            return error_set(error,
                             "the job needs %s = %" PRId64 ", DIGIC %u holds %" PRId64
                             " to %" PRId64 ", and no tiling was found that avoids it",
                             field_name(field), values.of[field], digic,
                             field_range(field, digic).low, field_range(field, digic).high);
    return error_set(error, "a transfer of one line does not work on a camera, and 2 bytes cannot "
                            "be cut into two");
}

bool plan_find(const struct plan_job *job, const struct camera *camera, uint32_t flags,
               struct plan *plan, struct error *error)
{
    if (!pixels_check(job, error) || !check_job(job, camera, error))
        return false;
    struct grid grid = grid_of_job(job);
    *plan = (struct plan){.transfer = {.address = (uint32_t)start_offset(job), .flags = flags}};
    plan->layout = layout_find(job, camera->digic, &plan->transfer.geometry);
    if (!plan->layout)
        return refuse_layout(&grid, camera->digic, error);

    unsigned mode = mode_of_flags(flags, camera->digic);
    return grid_bytes(&grid) % mode == 0 ||
           error_set(error,
                     "%" PRId64 " bytes is not a multiple of the %u-byte mode, so on a camera the "
                     "channel would not stop, which can brick it",
                     grid_bytes(&grid), mode);
}

struct geometry plan_packed(const struct plan_job *job, const struct plan *plan, unsigned digic)
{
    const struct geometry *own = &plan->transfer.geometry;
    if (job->shape == SHAPE_LINEAR)
        return *own;

    int64_t width = job->of[MEASURE_WIDTH], height = (int64_t)geometry_bytes(own) / width;
    const struct plan_job lines = {
        .shape = SHAPE_CROP,
        .of = {[MEASURE_PITCH] = width, [MEASURE_WIDTH] = width, [MEASURE_HEIGHT] = height},
    };
    struct geometry packed;
    if (layout_find(&lines, digic, &packed) && packed.xa <= XA_MEASURED_MAX)
        return packed;
    /* Without its offsets, any geometry is one stretch of memory. */
    return (struct geometry){
        .xa = own->xa, .xb = own->xb, .xn = own->xn, .ya = own->ya, .yb = own->yb, .yn = own->yn};
}

void plan_warn(const struct plan *plan, const struct camera *camera, struct warnings *warnings)
{
    /* No job visits a byte twice, so there is no need to search for that. */
    hazards_of_transfer(warnings, NULL, camera, &plan->transfer, false);
    if (plan->transfer.geometry.xa > XA_MEASURED_MAX)
        warnings_add(warnings, "wide-xa",
                     "xa = %u needs more than the 14 bits that a camera has been seen to keep. If "
                     "it keeps no more, it moves the wrong bytes. Use tiles of at most %d bytes",
                     plan->transfer.geometry.xa, XA_MEASURED_MAX);
}
