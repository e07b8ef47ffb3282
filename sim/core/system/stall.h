#pragma once

#include "sim/core/system/system.h"

/* If a channel of a system at rest is still busy, records a failure that says who waits for whom.
 */
void stall_diagnose(struct system *system);
