/* What the libFuzzer targets share. Each is one fuzz_NAME.c; campaign.py builds and runs them. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include "sim/base/error.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A property that must hold for any input. */
#define REQUIRE(condition) ((condition) ? (void)0 : target_fail(#condition, __FILE__, __LINE__))
_Noreturn void target_fail(const char *condition, const char *file, int line);

/* Gives `accepted`, having required that a refusal says something. Clears the message. */
bool target_accepted(bool accepted, struct error *error);

/* The input as a command-line argument. The caller frees it. */
char *target_string(const uint8_t *data, size_t size);

/* Takes what is written, and drops it. */
FILE *target_sink(void);

/* The path of a file that holds the input, valid until the next call. */
const char *target_file(const uint8_t *data, size_t size);
