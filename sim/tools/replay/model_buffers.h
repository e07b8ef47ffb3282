/* The two buffers of Magic Lantern's model test, and what the test prints of them. */
#pragma once

#include "sim/core/system/system.h"
#include "sim/tools/replay/transfer_log.h"

#define MODEL_BUFFER_BYTES (8u << 20)

/* Fills the first `bytes` of each, a multiple of PAGE_BYTES, as the test does before a copy. */
void model_buffers_fill(struct system *system, uint32_t bytes);
/* `kind` is an MD5, or CLAIM_FIRST_BYTES. */
union evidence model_buffers_evidence(const struct system *system, enum claim_kind kind);
