/*
 * libedmacsim: the EDMAC of Canon cameras, co-simulated and checked beat by beat.
 * Build with `pkg-config --cflags --libs edmacsim`.
 *
 * The library never prints or exits. Objects share nothing, so each may be used by a thread of its
 * own. A function that can fail gives false or NULL, and says why in `error` unless that is NULL.
 *
 * A `camera` is a name that `edmacsim profile` lists, or the path of a profile; NULL is "5d3".
 */
#ifndef EDMACSIM_H
#define EDMACSIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct edmacsim_error {
    char message[2048];
};

/* Such as "0.1.0". */
const char *edmacsim_version(void);

/*
 * Reports
 *
 * A report holds what a command prints with --json. A `path` names one value by its keys and array
 * indices, joined by dots: "bytes", "geometry.xb", "channels.0.end_address". A NULL report, as a
 * failed call gives, holds nothing.
 */
struct edmacsim_report;

/*
 * NaN if there is no number at `path`. Addresses and counts are exact. An array gives its length,
 * and true and false give 1 and 0.
 */
double edmacsim_report_number(const struct edmacsim_report *report, const char *path);
/* NULL if there is no string at `path`. This text and the next last as long as the report. */
const char *edmacsim_report_string(const struct edmacsim_report *report, const char *path);
const char *edmacsim_report_json(const struct edmacsim_report *report);
void edmacsim_report_destroy(struct edmacsim_report *report);

/* `edmacsim explain`: parses a geometry and says what it does. `flags` is the flags register. */
struct edmacsim_report *edmacsim_explain(const char *camera, const char *geometry, uint32_t address,
                                         uint32_t flags, struct edmacsim_error *error);

/* `edmacsim run`. A failed check gives a report too: look at its "result". */
struct edmacsim_report *edmacsim_run_file(const char *scenario_path, struct edmacsim_error *error);
/* The same, for the text of a scenario. It has no folder, so it may name no other file. */
struct edmacsim_report *edmacsim_run_text(const char *scenario, struct edmacsim_error *error);

/*
 * The hardware
 *
 * A simulator stands in for a camera's DMA engines and RAM. Time passes only in these calls: an
 * access to a channel's register takes one engine clock. Once a check has failed, such as on an
 * address outside RAM, time stands still and register accesses fail with that check's message.
 */
struct edmacsim;

struct edmacsim *edmacsim_create(const char *camera, struct edmacsim_error *error);
void edmacsim_destroy(struct edmacsim *simulator);

/* `address` is the camera's own, such as 0xC0F26108. One that holds no register is refused. */
bool edmacsim_write_register(struct edmacsim *simulator, uint32_t address, uint32_t value,
                             struct edmacsim_error *error);
bool edmacsim_read_register(struct edmacsim *simulator, uint32_t address, uint32_t *value,
                            struct edmacsim_error *error);

/* These take no time. `address` may be cached or uncached. */
bool edmacsim_write_memory(struct edmacsim *simulator, uint32_t address, const void *bytes,
                           size_t count, struct edmacsim_error *error);
bool edmacsim_read_memory(const struct edmacsim *simulator, uint32_t address, void *bytes,
                          size_t count, struct edmacsim_error *error);

/* It stops at 2^63 ps, which is 106 days. */
uint64_t edmacsim_time_ps(const struct edmacsim *simulator);

/*
 * Lets `duration_ps` pass, but stops at once when one of the EDMAC channels in `stop_on` has its
 * interrupt raised. Gives all the raised interrupts. In both sets, bit n is channel n. Reading a
 * channel's register 0x30 drops its interrupt. With UINT64_MAX, it stops when all is at rest.
 */
uint64_t edmacsim_advance(struct edmacsim *simulator, uint64_t duration_ps, uint64_t stop_on);

/*
 * For the end of a test: compares all memory with the checker's, and fails a channel that is busy
 * but can never finish. The report has "result", "failure" unless that is "pass", "time_ns",
 * "beats_checked", and "warnings" about the transfers and about the use of the registers. A driver
 * with a bug can still "pass", so a test should also require that there are no warnings.
 */
struct edmacsim_report *edmacsim_conclude(struct edmacsim *simulator, struct edmacsim_error *error);

#ifdef __cplusplus
}
#endif

#endif
