/* Finds and loads a profile, and changes one value of a camera at a time. */
#include "sim/input/profile/profile.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "models/edmac/generation.h"
#include "models/memory/density.h"
#include "sim/input/profile/builtin.h"
#include "sim/input/profile/camera_names.h"
#include "sim/input/profile/completion.h"
#include "sim/input/profile/layers.h"
#include "sim/input/profile/parts.h"
#include "sim/input/profile/profile_rules.h"

bool profile_read_builtin(const struct embedded_file *file, struct profile *profile,
                          struct error *error)
{
    *profile = (struct profile){0};
    return profile_apply_builtin(profile, file, error) &&
           profile_complete(profile, file->path, error);
}

/* A file without fits of its own, such as a printed profile, has those of its generation. */
static bool lend_calibration(struct camera *camera, struct error *error)
{
    const char *usual = generation_of(camera->digic)->usual_camera;
    struct profile lender;

    if (camera_fit_count(camera) > 0)
        return true;
    if (!profile_read_builtin(builtin_find(BUILTIN_CAMERA, usual), &lender, error))
        return false;
    camera->calibration = lender.camera.calibration;
    return true;
}

/* `path` is the file that the name could mean, or NULL if it cannot mean one. */
static bool read_named(const char *name, const char *path, struct profile *profile,
                       struct error *error)
{
    const struct embedded_file *file = camera_named(name, path);

    if (file)
        return profile_read_builtin(file, profile, error);
    if (!path)
        return camera_refuse_name(name, "is not a built-in camera", error);
    if (strcmp(path, "-") != 0 && access(path, F_OK) != 0 && errno == ENOENT)
        return camera_refuse_name(strpbrk(name, "./") ? path : name,
                                  "is neither a built-in camera nor a file", error);
    *profile = (struct profile){0};
    return profile_apply_file(profile, path, error) && profile_complete(profile, path, error) &&
           lend_calibration(&profile->camera, error);
}

bool profile_read(const char *name_or_path, struct profile *profile, struct error *error)
{
    return read_named(name_or_path, name_or_path, profile, error);
}

bool profile_load_from(const char *name, const char *path, struct camera *camera,
                       struct error *error)
{
    struct profile profile;

    if (!read_named(name, path, &profile, error))
        return false;
    *camera = profile.camera;
    return true;
}

bool profile_load(const char *name_or_path, struct camera *camera, struct error *error)
{
    return profile_load_from(name_or_path, name_or_path, camera, error);
}

bool profile_has_key(const char *key)
{
    return profile_key_find(key) || strcasecmp(key, PROFILE_PART_KEY) == 0 ||
           strcasecmp(key, PROFILE_FIT_KEY) == 0;
}

static bool set_value(struct camera *camera, const char *key, const char *value,
                      struct error *error)
{
    const struct profile_key *known = profile_key_find(key);

    if (known && known->may_be_unknown)
        return error_set(error,
                         "%s has no effect on a run; set it in a profile, for 'plan recording'",
                         known->name);
    if (known)
        return profile_key_parse(known, value, camera, error) &&
               (generation_of(camera->digic)->simulated ||
                error_set(error,
                          "the channels and the speed of DIGIC %u are not known, so it cannot be "
                          "simulated. 'explain', 'plan' and 'replay' work with --camera %s. To "
                          "check which bytes move, use the camera %s",
                          camera->digic, generation_of(camera->digic)->usual_camera,
                          generation_stand_in(camera->digic)->usual_camera));
    if (!profile_has_key(key))
        return profile_refuse_unknown_key(key, error);
    if (strcasecmp(key, PROFILE_FIT_KEY) == 0)
        return profile_choose_fit(camera, camera_fit_count(camera), value, error);
    return part_load(value, camera, error);
}

bool profile_set(struct camera *camera, const char *key, const char *value, struct error *error)
{
    if (!set_value(camera, key, value, error))
        return false;
    density_apply(&camera->sdram, camera->ram_bytes);
    return true;
}

bool profile_check_simulated(const struct camera *camera, struct error *error)
{
    const struct generation *stand_in = generation_stand_in(camera->digic);

    return stand_in->digic == camera->digic ||
           error_set(
               error,
               "the %s cannot be simulated, because the channels and the speed of DIGIC %u "
               "are not known. 'explain', 'plan' and 'replay' work for it. To check which bytes "
               "move, use the camera %s, whose transfer rules are assumed to be the same",
               camera->name, camera->digic, stand_in->usual_camera);
}

bool profile_validate(const struct camera *camera, struct error *error)
{
    const char *keys[RULE_KEYS_MAX];
    return profile_check_simulated(camera, error) && profile_check_rules(camera, keys, error);
}

bool profile_stand_in(const struct camera *camera, struct camera *stand_in, struct error *error)
{
    *stand_in = *camera;
    return generation_of(camera->digic)->simulated ||
           profile_load_from(generation_stand_in(camera->digic)->usual_camera, NULL, stand_in,
                             error);
}
