/* A run's report for people. */
#pragma once

#include <stdio.h>

#include "sim/run/forecast/forecast.h"

/* The verdict's word is put between the two escapes, which may be "". */
void run_text_verdict(FILE *stream, const struct run_result *result, const char *colour,
                      const char *plain);
void run_text_figures(FILE *stream, const struct scenario *scenario,
                      const struct run_result *result, const struct forecast *forecast);
