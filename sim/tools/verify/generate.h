/* Random cases, weighted towards the corners that the coverage bins name. */
#pragma once

#include "sim/tools/verify/case.h"

/* Depends on nothing but its arguments. */
struct verify_case case_generate(uint64_t seed, uint64_t number);
