/* Makes a failing case as small and plain as it can while it still fails with the same verdict. */
#pragma once

#include <stdatomic.h>

#include "sim/tools/verify/play.h"

/* Keeps what it has so far once `*stop` is not 0. */
void case_shrink(struct verify_case *test, enum verdict verdict, const struct case_cameras *cameras,
                 const atomic_int *stop);
