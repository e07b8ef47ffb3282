/* What follows from a camera's figures: how addresses reach its RAM. */
#include "models/camera.h"

#include "models/edmac/generation.h"
#include "models/memory/density.h"

#define UNCACHED_BASE     0x40000000u
#define USUAL_SOURCE      0x02000000u
#define USUAL_DESTINATION 0x08000000u

/*
 * Assumed, from Magic Lantern's port to the EOS R: RAM of more than 1 GiB lies in one piece from
 * UNCACHED_BASE, and only its first GiB has a cached address too.
 */
static bool outgrows_cache(const struct camera *camera)
{
    return camera->ram_bytes > UNCACHED_BASE;
}

uint32_t camera_span_bytes(const struct camera *camera)
{
    return outgrows_cache(camera) ? 2 * UNCACHED_BASE
                                  : 1u << generation_of(camera->digic)->address_bits;
}

uint32_t camera_physical_address(const struct camera *camera, uint32_t address)
{
    if (outgrows_cache(camera) && address >= UNCACHED_BASE)
        address -= UNCACHED_BASE;
    return address % camera_span_bytes(camera);
}

uint32_t camera_distance_bytes(const struct camera *camera, uint32_t from, uint32_t to)
{
    return (camera_physical_address(camera, to) - camera_physical_address(camera, from)) %
           camera_span_bytes(camera);
}

bool camera_address_is_high(const struct camera *camera, uint32_t address)
{
    return address >= (outgrows_cache(camera) ? 3 : 2) * UNCACHED_BASE;
}

uint32_t camera_default_address(const struct camera *camera, bool reads)
{
    uint32_t destination =
        camera->ram_bytes > USUAL_DESTINATION ? USUAL_DESTINATION : camera->ram_bytes / 2;
    if (!reads)
        return destination;
    return destination > USUAL_SOURCE ? USUAL_SOURCE : 0;
}

struct timing camera_timing(const struct camera *camera)
{
    return (struct timing){camera->engine_period_ps, camera->bus, camera->sdram};
}

void camera_set_timing(struct camera *camera, const struct timing *timing)
{
    camera->engine_period_ps = timing->engine_period_ps;
    camera->bus = timing->bus;
    camera->sdram = timing->sdram;
    density_apply(&camera->sdram, camera->ram_bytes);
}

uint32_t camera_fit_count(const struct camera *camera)
{
    return camera->calibration.digic == camera->digic ? camera->calibration.fit_count : 0;
}
