/* Loads a profile and checks that its values go together. */
#include "sim/input/profile/profile.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "sim/base/suggest.h"
#include "sim/base/text/ini_file.h"
#include "sim/base/text/number.h"
#include "sim/input/profile/builtin.h"

/* One file of a profile. A base and a part lie under the file that names them. */
struct layer {
    struct ini_file file;
    const char *builtin_text;
};

static bool apply_builtin(struct profile *profile, const struct embedded_file *file,
                          struct error *error);

static const struct embedded_file *find_camera(const char *name)
{
    const struct embedded_file *file = builtin_find(BUILTIN_CAMERA, name);
    return file ? file : builtin_find(BUILTIN_ALTERNATIVE, name);
}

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
    const struct embedded_file *file = find_camera(name);
    char names[BUILTIN_LIST_SIZE];

    if (file || (file = builtin_find(BUILTIN_GENERATION, name)))
        return apply_builtin(profile, file, error);
    builtin_list(BUILTIN_CAMERA, names);
    return error_set(error, "base: '%s' is not built in; use one of %s", name, names);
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

#define RULE_KEYS_MAX 3

static bool blame(const char *keys[RULE_KEYS_MAX], const char *a, const char *b, const char *c)
{
    keys[0] = a;
    keys[1] = b;
    keys[2] = c;
    return false;
}

/* The rules that join several keys. On failure `keys` names those keys. */
static bool check_rules(const struct camera *camera, const char *keys[RULE_KEYS_MAX],
                        struct error *error)
{
    const struct bus_config *bus = &camera->bus;
    const struct sdram_config *sdram = &camera->sdram;
    const struct sdram_timings *t = &sdram->timings;

    if (bus->fifo_bytes < bus->burst_bytes + 32) {
        error_format(error, "fifo_bytes is %u, but bursts of %u bytes need at least %u",
                     bus->fifo_bytes, bus->burst_bytes, bus->burst_bytes + 32);
        return blame(keys, "fifo_bytes", "burst_bytes", NULL);
    }
    if (bus->burst_bytes > sdram_row_bytes(sdram)) {
        error_format(error, "burst_bytes is %u, but a row of %u columns of %u bits holds only %u",
                     bus->burst_bytes, sdram->columns, sdram->bus_bits, sdram_row_bytes(sdram));
        return blame(keys, "burst_bytes", "columns", "bus_bits");
    }
    if (sdram->BL < 2 * t->tCCD) {
        error_format(error, "BL is %u, but a part with a tCCD of %u needs at least %u", sdram->BL,
                     t->tCCD, 2 * t->tCCD);
        return blame(keys, "BL", "tCCD", NULL);
    }
    if (t->tREFI < 2 * t->tRFC) {
        error_format(error, "tREFI is %u, but refreshes of tRFC = %u need at least %u between them",
                     t->tREFI, t->tRFC, 2 * t->tRFC);
        return blame(keys, "tREFI", "tRFC", NULL);
    }
    return true;
}

static bool check_profile(const struct profile *profile, const char *name, struct error *error)
{
    const char *keys[RULE_KEYS_MAX];

    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        if (!profile->origins[i].line)
            return error_set(error,
                             "%s: [%s] has no %s; add it, or take what is missing from a camera "
                             "with 'base = %s' under [profile]",
                             name, profile_keys[i].section, profile_keys[i].name, PROFILE_DEFAULT);
    if (check_rules(&profile->camera, keys, error))
        return true;
    for (size_t i = 0; i < RULE_KEYS_MAX && keys[i]; i++) {
        const struct profile_origin *origin =
            &profile->origins[profile_key_find(keys[i]) - profile_keys];
        if (!origin->text)
            return error_at(error, "%s:%u", name, origin->line);
    }
    return error_at(error, "%s", name);
}

static bool apply_file(struct profile *profile, const char *path, struct error *error)
{
    char names[BUILTIN_LIST_SIZE];

    if (strcmp(path, "-") == 0 || access(path, F_OK) == 0 || errno != ENOENT)
        return apply_text(profile, text_reader_open(path, error), NULL, error);
    builtin_list(BUILTIN_CAMERA, names);
    return error_set(error, "'%s' is neither a built-in camera (%s) nor a file", path, names);
}

bool profile_read(const char *name_or_path, struct profile *profile, struct error *error)
{
    const struct embedded_file *file = find_camera(name_or_path);

    *profile = (struct profile){0};
    return (file ? apply_builtin(profile, file, error)
                 : apply_file(profile, name_or_path, error)) &&
           check_profile(profile, name_or_path, error);
}

bool profile_load(const char *name_or_path, struct camera *camera, struct error *error)
{
    struct profile profile;

    if (!profile_read(name_or_path, &profile, error))
        return false;
    *camera = profile.camera;
    return true;
}

bool profile_has_key(const char *key)
{
    return profile_key_find(key) || strcasecmp(key, PROFILE_PART_KEY) == 0;
}

bool profile_set(struct camera *camera, const char *key, const char *value, struct error *error)
{
    const struct profile_key *known = profile_key_find(key);
    struct profile profile = {.camera = *camera};

    if (known)
        return profile_key_parse(known, value, camera, error);
    if (!profile_has_key(key))
        return refuse_unknown_key(key, error);
    if (!apply_part(&profile, value, error))
        return false;
    *camera = profile.camera;
    return true;
}

bool profile_validate(const struct camera *camera, struct error *error)
{
    const char *keys[RULE_KEYS_MAX];
    return check_rules(camera, keys, error);
}
