/* The files that GTKWave needs beside a waveform, filled in from those in waves/. */
#pragma once

#include "sim/output/wave/outline.h"

/* Without their folder: they lie together, and may be moved together. */
struct layout_names {
    const char *wave, *layout, *words;
};

/* `maker` goes into each file's first line. */
void layout_write(FILE *stream, const struct wave_outline *outline,
                  const struct layout_names *names, const char *maker);
/* The filter that shows states, commands and masters as coloured words. */
void layout_write_words(FILE *stream, const struct wave_outline *outline, const char *maker);
