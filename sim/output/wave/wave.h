/*
 * A waveform of a run, or of a window in it. It only watches: no time or result changes.
 *
 *     struct wave *wave = wave_create(simulation.system, stream, &settings, error);
 *     while (simulation_advance(&simulation, wave_pace(wave)))
 *         ;
 *     simulation_finish(&simulation, ...);
 *     wave_finish(wave, &outline, error);
 *     wave_destroy(wave);
 */
#pragma once

#include "sim/output/wave/outline.h"
#include "sim/output/wave/window.h"
#include "sim/output/wave/writer.h"
#include "sim/run/simulation.h"

#define WAVE_DEFAULT_MAX_BYTES (UINT64_C(100) << 20)
#define WAVE_LEAST_MAX_BYTES   (UINT64_C(1) << 20)

struct wave_settings {
    enum wave_format format;
    enum wave_detail detail;
    struct wave_window window;
    uint64_t max_bytes;
    /* From an earlier pass, or NULL. A stall shows itself only when the run is over. */
    const struct failure *foreseen;
    const char *maker; /* for the file's header */
};

/* The whole run in full detail, up to the default size. */
struct wave_settings wave_defaults(enum wave_format format);

struct wave;

/* The system has all its masters, has not run yet, and outlives the wave. NULL on failure. */
struct wave *wave_create(struct system *system, FILE *stream, const struct wave_settings *settings,
                         struct error *error);
void wave_destroy(struct wave *wave);

/* Before the run: roughly how large the file would grow, if it had no limit. */
double wave_forecast_bytes(const struct wave *wave, const struct scenario *scenario);

/* Before each slice of the run: the latest time to which that slice may go. */
uint64_t wave_pace(struct wave *wave);
/* Once the system has been concluded, however the run ended. Completes the file.
 * The outline is of use only while the wave lives. */
bool wave_finish(struct wave *wave, struct wave_outline *outline, struct error *error);
