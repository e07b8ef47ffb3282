/* A geometry from C source: a few lines, or a whole file. This is no compiler. */
#pragma once

#include "sim/input/geometry/geometry_source.h"
#include "sim/input/geometry/reading.h"

enum c_outcome {
    C_SOURCE_READ, /* though names may be missing */
    C_SOURCE_REFUSED,
    C_SOURCE_EMPTY, /* it has no struct and no register write, so it may be another form */
};

enum c_outcome c_source_read(const struct geometry_source *source, struct geometry_reading *reading,
                             struct error *error);
