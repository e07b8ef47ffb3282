/* Loads a built-in part, and compares a profile's timings with its own in nanoseconds. */
#include "sim/input/profile/parts.h"

#include <string.h>

#include "models/memory/density.h"
#include "models/min_max.h"
#include "sim/input/profile/builtin.h"
#include "sim/input/profile/profile_keys.h"

bool part_load(const char *name, struct camera *camera, struct error *error)
{
    const struct embedded_file *file = builtin_find_part(name, error);
    struct ini_file ini;

    if (!file || !builtin_read(file, &ini, error))
        return false;
    bool loaded = true;
    for (const struct ini_entry *entry = ini.entries; entry < ini.entries + ini.count; entry++)
        if (entry->key)
            loaded &= profile_key_parse(profile_key_find(entry->key), entry->value, camera, error);
    ini_file_destroy(&ini);
    return loaded;
}

static void warn_of_short_delay(const struct camera *camera, const struct sdram_config *rated,
                                struct warnings *warnings)
{
    const struct sdram_config *own = &camera->sdram;
    const struct sdram_timings *t = &own->timings, *least = &rated->timings;
    uint32_t tCK_ps = rated->tCK_ps, by_density_ps = density_refresh_ps(own, camera->ram_bytes);
    const struct {
        const char *name;
        uint32_t clocks, least_ps;
    } delays[] = {
        {"CL", t->CL, least->CL * tCK_ps},
        {"tRCD", t->tRCD, least->tRCD * tCK_ps},
        {"tRP", t->tRP, least->tRP * tCK_ps},
        {"tRAS", t->tRAS, least->tRAS * tCK_ps},
        {"tRC", t->tRC, least->tRC * tCK_ps},
        {"tRRD", t->tRRD, least->tRRD * tCK_ps},
        {"tFAW", t->tFAW, least->tFAW * tCK_ps},
        {"tWR", t->tWR, least->tWR * tCK_ps},
        {"tWTR", t->tWTR, least->tWTR * tCK_ps},
        {"tRTP", t->tRTP, least->tRTP * tCK_ps},
        {"tRFC", t->tRFC,
         min_u32(least->tRFC * tCK_ps, by_density_ps ? by_density_ps : UINT32_MAX)},
    };

    for (size_t i = 0; i < COUNT_OF(delays); i++) {
        uint32_t own_ps = delays[i].clocks * own->tCK_ps;
        if (own_ps >= delays[i].least_ps)
            continue;
        warnings_add(warnings, "part-timing",
                     "%s = %u is %g ns at this clock, but %s needs %g ns. Use %s = %u, or give "
                     "your part another part_name",
                     delays[i].name, delays[i].clocks, own_ps / 1e3, own->part,
                     delays[i].least_ps / 1e3, delays[i].name,
                     (delays[i].least_ps + own->tCK_ps - 1) / own->tCK_ps);
        return;
    }
}

void part_warn(const struct camera *camera, struct warnings *warnings)
{
    const struct sdram_config *own = &camera->sdram;
    struct camera rated = {0};
    struct error unused;

    if (!part_load(own->part, &rated, &unused))
        return;
    uint64_t interval_ps = (uint64_t)own->timings.tREFI * own->tCK_ps;
    uint64_t longest_ps = (uint64_t)rated.sdram.timings.tREFI * rated.sdram.tCK_ps;

    if (own->tCK_ps < rated.sdram.tCK_ps)
        warnings_add(warnings, "part-timing",
                     "tCK_ns = %g is faster than the %g ns that %s is rated for, so no such part "
                     "gives this speed. For a faster part, give its own timings and part_name",
                     own->tCK_ps / 1e3, rated.sdram.tCK_ps / 1e3, own->part);
    else
        warn_of_short_delay(camera, &rated.sdram, warnings);
    if (interval_ps > longest_ps)
        warnings_add(warnings, "part-timing",
                     "tREFI = %u is %.2f us at this clock, but %s needs a refresh every %.2f us. "
                     "Use tREFI = %u",
                     own->timings.tREFI, (double)interval_ps / 1e6, own->part,
                     (double)longest_ps / 1e6, (unsigned)(longest_ps / own->tCK_ps));
}
