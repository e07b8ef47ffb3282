/* All the figures that describe a camera. They come from a profile; see docs/profiles.md. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "models/edmac/traffic.h"
#include "models/image/yuv_matrix.h"
#include "models/memory/sdram_config.h"

#define BURST_BYTES_MAX 1024
#define FIFO_BYTES_MAX  16384
#define PORT_BURSTS_MAX 16
#define XDMAC_PIECE_MAX 128
#define CAMERA_UNKNOWN  UINT32_MAX

#define FITS_MAX             12
#define MEASURED_TRAFFIC_MAX 48

enum arbitration {
    ARBITRATION_ROUND_ROBIN,
    ARBITRATION_PRIORITY,
};

struct bus_config {
    uint32_t burst_bytes;    /* a power of two, from 16 to BURST_BYTES_MAX and within a row */
    uint32_t fifo_bytes;     /* each master's; at least burst_bytes + 32 */
    uint32_t open_bursts;    /* that one master can have unfinished; up to PORT_BURSTS_MAX */
    uint32_t grant_bursts;   /* a master that has more to do keeps the bus for this many */
    uint32_t queue_bursts;   /* how many the SDRAM controller holds; 1 to SDRAM_QUEUE_MAX */
    uint32_t latency_clocks; /* engine clocks from the SDRAM's data bus to a master */
    enum arbitration arbitration;
};

/* XDMAC copies one piece at a time. The sizes are powers of two, from 4 to XDMAC_PIECE_MAX. */
struct xdmac_config {
    uint32_t fast_bytes, slow_bytes;
    uint32_t piece_ns; /* the least time from one piece to the next */
};

/* What sets the speed of a channel. */
struct timing {
    uint32_t engine_period_ps;
    struct bus_config bus;
    struct sdram_config sdram;
};

/* The timings that agree with some measurements, and the kinds of traffic that were measured. */
struct calibration {
    uint32_t digic; /* it says nothing of another generation */
    uint32_t fit_count, traffic_count;
    struct timing fits[FITS_MAX]; /* the best first */
    struct traffic traffic[MEASURED_TRAFFIC_MAX];
};

struct camera {
    char name[64];
    uint32_t digic;
    uint32_t ram_bytes;
    uint32_t raw_channel, raw_mode; /* with which raw video is recorded; or CAMERA_UNKNOWN */
    enum yuv_matrix yuv_matrix;

    /* The rest is 0 unless the generation is simulated. */
    uint32_t engine_period_ps;
    struct bus_config bus;
    struct sdram_config sdram;
    struct xdmac_config xdmac;
    uint32_t zebra_pixel_ps; /* the CPU's time */
    struct calibration calibration;
};

struct timing camera_timing(const struct camera *camera);
void camera_set_timing(struct camera *camera, const struct timing *timing);
/* 0 unless it has a calibration for its generation. */
uint32_t camera_fit_count(const struct camera *camera);

/* Addresses that lie this far apart name the same byte. */
uint32_t camera_span_bytes(const struct camera *camera);
/* Counted from the start of RAM. Cached and uncached addresses give the same. */
uint32_t camera_physical_address(const struct camera *camera, uint32_t address);
/* Upwards through RAM, and round its end if need be. */
uint32_t camera_distance_bytes(const struct camera *camera, uint32_t from, uint32_t to);
/* Whether it lies above all the addresses that firmware gives to RAM. */
bool camera_address_is_high(const struct camera *camera, uint32_t address);
/* Where a transfer starts if nothing says so. */
uint32_t camera_default_address(const struct camera *camera, bool reads);

/* The same for any camera that is simulated: its bus ignores the top three bits. */
#define PHYSICAL_SPAN_BYTES 0x20000000u

static inline uint32_t physical_address(uint32_t address)
{
    return address % PHYSICAL_SPAN_BYTES;
}
