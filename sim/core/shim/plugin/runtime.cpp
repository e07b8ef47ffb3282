/* Verilator's runtime for a user's design. It is the same for all designs, so it is built once. */
#include "sim/core/shim/plugin/hooks.h"

#include <cstdio>

/* Standard output belongs to the report, whichever descriptor an $fdisplay names. */
#undef stdout
#define stdout stderr

// NOLINTBEGIN(bugprone-suspicious-include): one file compiles faster than three
#include "verilated.cpp"
#include "verilated_threads.cpp"
#include "verilated_vcd_c.cpp"
// NOLINTEND(bugprone-suspicious-include)
