/* Each accepted row of a table of measurements is a transfer with a speed, which can be sketched.
 */
#include <math.h>

#include "sim/input/measurement/measurement_table.h"
#include "sim/input/profile/profile.h"
#include "sim/tools/calibrate/sketch.h"
#include "tb/fuzz/target.h"

/* Lines of no bytes take the sketch time without bringing it nearer to its end. */
#define SKETCHED_LINES_MAX 100000

static void check_row(const struct camera *camera, const struct measurement *row)
{
    REQUIRE(measurement_reads(row) || measurement_writes(row));
    REQUIRE(isfinite(row->mb_per_s) && row->mb_per_s > 0);
    REQUIRE(row->tolerance_percent >= 0 && row->tolerance_percent <= 100);
    REQUIRE(measurement_excess(row, row->mb_per_s) == 0);
    if (geometry_lines(&row->read.geometry) + geometry_lines(&row->write.geometry) <
        SKETCHED_LINES_MAX)
        REQUIRE(sketch_mb_per_s(camera, &row->read, &row->write) > 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct camera camera;
    struct error error = {""};
    struct measurements all = {0};
    struct warnings warnings = {0};
    struct text_reader *reader = text_reader_open_memory("table", data, size, &error);

    REQUIRE(reader && (camera.digic || profile_load(PROFILE_DEFAULT, &camera, &error)));
    if (target_accepted(measurement_table_read(&all, reader, &camera, &warnings, &error), &error))
        for (size_t i = 0; i < all.count; i++)
            check_row(&camera, &all.items[i]);
    measurements_destroy(&all);
    text_reader_close(reader);
    return 0;
}
