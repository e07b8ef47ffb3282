/* Works out what each option of a run sets, and where, to find one that the later ones undo. */
#include "sim/cli/options/replaced_options.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "models/edmac/routing.h"
#include "sim/base/remarks.h"
#include "sim/input/geometry/fields.h"
#include "sim/input/profile/profile.h"
#include "sim/input/scenario/sections.h"
#include "sim/tools/sweep/sweep_keys.h"

/* Later ones are not looked at. */
#define SETTERS_MAX 128

struct setter {
    char option[80];   /* as the user wrote it, without its value */
    char key[64];      /* without its section */
    const char *value; /* NULL if it takes several */
    enum section_kind kind;
    uint64_t places; /* a bit for each master or device that it changes */
};

struct setters {
    const struct scenario *scenario;
    struct setter items[SETTERS_MAX];
    size_t count;
};

static uint64_t channels_of(const struct scenario *scenario, enum side side)
{
    uint64_t places = 0;
    for (size_t i = 0; i < scenario->job_count; i++)
        places |= (uint64_t)side_has(side, scenario->jobs[i].channel) << i;
    return places;
}

/* Gives the key without its section. */
static const char *find_places(const struct scenario *scenario, const char *key,
                               struct setter *setter)
{
    enum side side;
    const char *channel_key = sweep_key_on_channels(key, &side), *dot = strrchr(key, '.');
    if (channel_key) {
        setter->kind = SECTION_CHANNEL;
        setter->places = channels_of(scenario, side);
        return channel_key;
    }

    struct section section = {SECTION_SYSTEM};
    struct error unused;
    size_t index = 0;
    char name[64];
    snprintf(name, sizeof(name), "%.*s", dot ? (int)(dot - key) : 0, key);
    if (dot && section_parse(name, &section, &unused) && section.kind != SECTION_SYSTEM)
        section_find(scenario, &section, &index, &unused);
    setter->kind = section.kind;
    setter->places = UINT64_C(1) << index;
    return dot ? dot + 1 : key;
}

static void add_setter(struct setters *setters, const char *option, const char *key,
                       const char *value)
{
    if (setters->count == SETTERS_MAX || sweep_key_name(key))
        return;
    struct setter *setter = &setters->items[setters->count++];
    const char *bare = find_places(setters->scenario, key, setter);
    snprintf(setter->option, sizeof(setter->option), "%s%s", option, key);
    snprintf(setter->key, sizeof(setter->key), "%s", strcasecmp(bare, "flags") ? bare : "mode");
    setter->value = value;
}

static bool key_replaces(const char *later, const char *earlier)
{
    const struct profile_key *of_profile = profile_key_find(earlier);
    if (strcasecmp(later, PROFILE_FIT_KEY) == 0 && of_profile)
        return profile_key_is_timing(of_profile);
    if (strcasecmp(later, PROFILE_FIT_KEY) == 0 && strcasecmp(earlier, PROFILE_PART_KEY) == 0)
        return true;
    if (strcasecmp(later, PROFILE_PART_KEY) == 0 && of_profile)
        return of_profile->of_part;
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (strcasecmp(later, "geometry") == 0 && strcasecmp(earlier, field_name(field)) == 0)
            return true;
    return strcasecmp(later, earlier) == 0;
}

/* A later one that repeats its value takes nothing from it. */
static void remark_if_replaced(const struct setters *setters, const struct setter *setter)
{
    uint64_t places = setter->places;
    for (const struct setter *later = setter + 1; later < setters->items + setters->count;
         later++) {
        if (later->kind != setter->kind || !key_replaces(later->key, setter->key) ||
            !(later->places & places))
            continue;
        if (later->value && strcmp(later->value, setter->value) == 0)
            return;
        places &= ~later->places;
        if (!places)
            remark("ignored", "%s has no effect, because %s replaces it. Leave it out%s",
                   setter->option, later->option,
                   strcasecmp(later->key, setter->key) != 0 && strstr(later->option, "--set")
                       ? ", or put it last"
                       : "");
    }
}

void options_remark_replaced(const struct arguments *arguments, const struct scenario *scenario,
                             const struct sweep_axis *axes, size_t axis_count)
{
    static const char *const in_order[] = {"mode",       "flags", "read-mode",
                                           "write-mode", "src",   "dst"};
    struct setters setters = {scenario};
    struct assignment change;
    struct error unused;
    const char *text;
    for (size_t i = 0; i < COUNT_OF(in_order); i++)
        if ((text = arguments_value(arguments, in_order[i])))
            add_setter(&setters, "--", in_order[i], text);
    for (size_t i = 0; i < SETTERS_MAX && (text = arguments_nth(arguments, "set", i)); i++)
        if (assignment_split(text, "", &change, &unused))
            add_setter(&setters, "--set ", change.left, change.right);

    size_t option_count = setters.count;
    for (const struct sweep_axis *axis = axes; axis_count-- > 0; axis++)
        for (size_t i = 0; i < axis->key_count; i++)
            add_setter(&setters, "the sweep of ", axis->keys[i],
                       axis->count == 1 ? axis->labels[0] : NULL);
    for (size_t i = 0; i < option_count; i++)
        remark_if_replaced(&setters, &setters.items[i]);
}
