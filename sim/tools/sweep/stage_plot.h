/* The plot of a sweep with a frame rate: what each stage needs, and what it gives. */
#pragma once

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

/* False, and nothing is written, if no point has stages. */
bool stage_plot_write(const json_t *report, FILE *stream);
