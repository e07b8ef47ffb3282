/* Looks a key up among those of profiles, devices, peers and channels. */
#include "sim/tools/sweep/key_numbers.h"

#include <string.h>
#include <strings.h>

#include "models/devices/stream_kinds.h"
#include "models/edmac/generation.h"
#include "models/peers/peer_kinds.h"
#include "sim/input/geometry/fields.h"
#include "sim/input/profile/profile_keys.h"
#include "sim/tools/sweep/sweep_keys.h"

static const struct {
    const char *name;
    enum number_kind kind;
} plain_keys[] = {
    {"mode", NUMBERS_POWERS_OF_TWO},
    {"read-mode", NUMBERS_POWERS_OF_TWO},
    {"write-mode", NUMBERS_POWERS_OF_TWO},
    {"width", NUMBERS_EVEN},
    {"fps", NUMBERS_DECIMAL},
    {"start_us", NUMBERS_DECIMAL},
    {"camera", NUMBERS_NONE},
    {"part", NUMBERS_NONE},
    {"geometry", NUMBERS_NONE},
    {"read", NUMBERS_NONE},
    {"write", NUMBERS_NONE},
};

static enum number_kind numbers_of_profile_key(const struct profile_key *key)
{
    switch (key->kind) {
    case VALUE_TEXT:
    case VALUE_CHOICE:
        return NUMBERS_NONE;
    case VALUE_POWER_OF_TWO:
        return NUMBERS_POWERS_OF_TWO;
    case VALUE_MHZ:
    case VALUE_NS:
        return NUMBERS_DECIMAL;
    default:
        return NUMBERS_WHOLE;
    }
}

static bool has_decimal_setting(const struct kind_info *kind, const char *name)
{
    for (const struct setting_spec *spec = kind->specs; spec->name; spec++)
        if (strcasecmp(spec->name, name) == 0)
            return spec->type == SETTING_MILLIONTHS;
    return false;
}

enum number_kind key_numbers(const char *key)
{
    const char *dot = strrchr(key, '.'), *name = dot ? dot + 1 : key;
    if (sweep_key_name(key))
        return NUMBERS_WHOLE;
    for (size_t i = 0; i < COUNT_OF(plain_keys); i++)
        if (strcasecmp(name, plain_keys[i].name) == 0)
            return plain_keys[i].kind;
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (strcasecmp(name, field_name(field)) == 0)
            return field_range(field, DIGIC_NEWEST).even ? NUMBERS_EVEN : NUMBERS_WHOLE;
    for (size_t i = 0; stream_kinds[i]; i++)
        if (has_decimal_setting(&stream_kinds[i]->info, name))
            return NUMBERS_DECIMAL;
    for (size_t i = 0; peer_kinds[i]; i++)
        if (has_decimal_setting(&peer_kinds[i]->info, name))
            return NUMBERS_DECIMAL;

    bool is_of_system = !dot || strncasecmp(key, "system.", strlen("system.")) == 0;
    const struct profile_key *of_profile = is_of_system ? profile_key_find(name) : NULL;
    return of_profile ? numbers_of_profile_key(of_profile) : NUMBERS_WHOLE;
}
