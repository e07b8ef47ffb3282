/* Loads a profile and checks that its values go together. */
#include "sim/input/profile/profile.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "models/edmac/generation.h"
#include "models/edmac/routing.h"
#include "sim/base/suggest.h"
#include "sim/base/text/ini_file.h"
#include "sim/base/text/number.h"
#include "sim/input/profile/builtin.h"
#include "sim/input/profile/camera_names.h"
#include "sim/input/profile/profile_rules.h"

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
    const struct embedded_file *file = builtin_find(BUILTIN_PART, name);
    char names[BUILTIN_LIST_SIZE];

    if (file)
        return apply_builtin(profile, file, error);
    builtin_list(BUILTIN_PART, names);
    return error_set(error, "part: '%s' is not built in; use one of %s", name, names);
}

/* The keys that hold no value of the camera. They act first, in this order. */
static const struct directive {
    const char *section, *name;
    bool (*apply)(struct profile *profile, const char *value, struct error *error);
} directives[] = {
    {"profile", "format", check_format},
    {"profile", "base", apply_base},
    {"sdram", PROFILE_PART_KEY, apply_part},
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
    if (!entry->key)
        return check_section(entry->section, error);

    if (layer->builtin_text && strcmp(entry->key, OTHER_NAMES_KEY) == 0)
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

static bool apply_layer(struct profile *profile, const struct layer *layer, struct error *error)
{
    const struct ini_entry *entries = layer->file.entries;

    for (size_t d = 0; d < COUNT_OF(directives); d++)
        for (size_t i = 0; i < layer->file.count; i++)
            if (entries[i].key && strcmp(entries[i].key, directives[d].name) == 0 &&
                !directives[d].apply(profile, entries[i].value, error))
                return error_at(error, "%s:%u", layer->file.name, entries[i].line);
    for (size_t i = 0; i < layer->file.count; i++)
        if (!apply_entry(profile, layer, &entries[i], error))
            return error_at(error, "%s:%u", layer->file.name, entries[i].line);
    return true;
}

/* Closes the reader, which is NULL if it could not be opened. */
static bool apply_text(struct profile *profile, struct text_reader *reader,
                       const char *builtin_text, struct error *error)
{
    struct layer layer = {.builtin_text = builtin_text};

    if (!reader)
        return false;
    bool ok = ini_file_read(&layer.file, reader, error);
    text_reader_close(reader);
    if (!ok)
        return false;
    ok = apply_layer(profile, &layer, error);
    ini_file_destroy(&layer.file);
    return ok;
}

static bool apply_builtin(struct profile *profile, const struct embedded_file *file,
                          struct error *error)
{
    return apply_text(profile,
                      text_reader_open_memory(file->path, file->text, strlen(file->text), error),
                      file->text, error);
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

static bool check_profile(struct profile *profile, const char *name, struct error *error)
{
    const char *keys[RULE_KEYS_MAX];

    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        if (!complete_key(profile, i, name, error))
            return false;
    if (profile_check_rules(&profile->camera, keys, error))
        return check_raw(profile, name, error);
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
    return apply_text(profile, text_reader_open(path, error), NULL, error) &&
           check_profile(profile, path, error);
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
    return profile_key_find(key) || strcasecmp(key, PROFILE_PART_KEY) == 0;
}

bool profile_set(struct camera *camera, const char *key, const char *value, struct error *error)
{
    const struct profile_key *known = profile_key_find(key);
    struct profile profile = {.camera = *camera};

    if (known && known->may_be_unknown)
        return error_set(error,
                         "%s has no effect on a run; set it in a profile, for 'plan recording'",
                         known->name);
    if (known)
        return profile_key_parse(known, value, camera, error) &&
               profile_check_simulated(camera, error);
    if (!profile_has_key(key))
        return refuse_unknown_key(key, error);
    if (!apply_part(&profile, value, error))
        return false;
    *camera = profile.camera;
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
