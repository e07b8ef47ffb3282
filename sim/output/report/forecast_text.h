/* The verdict for the long run, in words. */
#pragma once

#include <stdio.h>

#include "sim/run/forecast/forecast.h"

/* "keeps up", "falls behind" or "fails later". */
const char *forecast_word(const struct forecast *forecast);
/* What follows that word: whole lines, which say what is needed and what comes of it. */
void forecast_print(FILE *stream, const struct scenario *scenario, const struct forecast *forecast);

/* `falls-behind`, for a forecast that does not keep up. */
void forecast_add_warning(const struct scenario *scenario, const struct forecast *forecast,
                          struct warnings *warnings);
/* Adds it if the frames of `result` passed, and more of them would not. */
void forecast_warn(const struct scenario *scenario, const struct run_result *result,
                   const struct forecast *forecast, struct warnings *warnings);
