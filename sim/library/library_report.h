/* How results and errors leave the library. */
#pragma once

#include <jansson.h>

#include "sim/base/error.h"
#include "sim/library/edmacsim.h"

/* Takes the reference to `json`. */
struct edmacsim_report *report_create(json_t *json, struct edmacsim_error *error);

/* Copies the message out if the caller wants it. */
void error_export(const struct error *inner, struct edmacsim_error *error);
void error_export_text(const char *message, struct edmacsim_error *error);
