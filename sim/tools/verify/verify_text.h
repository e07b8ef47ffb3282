/* A campaign's report for people. */
#pragma once

#include <jansson.h>
#include <stdio.h>

/* The verdict's word is put between `colour` and `plain`. The warnings are left to the caller. */
void verify_write_text(const json_t *report, FILE *stream, const char *colour, const char *plain);
