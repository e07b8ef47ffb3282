/* Runs edmacsim as a user does, for the benchmarks. */
#pragma once

#include "tb/bench/measure.h"

#define COPY_OF(geometry) "run --read " geometry " --write " geometry
#define COPY_1_MIB        COPY_OF("xb=2048,yb=511")
#define COPY_16_MIB       COPY_OF("xb=2048,yb=8191")
#define COPY_64_MIB       COPY_OF("xb=2048,yb=32767")

/* Call it first. */
void program_choose(const char *path);

/* The arguments have one space between them. Gives the peak of its resident memory. */
double program_run_for_mib(const char *arguments);
/* Its processor time counts. */
struct trial program_trial(const char *name, const char *arguments);
