/* Lays the files of a profile over each other: its base, its fits, its part, its own keys. */
#include "sim/input/profile/layers.h"

#include <string.h>

#include "sim/base/suggest.h"
#include "sim/base/text/ini_file.h"
#include "sim/base/text/number.h"
#include "sim/input/profile/builtin.h"
#include "sim/input/profile/calibration_sections.h"
#include "sim/input/profile/camera_names.h"

/* In [profile] of a built-in generation: takes the fits from a file of calibrated/. */
#define CALIBRATION_KEY "calibration"

/* One file of a profile. A base and a part lie under the file that names them. */
struct layer {
    struct ini_file file;
    const char *builtin_text;
};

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
        return profile_apply_builtin(profile, file, error);
    return camera_refuse_name(name, "is not built in", error) || error_at(error, "base");
}

static bool apply_part(struct profile *profile, const char *name, struct error *error)
{
    const struct embedded_file *file = builtin_find_part(name, error);
    return file && profile_apply_builtin(profile, file, error);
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

bool profile_choose_fit(struct camera *camera, uint32_t fit_count, const char *text,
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
    return profile_choose_fit(&profile->camera, profile->camera.calibration.fit_count, number,
                              error);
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

bool profile_refuse_unknown_key(const char *name, struct error *error)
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
        return profile_refuse_unknown_key(entry->key, error);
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

bool profile_apply_file(struct profile *profile, const char *path, struct error *error)
{
    struct text_reader *reader = text_reader_open(path, error);
    struct layer layer = {0};

    if (!reader)
        return false;
    bool read = ini_file_read(&layer.file, reader, error);
    text_reader_close(reader);
    return read && apply_and_destroy(profile, &layer, error);
}

bool profile_apply_builtin(struct profile *profile, const struct embedded_file *file,
                           struct error *error)
{
    struct layer layer = {.builtin_text = file->text};
    return builtin_read(file, &layer.file, error) && apply_and_destroy(profile, &layer, error);
}
