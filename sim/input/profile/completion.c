/* Fills in what the files of a profile left out, and checks that its values go together. */
#include "sim/input/profile/completion.h"

#include "models/edmac/generation.h"
#include "models/edmac/routing.h"
#include "models/memory/density.h"
#include "sim/base/remarks.h"
#include "sim/input/profile/calibration_sections.h"
#include "sim/input/profile/profile_rules.h"

static struct profile_origin *origin_of(struct profile *profile, const char *key)
{
    return &profile->origins[profile_key_find(key) - profile_keys];
}

static bool is_users(const struct profile_origin *origin)
{
    return origin->line && !origin->text;
}

/* The keys are in an order in which `digic` comes before those that depend on it. */
static bool complete_key(struct profile *profile, size_t index, const char *name,
                         struct error *error)
{
    const struct profile_key *key = &profile_keys[index];
    struct profile_origin *origin = &profile->origins[index];
    struct camera *camera = &profile->camera;

    if (profile_key_applies(key, camera)) {
        if (origin->line)
            return true;
        return key->fallback
                   ? profile_key_parse(key, key->fallback, camera, error)
                   : error_set(error,
                               "%s: [%s] has no %s; add it, or take what is missing from a camera "
                               "with 'base = %s' under [profile]",
                               name, key->section, key->name, PROFILE_DEFAULT);
    }
    if (is_users(origin))
        return error_set(error,
                         "%s:%u: %s has no effect, because DIGIC %u is not simulated; remove it, "
                         "or start from 'edmacsim profile %s'",
                         name, origin->line, key->name, camera->digic,
                         generation_of(camera->digic)->usual_camera);
    profile_key_copy(key, camera, &(struct camera){0});
    *origin = (struct profile_origin){0};
    return true;
}

/* A file that changes its base's generation loses a raw channel or mode that no longer fits. */
static bool drop_impossible(struct profile *profile, const char *key, bool is_possible,
                            const char *name, struct error *error)
{
    struct profile_origin *origin = origin_of(profile, key);

    if (is_possible)
        return true;
    if (is_users(origin))
        return error_set(error,
                         "%s:%u: a write channel of DIGIC %u cannot have this %s; correct it, or "
                         "write '" PROFILE_UNKNOWN "'",
                         name, origin->line, profile->camera.digic, key);
    remark("ignored",
           "%s: DIGIC %u cannot have the %s of its base, so that is now unknown. Give the key a "
           "value, or write '" PROFILE_UNKNOWN "'",
           name, profile->camera.digic, key);
    *origin = (struct profile_origin){0};
    return profile_key_parse(profile_key_find(key), PROFILE_UNKNOWN, &profile->camera, error);
}

static bool check_raw(struct profile *profile, const char *name, struct error *error)
{
    const struct generation *generation = generation_of(profile->camera.digic);
    uint32_t channel = profile->camera.raw_channel, mode = profile->camera.raw_mode;
    bool may_write = generation->simulated
                         ? channel_exists(channel, generation->digic) && !channel_reads(channel)
                         : channel < generation->channel_slots;

    return drop_impossible(profile, "raw_channel", channel == CAMERA_UNKNOWN || may_write, name,
                           error) &&
           drop_impossible(profile, "raw_mode",
                           mode == CAMERA_UNKNOWN || mode <= generation->widest_mode, name, error);
}

static bool check_fits(const struct camera *camera, const char *name, struct error *error)
{
    const char *keys[RULE_KEYS_MAX];
    struct camera fitted = *camera;

    for (uint32_t i = 0; i < camera_fit_count(camera); i++) {
        camera_set_timing(&fitted, &camera->calibration.fits[i]);
        if (!profile_check_rules(&fitted, keys, error))
            return error_at(error, "%s: [" FIT_SECTION " %u]", name, i + 1);
    }
    return true;
}

bool profile_complete(struct profile *profile, const char *name, struct error *error)
{
    const char *keys[RULE_KEYS_MAX];

    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        if (!complete_key(profile, i, name, error))
            return false;
    density_apply(&profile->camera.sdram, profile->camera.ram_bytes);
    if (profile_check_rules(&profile->camera, keys, error))
        return check_raw(profile, name, error) && check_fits(&profile->camera, name, error);
    for (size_t i = 0; i < RULE_KEYS_MAX && keys[i]; i++)
        if (is_users(origin_of(profile, keys[i])))
            return error_at(error, "%s:%u", name, origin_of(profile, keys[i])->line);
    return error_at(error, "%s", name);
}
