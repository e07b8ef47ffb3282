/* Applies a varied key's value to a scenario. */
#include "sim/tools/sweep/sweep_keys.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "models/edmac/routing.h"
#include "sim/base/suggest.h"
#include "sim/base/text/number.h"
#include "sim/input/geometry/fields.h"
#include "sim/input/profile/profile.h"
#include "sim/input/scenario/sections.h"

/* It sets `channel_key` on each channel of a side, or else calls `change` for each. */
struct shorthand {
    const char *name;
    enum side side;
    const char *channel_key;
    bool (*change)(struct transfer *transfer, unsigned digic, const char *value,
                   struct error *error);
};

static bool move_address(struct transfer *transfer, unsigned digic, const char *value,
                         struct error *error)
{
    int64_t offset;

    (void)digic;
    if (!number_parse_integer(value, -(int64_t)transfer->address, UINT32_MAX - transfer->address,
                              &offset, error))
        return false;
    transfer->address += (uint32_t)offset;
    return true;
}

/* A crop keeps its pitch, and lines that were packed stay packed. */
static bool change_width(struct transfer *transfer, unsigned digic, const char *value,
                         struct error *error)
{
    struct field_values fields = fields_of_geometry(&transfer->geometry);
    int64_t *width = &fields.of[FIELD_XB], *skip = &fields.of[FIELD_OFF1B];
    int64_t pitch = *width + *skip;

    if (fields.of[FIELD_XN] > 0)
        return error_set(error, "a geometry with tiles has no one width; vary xa or xb");
    if (!number_parse_integer(value, 1, UINT32_MAX, width, error))
        return false;
    if (*skip > 0 && *width > pitch)
        return error_set(
            error, "a line is wider than its pitch, xb + off1b = %" PRId64 "; raise off1b", pitch);
    *skip = *skip ? pitch - *width : 0;
    return fields_to_geometry(&fields, digic, &transfer->geometry, error);
}

static const struct shorthand shorthands[] = {
    {"mode", SIDE_BOTH, "mode"},
    {"flags", SIDE_BOTH, "flags"},
    {"read-mode", SIDE_READ, "mode"},
    {"write-mode", SIDE_WRITE, "mode"},
    {"geometry", SIDE_BOTH, "geometry"},
    {"read", SIDE_READ, "geometry"},
    {"write", SIDE_WRITE, "geometry"},
    {"src", SIDE_READ, "address"},
    {"dst", SIDE_WRITE, "address"},
    {"src-offset", SIDE_READ, .change = move_address},
    {"dst-offset", SIDE_WRITE, .change = move_address},
    {"width", SIDE_BOTH, .change = change_width},
};

bool side_has(enum side side, unsigned channel)
{
    return side != (channel_reads(channel) ? SIDE_WRITE : SIDE_READ);
}

static bool set_on_side(struct scenario *scenario, const struct shorthand *shorthand,
                        const char *value, struct error *error)
{
    static const char *const side_names[] = {"EDMAC", "read", "write"};
    bool any = false;

    for (struct job *job = scenario->jobs; job < scenario->jobs + scenario->job_count; job++) {
        char key[64];

        if (!side_has(shorthand->side, job->channel))
            continue;
        any = true;
        if (shorthand->change) {
            if (!shorthand->change(&job->transfer, scenario->camera.digic, value, error))
                return error_at(error, "channel%u", job->channel);
            continue;
        }
        snprintf(key, sizeof key, "channel%u.%s", job->channel, shorthand->channel_key);
        if (!scenario_set(scenario, key, value, error))
            return false;
    }
    return any || error_set(error, "there is no %s channel for %s to change",
                            side_names[shorthand->side], shorthand->name);
}

static bool is_system_key(const char *key)
{
    return profile_has_key(key) || strcasecmp(key, "fps") == 0 || strcasecmp(key, "frames") == 0;
}

static const struct shorthand *find_shorthand(const char *key)
{
    for (size_t i = 0; i < COUNT_OF(shorthands); i++)
        if (strcasecmp(key, shorthands[i].name) == 0)
            return &shorthands[i];
    return NULL;
}

static bool is_field(const char *key)
{
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (strcasecmp(key, field_name(field)) == 0)
            return true;
    return false;
}

const char *sweep_key_on_channels(const char *key, enum side *side)
{
    const struct shorthand *shorthand = find_shorthand(key);

    *side = shorthand ? shorthand->side : SIDE_BOTH;
    if (shorthand)
        return shorthand->channel_key;
    return is_field(key) ? key : NULL;
}

/* For a key that has a dot. */
static bool check_section(const char *key, struct error *error)
{
    struct section section;
    char name[64];

    snprintf(name, sizeof name, "%.*s", (int)(strrchr(key, '.') - key), key);
    return section_parse(name, &section, error);
}

const char *sweep_key_name(const char *key)
{
    struct error unused;

    if (strncasecmp(key, SWEEP_NAME_PREFIX, strlen(SWEEP_NAME_PREFIX)) == 0)
        return key + strlen(SWEEP_NAME_PREFIX);
    bool is_own = strchr(key, '.') ? check_section(key, &unused)
                                   : find_shorthand(key) || is_field(key) || is_system_key(key) ||
                                         strcasecmp(key, SWEEP_CAMERA_KEY) == 0;
    return is_own ? NULL : key;
}

bool sweep_key_refuse(const char *key, const struct definitions *names, struct error *error)
{
    struct suggestion suggestion = {.typed = key};

    for (size_t i = 0; i < names->count; i++)
        if (names->items[i].is_used)
            suggestion_offer(&suggestion, names->items[i].name);
    for (size_t i = 0; i < COUNT_OF(shorthands); i++)
        suggestion_offer(&suggestion, shorthands[i].name);
    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        suggestion_offer(&suggestion, profile_keys[i].name);
    for (enum field field = 0; field < FIELD_COUNT; field++)
        suggestion_offer(&suggestion, field_name(field));
    suggestion_offer(&suggestion, SWEEP_CAMERA_KEY);
    suggestion_offer(&suggestion, PROFILE_PART_KEY);
    if (suggestion.best)
        return error_set(error, "unknown key '%s'; did you mean %s?", key, suggestion.best);
    if (sweep_key_name(key) != key)
        return error_set(error, "no geometry uses the name '%s'", sweep_key_name(key));
    if (strchr(key, '.') && !check_section(key, error))
        return error_at(error, "no geometry uses the name '%s', and it is no key", key);
    return error_set(error,
                     "unknown key '%s', and no geometry uses that name; 'edmacsim sweep --help' "
                     "lists the keys",
                     key);
}

static bool set_name(struct definitions *names, const char *key, const char *value,
                     struct error *error)
{
    const char *name = sweep_key_name(key);

    for (size_t i = names->given_count; i < names->count; i++)
        if (strcmp(names->items[i].name, name) == 0)
            return definitions_set(names, name, value, error);
    return definitions_find(names, name) ? definitions_set(names, name, value, error)
                                         : sweep_key_refuse(key, names, error);
}

bool sweep_key_set(struct scenario *scenario, const char *key, const char *value,
                   struct error *error)
{
    if (sweep_key_name(key))
        return set_name(&scenario->definitions, key, value, error);
    if (find_shorthand(key))
        return set_on_side(scenario, find_shorthand(key), value, error);
    if (is_field(key))
        return set_on_side(scenario, &(struct shorthand){key, SIDE_BOTH, key}, value, error);
    if (strcasecmp(key, SWEEP_CAMERA_KEY) == 0)
        return error_set(error, "%s cannot be joined to another key; give it its own --vary", key);
    return scenario_set(scenario, key, value, error);
}

static const char *without_section(const char *key)
{
    const char *dot = strrchr(key, '.');
    return dot ? dot + 1 : key;
}

enum sweep_stage sweep_key_stage(const char *key)
{
    static const char *const names[] = {
        PROFILE_FIT_KEY, PROFILE_PART_KEY, "digic", "geometry", "read", "write", "src",
        "dst",           "address",
    };

    if (sweep_key_name(key))
        return STAGE_NAME;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcasecmp(without_section(key), names[i]) == 0)
            return STAGE_REPLACE;
    bool is_one_side = strcasecmp(key, "read-mode") == 0 || strcasecmp(key, "write-mode") == 0;
    return is_one_side ? STAGE_ONE_SIDE : STAGE_ADJUST;
}

void sweep_key_mark(const char *key, bool varied[PROFILE_KEY_COUNT])
{
    const char *name = strncasecmp(key, "system.", strlen("system.")) ? key : without_section(key);
    bool is_part = strcasecmp(name, PROFILE_PART_KEY) == 0;

    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        varied[i] |= is_part ? profile_keys[i].of_part : profile_key_find(name) == &profile_keys[i];
}
