/* Compares a design's ports with those of docs/rtl.md. */
#pragma once

#include "sim/base/error.h"

/* `header` is the text of the model's header, as Verilator writes it. The error lists every fault.
 */
bool port_check(const char *header, const char *top, struct error *error);
