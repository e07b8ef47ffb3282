/* Register accesses as qemu-eos and io_trace print them: "[0xC0F26110] <- 0x1DF02D0". */
#pragma once

#include "sim/input/geometry/register_words.h"

/* Leaves `words->base` at 0 if no access is to a geometry's register. */
bool pasted_accesses_gather(const char *text, unsigned digic, struct register_words *words,
                            struct error *error);
/* Replaces the error if the text has the registers of another generation. */
void pasted_accesses_blame_generation(const char *text, unsigned digic, struct error *error);
