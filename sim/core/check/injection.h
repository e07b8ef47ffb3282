/* Faults put in on purpose, between the RTL and the checker, to show that the checker fails. */
#pragma once

#include "models/bus/arbiter.h"
#include "models/edmac/fault.h"
#include "models/memory/memory.h"
#include "sim/core/shim/ports.h"

/* `beats` is how many the channel has given so far. */
void fault_on_outputs(const struct fault *fault, uint64_t beats, struct rtl_outputs *outputs);
/* `beats` is how many came before this burst, whose bytes are on their way to or from memory. */
void fault_on_burst(const struct fault *fault, uint64_t beats, const struct burst *burst,
                    unsigned mode, uint8_t *bytes, struct memory *memory);
