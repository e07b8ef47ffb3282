/* Ways of putting a job into the registers, from the plainest to the most contrived. */
#pragma once

#include "models/edmac/geometry.h"
#include "sim/tools/plan/job.h"

/* A camera has been seen to keep 14 bits of xa. That DIGIC 5 keeps 16 is assumed. */
#define XA_MEASURED_MAX 0x3FFE

/*
 * Finds a geometry that fits the registers, has an even xa and is more than one line. Gives a few
 * words on how it is laid out, or NULL if no way fits.
 */
const char *layout_find(const struct plan_job *job, unsigned digic, struct geometry *geometry);
