/* From a job to a transfer that is safe on a camera, or to the reason why there is none. */
#pragma once

#include "models/camera.h"
#include "models/edmac/geometry.h"
#include "sim/base/warnings.h"
#include "sim/tools/plan/job.h"

struct plan {
    struct transfer transfer; /* its address counts from the start of the buffer */
    const char *layout;       /* in words */
};

/* The job is complete. The error gives the reason only; see nearest.h for the way out. */
bool plan_find(const struct plan_job *job, const struct camera *camera, uint32_t flags,
               struct plan *plan, struct error *error);
/* The other side of the copy: as many bytes, with nothing between them. */
struct geometry plan_packed(const struct plan_job *job, const struct plan *plan, unsigned digic);
void plan_warn(const struct plan *plan, const struct camera *camera, struct warnings *warnings);
