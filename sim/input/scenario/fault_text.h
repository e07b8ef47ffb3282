/* An injected fault, as the user names it. */
#pragma once

#include "models/edmac/fault.h"
#include "sim/base/error.h"

/* KIND or KIND@BEAT, such as "address@5912". */
bool fault_parse(const char *text, struct fault *fault, struct error *error);
