/* The JSON values that several commands share. Each function gives a new reference. */
#pragma once

#include <jansson.h>

#include "models/edmac/geometry.h"
#include "sim/base/warnings.h"
#include "sim/core/check/failure.h"

#define JSON_LAYOUT (JSON_INDENT(2) | JSON_REAL_PRECISION(15))

/* A string from a user's text; bytes that are not UTF-8 are taken as Latin-1. */
json_t *json_of_text(const char *text);
json_t *json_of_warnings(const struct warnings *warnings);
json_t *json_of_geometry(const struct geometry *geometry);
json_t *json_of_registers(const struct transfer *transfer, unsigned digic, bool with_address);
/* The sentences that say what is assumed of a generation. */
json_t *json_of_assumptions(unsigned digic);
/* Rounded, so that it prints short. */
json_t *json_of_decimal(double value, int decimals);
/* In nanoseconds. */
json_t *json_of_time(double time_ps);
/* An object with "result" and, unless that is "pass", "failure". */
json_t *json_of_verdict(const struct failure *failure);
