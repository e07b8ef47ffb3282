/* Loads a profile and checks that its values go together. */
#include "sim/input/profile/profile.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "models/edmac/generation.h"
#include "models/edmac/routing.h"
#include "models/memory/density.h"
#include "sim/base/remarks.h"
#include "sim/base/suggest.h"
#include "sim/base/text/ini_file.h"
#include "sim/base/text/number.h"
#include "sim/input/profile/builtin.h"
#include "sim/input/profile/calibration_sections.h"
#include "sim/input/profile/camera_names.h"
#include "sim/input/profile/parts.h"
#include "sim/input/profile/profile_rules.h"

/* In [profile] of a built-in generation: takes the fits from a file of calibrated/. */
#define CALIBRATION_KEY "calibration"

/* One file of a profile. A base and a part lie under the file that names them. */
struct layer {
    struct ini_file file;
    const char *builtin_text;
};

static bool apply_builtin(struct profile *profile, const struct embedded_file *file,
                          struct error *error);

static bool check_format(struct profile *profile, const char *text, struct error *error)
{
    uint32_t format;

    (void)profile;
    if (!number_parse_u32(text, 1, UINT32_MAX, &format, error))
        return error_at(error, "format");
    if (format > PROFILE_FORMAT)
        return error_set(error, "format %u needs a newer edmacsim; this one reads format %d",
                         format, PROFILE_FORMAT);
    return true;
}

static bool apply_base(struct profile *profile, const char *name, struct error *error)
{
    const struct embedded_file *file = builtin_find(BUILTIN_GENERATION, name);

    if (file || (file = camera_named(name, NULL)))
        return apply_builtin(profile, file, error);
    return camera_refuse_name(name, "is not built in", error) || error_at(error, "base");
}

static bool apply_part(struct profile *profile, const char *name, struct error *error)
{
    const struct embedded_file *file = builtin_find_part(name, error);
    return file && apply_builtin(profile, file, error);
}

static bool apply_calibration(struct profile *profile, const char *name, struct error *error)
{
    struct ini_file file;

    if (!builtin_read(builtin_find(BUILTIN_CALIBRATION, name), &file, error))
        return false;
    bool read = calibration_read(&file, &profile->camera.calibration, error);
    ini_file_destroy(&file);
    return read;
}

static bool choose_fit(struct camera *camera, uint32_t fit_count, const char *text,
                       struct error *error)
{
    uint32_t number;

    if (fit_count == 0)
        return error_set(error, "fit: this profile has no fits; 'edmacsim calibrate' makes them");
    if (!number_parse_u32(text, 1, fit_count, &number, error))
        return error_at(error, PROFILE_FIT_KEY);
    camera_set_timing(camera, &camera->calibration.fits[number - 1]);
    return true;
}

static bool apply_fit(struct profile *profile, const char *number, struct error *error)
{
    return choose_fit(&profile->camera, profile->camera.calibration.fit_count, number, error);
}

/* The keys that hold no value of the camera. They act first, in this order. */
enum {
    FORMAT,
    BASE,
    FIT,
    PART
};
static const struct directive {
    const char *section, *name;
    bool (*apply)(struct profile *profile, const char *value, struct error *error);
} directives[] = {
    [FORMAT] = {"profile", "format", check_format},
    [BASE] = {"profile", "base", apply_base},
    [FIT] = {"profile", PROFILE_FIT_KEY, apply_fit},
    [PART] = {"sdram", PROFILE_PART_KEY, apply_part},
};

static bool refuse_unknown_key(const char *name, struct error *error)
{
    struct suggestion suggestion = {.typed = name};

    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        suggestion_offer(&suggestion, profile_keys[i].name);
    for (size_t i = 0; i < COUNT_OF(directives); i++)
        suggestion_offer(&suggestion, directives[i].name);
    if (suggestion.best)
        return error_set(error, "unknown key '%s'; did you mean %s?", name, suggestion.best);
    return error_set(error, "unknown key '%s'; 'edmacsim profile %s' shows them all", name,
                     PROFILE_DEFAULT);
}

/* NULL for an unknown key. */
static const char *section_of(const char *name)
{
    const struct profile_key *key = profile_key_find(name);

    for (size_t i = 0; i < COUNT_OF(directives); i++)
        if (strcmp(name, directives[i].name) == 0)
            return directives[i].section;
    return key ? key->section : NULL;
}

static bool check_section(const char *section, struct error *error)
{
    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        if (strcmp(section, profile_keys[i].section) == 0)
            return true;
    return strcmp(section, "profile") == 0 ||
           error_set(error,
                     "unknown section [%s]; a profile has [profile], [camera], [bus] and [sdram]",
                     section);
}

static bool apply_entry(struct profile *profile, const struct layer *layer,
                        const struct ini_entry *entry, struct error *error)
{
    if (section_is_of_calibration(entry->section))
        return true;
    if (!entry->key)
        return check_section(entry->section, error);

    if (layer->builtin_text &&
        (strcmp(entry->key, OTHER_NAMES_KEY) == 0 || strcmp(entry->key, CALIBRATION_KEY) == 0))
        return true;

    const char *section = section_of(entry->key);
    const struct profile_key *key = profile_key_find(entry->key);
    if (!section)
        return refuse_unknown_key(entry->key, error);
    if (strcmp(section, entry->section) != 0)
        return error_set(error, "%s belongs under [%s]", key ? key->name : entry->key, section);
    if (!key)
        return true;
    profile->origins[key - profile_keys] =
        (struct profile_origin){entry->line, layer->builtin_text};
    return profile_key_parse(key, entry->value, &profile->camera, error);
}

/* NULL if the file has no such key, outside its fits. */
static const struct ini_entry *find_entry(const struct layer *layer, const char *key)
{
    const struct ini_entry *entries = layer->file.entries;

    for (size_t i = 0; i < layer->file.count; i++)
        if (entries[i].key && strcmp(entries[i].key, key) == 0 &&
            !section_is_of_calibration(entries[i].section))
            return &entries[i];
    return NULL;
}

static bool apply_directive(struct profile *profile, const struct layer *layer, size_t index,
                            struct error *error)
{
    const struct ini_entry *entry = find_entry(layer, directives[index].name);

    return !entry || directives[index].apply(profile, entry->value, error) ||
           error_at(error, "%s:%u", layer->file.name, entry->line);
}

/* The timing comes from the line that chose the fit, but for what is still the part's own. */
static void credit_fit(struct profile *profile, struct profile_origin origin)
{
    struct profile part = {0};
    struct error unused;
    bool has_part = apply_part(&part, profile->camera.sdram.part, &unused);

    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++) {
        const struct profile_key *key = &profile_keys[i];
        if (has_part && key->of_part && profile_key_equal(key, &part.camera, &profile->camera))
            profile->origins[i] = part.origins[i];
        else if (profile_key_is_timing(key))
            profile->origins[i] = origin;
    }
}

/* Reads the file's fits, if it has any, and takes the one that it asks for. */
static bool apply_fits(struct profile *profile, const struct layer *layer, struct error *error)
{
    const struct ini_entry *fit = find_entry(layer, PROFILE_FIT_KEY);
    const struct ini_entry *named = layer->builtin_text ? find_entry(layer, CALIBRATION_KEY) : NULL;

    if (named ? !apply_calibration(profile, named->value, error)
              : !calibration_read(&layer->file, &profile->camera.calibration, error))
        return false;
    if (!apply_directive(profile, layer, FIT, error))
        return false;
    if (fit)
        credit_fit(profile, (struct profile_origin){fit->line, layer->builtin_text});
    return true;
}

static bool apply_layer(struct profile *profile, const struct layer *layer, struct error *error)
{
    const struct ini_entry *entries = layer->file.entries;
    struct camera *camera = &profile->camera;

    if (!apply_directive(profile, layer, FORMAT, error) ||
        !apply_directive(profile, layer, BASE, error) || !apply_fits(profile, layer, error) ||
        !apply_directive(profile, layer, PART, error))
        return false;
    for (size_t i = 0; i < layer->file.count; i++)
        if (!apply_entry(profile, layer, &entries[i], error))
            return error_at(error, "%s:%u", layer->file.name, entries[i].line);
    if (camera->calibration.fit_count > 0 && camera->calibration.digic == 0)
        camera->calibration.digic = camera->digic;
    return true;
}

static bool apply_and_destroy(struct profile *profile, struct layer *layer, struct error *error)
{
    bool applied = apply_layer(profile, layer, error);
    ini_file_destroy(&layer->file);
    return applied;
}

static bool apply_file(struct profile *profile, const char *path, struct error *error)
{
    struct text_reader *reader = text_reader_open(path, error);
    struct layer layer = {0};

    if (!reader)
        return false;
    bool read = ini_file_read(&layer.file, reader, error);
    text_reader_close(reader);
    return read && apply_and_destroy(profile, &layer, error);
}

static bool apply_builtin(struct profile *profile, const struct embedded_file *file,
                          struct error *error)
{
    struct layer layer = {.builtin_text = file->text};
    return builtin_read(file, &layer.file, error) && apply_and_destroy(profile, &layer, error);
}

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

/* A file that changes the generation of its base loses a raw channel or mode that no longer fits.
 */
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

static bool check_profile(struct profile *profile, const char *name, struct error *error)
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

bool profile_read_builtin(const struct embedded_file *file, struct profile *profile,
                          struct error *error)
{
    *profile = (struct profile){0};
    return apply_builtin(profile, file, error) && check_profile(profile, file->path, error);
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
    return apply_file(profile, path, error) && check_profile(profile, path, error) &&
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
        return refuse_unknown_key(key, error);
    if (strcasecmp(key, PROFILE_FIT_KEY) == 0)
        return choose_fit(camera, camera_fit_count(camera), value, error);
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
