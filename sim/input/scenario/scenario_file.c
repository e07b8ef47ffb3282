/* Reads a scenario file and the files that it names. */
#include "sim/input/scenario/scenario_file.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/name_list.h"
#include "sim/base/remarks.h"
#include "sim/base/text/ini_file.h"
#include "sim/base/text/number.h"
#include "sim/input/image/png_file.h"
#include "sim/input/profile/camera_names.h"
#include "sim/input/profile/profile.h"
#include "sim/input/scenario/job_geometry.h"
#include "sim/input/scenario/sections.h"

struct reading {
    struct scenario *scenario;
    struct ini_file file;
    const char *path;                      /* NULL for text in memory */
    const struct definitions *definitions; /* or NULL */
    struct error *error;
};

/* A header and its keys. */
struct block {
    const struct ini_entry *header, *end;
    struct section section;
};

static bool at_entry(const struct reading *reading, const struct ini_entry *entry)
{
    return error_at(reading->error, "%s:%u", reading->file.name, entry->line);
}

static const struct ini_entry *entry_named(const struct block *block, const char *key)
{
    for (const struct ini_entry *entry = block->header + 1; entry < block->end; entry++)
        if (strcmp(entry->key, key) == 0)
            return entry;
    return NULL;
}

static bool require(const struct reading *reading, const struct block *block, const char *key)
{
    if (entry_named(block, key))
        return true;
    error_format(reading->error, "[%s] has no '%s'; add it", block->header->section, key);
    return at_entry(reading, block->header);
}

static bool remember(const struct reading *reading, const char *path)
{
    size_t size = strlen(path) + 1;
    struct named_file *file = malloc(sizeof(*file) + size);
    if (!file)
        return error_set(reading->error, "out of memory");
    memcpy(file->path, path, size);
    file->next = reading->scenario->named_files;
    reading->scenario->named_files = file;
    return true;
}

/* Paths are relative to the file, and may have been typed on Windows. */
static bool locate(const struct reading *reading, const char *name, char path[PATH_MAX])
{
    if (!reading->path)
        return error_set(reading->error, "a scenario that is not in a file can name no files");
    const char *slash = name[0] == '/' ? NULL : strrchr(reading->path, '/');
    int folder_length = slash ? (int)(slash - reading->path) + 1 : 0;
    if (!*name ||
        snprintf(path, PATH_MAX, "%.*s%s", folder_length, reading->path, name) >= PATH_MAX)
        return error_set(reading->error, "the path is %s", *name ? "too long" : "empty");
    for (char *at = path + folder_length; (at = strchr(at, '\\'));)
        *at = '/';
    return true;
}

static bool resolve(const struct reading *reading, const char *name, char path[PATH_MAX])
{
    return locate(reading, name, path) && remember(reading, path);
}

static bool load_camera(const struct reading *reading, const char *name)
{
    char path[PATH_MAX];
    struct camera *camera = &reading->scenario->camera;
    if (!reading->path)
        return profile_load_from(name, NULL, camera, reading->error);
    if (!locate(reading, name, path))
        return false;
    camera_remark_hidden_file(name, path);
    return (camera_named(name, path) || remember(reading, path)) &&
           profile_load_from(name, path, camera, reading->error);
}

/* These are read before the other keys of their section, which change a part of what they set. */
static bool comes_first(const char *key)
{
    return strcmp(key, "geometry") == 0 || strcmp(key, PROFILE_PART_KEY) == 0;
}

/* NULL unless the key is one that names a picture for the block's device. */
static struct settings *settings_for_picture(const struct reading *reading,
                                             const struct block *block, const char *key)
{
    size_t index;
    if (block->section.kind != SECTION_CONNECTION ||
        !section_find(reading->scenario, &block->section, &index, reading->error))
        return NULL;
    struct attachment *attachment = &reading->scenario->attachments[index];
    for (const struct setting_spec *spec = attachment->kind->info.specs; spec->name; spec++)
        if (spec->type == SETTING_PICTURE && strcmp(spec->name, key) == 0)
            return &attachment->settings;
    return NULL;
}

/* Its text is kept, since a sweep may vary a name in it. */
static bool set_geometry(const struct reading *reading, const struct block *block, const char *text)
{
    if (text[0] == '@')
        return error_set(reading->error, "a scenario cannot take a geometry from a file; paste it");
    const struct geometry_source *source =
        scenario_keep_source(reading->scenario, text, reading->error);
    return source && section_set(reading->scenario, &block->section, "geometry", source->text,
                                 reading->error);
}

static bool set_entry(const struct reading *reading, const struct block *block,
                      const struct ini_entry *entry)
{
    enum section_kind kind = block->section.kind;
    struct settings *settings = settings_for_picture(reading, block, entry->key);
    char path[PATH_MAX];
    if (settings)
        return resolve(reading, entry->value, path) &&
               (settings->picture = png_file_read(path, reading->error));
    if ((kind == SECTION_SYSTEM && strcmp(entry->key, "camera") == 0) ||
        (kind == SECTION_CONNECTION && strcmp(entry->key, "kind") == 0))
        return true;
    if (kind == SECTION_CHANNEL && strcmp(entry->key, "geometry") == 0)
        return set_geometry(reading, block, entry->value);
    return section_set(reading->scenario, &block->section, entry->key, entry->value,
                       reading->error);
}

static bool set_entries(const struct reading *reading, const struct block *block)
{
    for (int first = 1; first >= 0; first--) {
        for (const struct ini_entry *entry = block->header + 1; entry < block->end; entry++) {
            size_t mark = remarks_mark();
            if (comes_first(entry->key) == first && !set_entry(reading, block, entry))
                return at_entry(reading, entry);
            remarks_place(mark, "%s:%u", reading->file.name, entry->line);
        }
    }
    return true;
}

static bool read_system(const struct reading *reading, const struct block *block, bool has_camera)
{
    const struct ini_entry *camera = entry_named(block, "camera");
    if (camera && !has_camera &&
        !(load_camera(reading, camera->value) &&
          profile_check_simulated(&reading->scenario->camera, reading->error)))
        return at_entry(reading, camera);
    return set_entries(reading, block) &&
           (profile_validate(&reading->scenario->camera, reading->error) ||
            at_entry(reading, block->header));
}

static bool read_channel(const struct reading *reading, const struct block *block)
{
    const struct ini_entry *flags = entry_named(block, "flags");
    if (flags && entry_named(block, "mode")) {
        error_format(reading->error, "'mode' and 'flags' both set the mode; keep one");
        return at_entry(reading, flags);
    }
    return set_entries(reading, block) && require(reading, block, "connection") &&
           require(reading, block, "address") && require(reading, block, "geometry");
}

static bool check_load_keys(const struct reading *reading, const struct block *block)
{
    static const char *const keys[] = {"address", "file", "format", "pitch"};
    for (const struct ini_entry *entry = block->header + 1; entry < block->end; entry++) {
        struct name_list known = name_list_for(entry->key);
        bool found = false;
        for (size_t i = 0; i < COUNT_OF(keys); i++)
            found |= name_list_offer(&known, keys[i]);
        if (!found)
            return name_list_refuse(&known, "key", reading->error) || at_entry(reading, entry);
    }
    return require(reading, block, "address") && require(reading, block, "file");
}

static bool read_load(const struct reading *reading, const struct block *block)
{
    const struct ini_entry *address = entry_named(block, "address");
    const struct ini_entry *file = entry_named(block, "file");
    const struct ini_entry *format = entry_named(block, "format");
    const struct ini_entry *pitch = entry_named(block, "pitch");
    struct error *error = reading->error;
    struct surface surface = {0};
    char path[PATH_MAX];
    if (!check_load_keys(reading, block) || (pitch && !require(reading, block, "format")))
        return false;
    if (!number_parse_u32(address->value, 0, UINT32_MAX, &surface.address, error))
        return at_entry(reading, address);
    if (format && !surface_parse_format(format->value, &surface, error))
        return at_entry(reading, format);
    if (pitch && !surface_parse_pitch(pitch->value, &surface, error))
        return at_entry(reading, pitch);
    return (resolve(reading, file->value, path) &&
            (format ? scenario_add_image(reading->scenario, surface, path, error)
                    : scenario_add_load(reading->scenario, surface.address, path, error))) ||
           at_entry(reading, file);
}

static bool add_section(const struct reading *reading, const struct block *block)
{
    const struct ini_entry *kind =
        block->section.kind == SECTION_CONNECTION ? entry_named(block, "kind") : NULL;
    return block->section.kind == SECTION_SYSTEM || block->section.kind == SECTION_LOAD ||
           section_add(reading->scenario, &block->section, kind ? kind->value : NULL,
                       block->header->line, reading->error) ||
           at_entry(reading, kind ? kind : block->header);
}

static bool read_keys(const struct reading *reading, const struct block *block)
{
    size_t index;
    switch (block->section.kind) {
    case SECTION_SYSTEM:
        return true;
    case SECTION_CHANNEL:
        return read_channel(reading, block);
    case SECTION_LOAD:
        return read_load(reading, block);
    default:
        return (section_find(reading->scenario, &block->section, &index, reading->error) ||
                at_entry(reading, block->header)) &&
               set_entries(reading, block);
    }
}

/* Sections may come in any order: the camera is needed first, and `after` may point ahead. */
enum pass {
    PASS_SYSTEM,
    PASS_SECTIONS,
    PASS_KEYS,
};

static bool read_pass(const struct reading *reading, enum pass pass, bool has_camera)
{
    const struct ini_entry *end = ini_file_end(&reading->file);
    for (struct block block = {reading->file.entries}; block.header < end;
         block.header = block.end) {
        for (block.end = block.header + 1; block.end < end && block.end->key;)
            block.end++;
        if (block.header->key) {
            error_format(reading->error, "'%s' is in no section; put [system] or another above it",
                         block.header->key);
            return at_entry(reading, block.header);
        }
        if (!section_parse(block.header->section, &block.section, reading->error))
            return at_entry(reading, block.header);
        if ((pass == PASS_SYSTEM && block.section.kind == SECTION_SYSTEM &&
             !read_system(reading, &block, has_camera)) ||
            (pass == PASS_SECTIONS && !add_section(reading, &block)) ||
            (pass == PASS_KEYS && !read_keys(reading, &block)))
            return false;
    }
    return true;
}

static bool read_passes(const struct reading *reading, bool has_camera)
{
    struct scenario *scenario = reading->scenario;
    if (!(scenario->file_name = strdup(reading->file.name)))
        return error_set(reading->error, "out of memory");
    if (!has_camera && !profile_load(PROFILE_DEFAULT, &scenario->camera, reading->error))
        return false;
    for (enum pass pass = PASS_SYSTEM; pass <= PASS_KEYS && reading->file.count > 0; pass++)
        if (!read_pass(reading, pass, has_camera))
            return false;
    masters_inherit_frames(scenario);
    return scenario_master_count(scenario) > 0 ||
           error_set(reading->error, "%s: there is nothing to run; add a [channel N]",
                     scenario->file_name);
}

static bool read_scenario(struct reading *reading, struct text_reader *reader,
                          const struct camera *camera)
{
    scenario_init(reading->scenario, camera ? camera : &(struct camera){0});
    if (!reader)
        return false;
    if (reading->definitions)
        reading->scenario->definitions = *reading->definitions;
    bool read = ini_file_read(&reading->file, reader, reading->error) &&
                read_passes(reading, camera != NULL);
    ini_file_destroy(&reading->file);
    text_reader_close(reader);
    return read;
}

bool scenario_read_file(struct scenario *scenario, const char *path, const struct camera *camera,
                        struct error *error)
{
    return scenario_read_file_with_names(scenario, path, camera, NULL, error);
}

bool scenario_read_file_with_names(struct scenario *scenario, const char *path,
                                   const struct camera *camera,
                                   const struct definitions *definitions, struct error *error)
{
    struct reading reading = {
        .scenario = scenario, .path = path, .definitions = definitions, .error = error};
    return read_scenario(&reading, text_reader_open(path, error), camera);
}

bool scenario_read_text(struct scenario *scenario, const char *name, const void *text, size_t size,
                        const struct camera *camera, struct error *error)
{
    struct reading reading = {.scenario = scenario, .error = error};
    return read_scenario(&reading, text_reader_open_memory(name, text, size, error), camera);
}
