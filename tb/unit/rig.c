/* Builds and runs the scenarios that tests of the whole system use. */
#include "tb/unit/rig.h"

#include <check.h>
#include <stdlib.h>

#include "models/memory/pattern.h"
#include "sim/input/profile/profile.h"

struct camera rig_camera(const char *name)
{
    struct camera camera;
    struct error error;
    ck_assert_msg(profile_load(name, &camera, &error), "%s", error.message);
    return camera;
}

struct run_result rig_finish(struct simulation *simulation)
{
    struct error error;
    struct run_result result;
    while (simulation_advance(simulation, TIME_NEVER))
        continue;
    ck_assert(simulation_finish(simulation, false, &result, &error));
    return result;
}

struct run_result rig_run(struct simulation *simulation, const struct scenario *scenario)
{
    struct error error;
    ck_assert(simulation_init(simulation, scenario, &error));
    return rig_finish(simulation);
}

uint32_t rig_random(uint64_t *seed, uint32_t bound)
{
    return (uint32_t)(pattern_mix(++*seed) % bound);
}

static uint32_t random_width(uint64_t *seed)
{
    static const uint32_t widths[] = {0, 2, 4, 6, 16, 18, 32, 128, 130, 256, 4096};
    return rig_random(seed, 2) ? widths[rig_random(seed, COUNT_OF(widths))] : rig_random(seed, 300);
}

static int32_t random_offset(uint64_t *seed, uint32_t mask)
{
    int32_t largest = (int32_t)(mask / 2) - 1;
    const int32_t offsets[] = {0, largest, -largest - 2, 2 * (int32_t)rig_random(seed, 200) - 200,
                               2 * (int32_t)rig_random(seed, 4000)};
    return offsets[rig_random(seed, COUNT_OF(offsets))];
}

struct transfer rig_random_transfer(uint64_t *seed, const struct camera *camera)
{
    uint32_t short_mask = register_mask(EDMAC_OFF1A, camera->digic);
    uint32_t long_mask = register_mask(EDMAC_OFF3, camera->digic);
    struct transfer transfer = {0};
    struct geometry *geometry = &transfer.geometry;
    while (geometry_bytes(geometry) == 0) {
        geometry->xa = random_width(seed);
        geometry->xb = random_width(seed) & ~1u;
        geometry->xn = rig_random(seed, 3);
    }
    geometry->ya = rig_random(seed, 3);
    geometry->yb = rig_random(seed, 4);
    geometry->yn = rig_random(seed, 3);
    geometry->off1a = random_offset(seed, short_mask);
    geometry->off1b = random_offset(seed, short_mask);
    geometry->off2a = random_offset(seed, long_mask);
    geometry->off2b = random_offset(seed, long_mask);
    geometry->off3 = random_offset(seed, long_mask);

    /* Just below 2^32, so that the pointer wraps, or just below the end of an SDRAM row. */
    transfer.address = rig_random(seed, 4) ? DESTINATION_ADDRESS : 0;
    transfer.address -= rig_random(seed, 2) ? rig_random(seed, 160) : 128;
    transfer.flags = mode_flags(2u << rig_random(seed, camera->digic >= 5 ? 4 : 2));
    return transfer;
}

uint32_t *rig_byte_addresses(const struct transfer *transfer, size_t *byte_count)
{
    const struct geometry *g = &transfer->geometry;
    uint32_t *addresses = malloc((geometry_bytes(g) + 1) * sizeof(*addresses));
    uint32_t address = transfer->address;
    size_t count = 0;
    for (uint32_t y = 0; y <= g->yn; y++) {
        uint32_t last_line = y < g->yn ? g->ya : g->yb;
        for (uint32_t x = 0; x <= g->xn; x++) {
            int32_t between_lines = x < g->xn ? g->off1a : g->off1b;
            int32_t between_tiles = y < g->yn ? g->off2a : g->off2b;
            int32_t after_tile = x < g->xn ? between_tiles : g->off3;
            for (uint32_t line = 0; line <= last_line; line++) {
                for (uint32_t byte = 0; byte < (x < g->xn ? g->xa : g->xb); byte++)
                    addresses[count++] = address++;
                address += (uint32_t)(line < last_line ? between_lines : after_tile);
            }
        }
    }
    addresses[count] = address;
    *byte_count = count;
    return addresses;
}
