/* Reads the fits of a calibrated profile, and the traffic that they were fitted to. */
#include "sim/input/profile/calibration_sections.h"

#include <stdio.h>
#include <string.h>

#include "sim/base/text/number.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/profile/parts.h"
#include "sim/input/profile/profile_keys.h"

/* Its fields hold the geometry of any camera that is simulated. */
#define WIDEST_DIGIC 5

/* A header, and the entries after it up to the next. */
struct section {
    const struct ini_file *file;
    const struct ini_entry *header, *end;
};

static bool is_numbered(const char *section, const char *name)
{
    return strncmp(section, name, strlen(name)) == 0 && section[strlen(name)] == ' ';
}

bool section_is_of_calibration(const char *section)
{
    return is_numbered(section, FIT_SECTION) || is_numbered(section, MEASURED_SECTION);
}

static bool at_entry(const struct section *section, const struct ini_entry *entry,
                     struct error *error)
{
    return error_at(error, "%s:%u", section->file->name, entry->line);
}

static const struct ini_entry *find_entry(const struct section *section, const char *key)
{
    for (const struct ini_entry *entry = section->header + 1; entry < section->end; entry++)
        if (strcasecmp(entry->key, key) == 0)
            return entry;
    return NULL;
}

static bool refuse_missing(const struct section *section, const char *key, struct error *error)
{
    error_format(error, "[%s] has no %s; add it, or run 'edmacsim calibrate' again",
                 section->header->section, key);
    return at_entry(section, section->header, error);
}

static bool set_timing_key(const struct ini_entry *entry, struct camera *camera,
                           struct error *error)
{
    const struct profile_key *key = profile_key_find(entry->key);

    if (!key || !profile_key_is_timing(key))
        return error_set(error, "'%s' is not a key of [%s], which holds only clocks, bus and SDRAM",
                         entry->key, entry->section);
    return profile_key_parse(key, entry->value, camera, error);
}

static bool read_fit(const struct section *section, struct calibration *calibration,
                     struct error *error)
{
    const struct ini_entry *part = find_entry(section, PROFILE_PART_KEY);
    struct camera camera = {0};
    char expected[32];

    snprintf(expected, sizeof expected, FIT_SECTION " %u", calibration->fit_count + 1);
    if (calibration->fit_count == FITS_MAX || strcmp(section->header->section, expected) != 0) {
        error_format(error, "number the fits in order, from 1 to at most %d", FITS_MAX);
        return at_entry(section, section->header, error);
    }
    if (part && !part_load(part->value, &camera, error))
        return at_entry(section, part, error);
    for (const struct ini_entry *entry = section->header + 1; entry < section->end; entry++)
        if (entry != part && !set_timing_key(entry, &camera, error))
            return at_entry(section, entry, error);
    for (const struct profile_key *key = profile_keys; key < profile_keys + PROFILE_KEY_COUNT;
         key++)
        if (profile_key_is_timing(key) && !(part && key->of_part) &&
            !find_entry(section, key->name))
            return refuse_missing(section, key->of_part ? PROFILE_PART_KEY : key->name, error);
    calibration->fits[calibration->fit_count++] = camera_timing(&camera);
    return true;
}

struct measured {
    struct geometry read, write;
    uint32_t mode;
};

static bool set_measured_key(const struct ini_entry *entry, struct measured *measured,
                             struct error *error)
{
    if (strcmp(entry->key, "mode") == 0)
        return number_parse_u32(entry->value, 2, 16, &measured->mode, error);
    if (strcmp(entry->key, "read") == 0)
        return geometry_parse(entry->value, WIDEST_DIGIC, &measured->read, error);
    if (strcmp(entry->key, "write") == 0)
        return geometry_parse(entry->value, WIDEST_DIGIC, &measured->write, error);
    return error_set(error, "unknown key '%s'; [%s] has read, write and mode", entry->key,
                     entry->section);
}

static bool read_measured(const struct section *section, struct calibration *calibration,
                          struct error *error)
{
    struct measured measured = {0};

    if (calibration->traffic_count == MEASURED_TRAFFIC_MAX) {
        error_format(error, "a profile lists at most %d measured transfers", MEASURED_TRAFFIC_MAX);
        return at_entry(section, section->header, error);
    }
    for (const struct ini_entry *entry = section->header + 1; entry < section->end; entry++)
        if (!set_measured_key(entry, &measured, error))
            return at_entry(section, entry, error);

    struct traffic traffic = traffic_of(&measured.read, &measured.write, measured.mode);
    if (!traffic.mode || !traffic.bytes)
        return refuse_missing(section, traffic.mode ? "read or write" : "mode", error);
    calibration->traffic[calibration->traffic_count++] = traffic;
    return true;
}

bool calibration_read(const struct ini_file *file, struct calibration *calibration,
                      struct error *error)
{
    const struct ini_entry *last = ini_file_end(file);
    struct calibration found = {0};
    struct section section = {file, .end = file->entries};

    while ((section.header = section.end) < last) {
        const char *name = section.header->section;
        do
            section.end++;
        while (section.end < last && section.end->key);
        if ((is_numbered(name, FIT_SECTION) && !read_fit(&section, &found, error)) ||
            (is_numbered(name, MEASURED_SECTION) && !read_measured(&section, &found, error)))
            return false;
    }
    if (found.fit_count > 0)
        *calibration = found;
    return found.fit_count > 0 || found.traffic_count == 0 ||
           error_set(error,
                     "%s: [" MEASURED_SECTION " N] has no effect without [" FIT_SECTION " 1]",
                     file->name);
}
