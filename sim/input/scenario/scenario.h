/* All that a run needs to know, checked. A plain copy of one can be changed and run by itself. */
#pragma once

#include <stddef.h>

#include "models/camera.h"
#include "models/devices/stream_kinds.h"
#include "models/edmac/fault.h"
#include "models/edmac/geometry.h"
#include "models/peers/peer_kinds.h"
#include "sim/base/label.h"
#include "sim/base/warnings.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/image/surface.h"

#define SCENARIO_JOBS_MAX    32
#define SCENARIO_PEERS_MAX   24
#define SCENARIO_MASTERS_MAX (SCENARIO_JOBS_MAX + SCENARIO_PEERS_MAX)
#define SCENARIO_DEVICES_MAX 16
#define SCENARIO_LOADS_MAX   64

#define BUFFERS_MAX 1000000
#define FPS_MIN     0.01
#define FPS_MAX     1e6

/* The SDRAM is refreshed all the while, so even idle time costs the host some. */
#define SPAN_SECONDS_MAX 600

#define DEFAULT_MAX_BYTES (4ull << 30)
#define DEFAULT_MAX_LINES (1ull << 28)

/* When a job or a peer runs, as it was asked for. All zeros is at once. */
struct schedule {
    uint64_t start_ps;
    uint64_t period_ps; /* of its frames; 0 to inherit it */
    uint32_t frames;    /* 0 to inherit it */
    unsigned after;     /* 1 + the master that it follows, or 0 */
    unsigned priority;
    unsigned line; /* of its section in the file, or 0 */
};

/* What one channel is to do. */
struct job {
    unsigned channel;
    unsigned connection;
    struct transfer transfer;
    uint32_t frames; /* how often it runs */
    struct fault fault;
    struct schedule schedule;
    uint32_t buffers, buffer_bytes; /* a ring, if there are two or more */
    struct geometry_source source;  /* to read again when a name changes; its text may be NULL */
    uint32_t fields_set;            /* a bit for each field that a key has changed since */
    struct pasted_values pasted;
};

/* What one peer of another bus master is to do. */
struct peer_job {
    const struct peer_kind *kind;
    unsigned number;
    struct settings settings;
    uint32_t frames;
    struct schedule schedule;
};

/* What is at one end of a connection. */
struct attachment {
    const struct stream_kind *kind;
    unsigned connection;
    struct settings settings;
    unsigned line;
};

struct load {
    uint32_t address;
    uint8_t *bytes;
    size_t size;
    uint32_t line_bytes, pitch; /* for an image; else 0 */
    bool is_yuv;
};

/* A picture, a profile or a load that the scenario's text names. */
struct named_file {
    struct named_file *next;
    char path[];
};

/* Copies share what its pointers point to. */
struct scenario {
    struct camera camera;
    const struct design *design; /* a user's own RTL for every channel, or NULL; not owned */
    struct job jobs[SCENARIO_JOBS_MAX];
    size_t job_count;
    struct peer_job peer_jobs[SCENARIO_PEERS_MAX];
    size_t peer_job_count;
    struct attachment attachments[SCENARIO_DEVICES_MAX];
    size_t attachment_count;
    struct load loads[SCENARIO_LOADS_MAX];
    size_t load_count;
    struct schedule usual; /* the frames and the period that are inherited */
    uint64_t max_bytes, max_lines;
    char *file_name; /* NULL unless it was read from text */
    struct named_file *named_files;
    struct definitions definitions;
    struct geometry_source *sources[SCENARIO_JOBS_MAX];
    size_t source_count;
};

void scenario_init(struct scenario *scenario, const struct camera *camera);
/* For the original only, once its copies are out of use. */
void scenario_destroy(struct scenario *scenario);

/* Adds a copy on the usual channels. With either side NULL, the other is fed or drained. */
void scenario_add_copy(struct scenario *scenario, const struct transfer *read,
                       const struct transfer *write);
bool scenario_add_load(struct scenario *scenario, uint32_t address, const char *path,
                       struct error *error);
/* A PNG, in the surface's format and at its pitch. The picture gives the size. */
bool scenario_add_image(struct scenario *scenario, struct surface surface, const char *path,
                        struct error *error);

/*
 * Changes one value: "channel4.mode", "channel4.yb", "connection0.line_time_us", "system.fps". A
 * key without a section is one of [system], or "mode" for every channel. Keys that name files, the
 * camera or a kind are refused. It allocates nothing, so it suits a copy. If the scenario has given
 * names, the value of a geometry must outlive it.
 */
bool scenario_set(struct scenario *scenario, const char *key, const char *value,
                  struct error *error);

/* Call it after the last change: refuses what the camera cannot hold, and a run past the limits. */
bool scenario_validate(const struct scenario *scenario, struct error *error);
void scenario_warn(const struct scenario *scenario, struct warnings *warnings);

/* False for the reading side of a copy, since a copied byte counts once. */
bool job_counts_in_total(const struct job *job);
/* Refuses a range that leaves the camera's RAM. */
bool ram_check_range(const struct camera *camera, uint32_t address, uint64_t bytes,
                     struct error *error);
