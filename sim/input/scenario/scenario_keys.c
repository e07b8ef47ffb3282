/* The keys of each section, from text to values. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "models/edmac/routing.h"
#include "sim/base/name_list.h"
#include "sim/base/text/expression.h"
#include "sim/base/text/number.h"
#include "sim/input/geometry/mode.h"
#include "sim/input/profile/profile.h"
#include "sim/input/scenario/ignored.h"
#include "sim/input/scenario/job_geometry.h"
#include "sim/input/scenario/sections.h"

#define FRAMES_MAX   1000000
#define PRIORITY_MAX 255
#define START_US_MAX 600e6

/* One key on its way past the setters. The one that knows it sets `taken`, and gives the outcome.
 */
struct change {
    struct name_list keys;
    const char *value;
    bool taken;
    struct error *error;
};

static bool is_key(struct change *change, const char *name)
{
    change->taken = name_list_offer(&change->keys, name);
    return change->taken;
}

static bool set_rate(struct schedule *schedule, struct change *change)
{
    double fps;
    if (is_key(change, "frames"))
        return number_parse_u32(change->value, 1, FRAMES_MAX, &schedule->frames, change->error);
    if (!is_key(change, "fps") ||
        !number_parse_decimal(change->value, FPS_MIN, FPS_MAX, &fps, change->error))
        return false;
    schedule->period_ps = (uint64_t)llround(1e12 / fps);
    return true;
}

static bool refuse_leader(const struct scenario *scenario, size_t master,
                          const struct change *change)
{
    struct name_list others = name_list_for("");
    for (size_t i = 0; i < scenario_master_count(scenario); i++)
        if (i != master)
            name_list_offer(&others, scenario_master(scenario, i).name.text);
    return error_set(change->error, "'%s' is not a channel or a peer; %s%s",
                     excerpt_of(change->value).text,
                     *others.names ? "name one of " : "remove this key", others.names);
}

static bool set_after(const struct scenario *scenario, size_t master, struct schedule *schedule,
                      const struct change *change)
{
    char name[64];
    struct section section;
    size_t leader;
    snprintf(name, sizeof(name), "%s%s", isdigit(*change->value & 0xFF) ? "channel " : "",
             change->value);
    if (!section_parse(name, &section, change->error) ||
        (section.kind != SECTION_CHANNEL && section.kind != SECTION_PEER))
        return refuse_leader(scenario, master, change);
    if (!section_find(scenario, &section, &leader, change->error))
        return false;
    if (leader == master || master_follows(scenario, leader, master))
        return error_set(change->error, "%s would wait for itself, and never start",
                         scenario_master(scenario, master).name.text);
    schedule->after = (unsigned)leader + 1;
    return true;
}

static bool set_schedule(const struct scenario *scenario, size_t master, struct schedule *schedule,
                         struct change *change)
{
    double start_us;
    if (is_key(change, "after"))
        return set_after(scenario, master, schedule, change);
    if (is_key(change, "priority"))
        return number_parse_u32(change->value, 0, PRIORITY_MAX, &schedule->priority, change->error);
    if (!is_key(change, "start_us"))
        return set_rate(schedule, change);
    if (!number_parse_decimal(change->value, 0, START_US_MAX, &start_us, change->error))
        return false;
    schedule->start_ps = (uint64_t)llround(start_us * MILLION);
    return true;
}

static bool set_job(struct scenario *scenario, struct job *job, struct change *change)
{
    const struct camera *camera = &scenario->camera;
    const char *value = change->value;
    struct error *error = change->error;
    if (is_key(change, "connection"))
        return number_parse_u32(value, 0, EDMAC_CONNECTIONS - 1, &job->connection, error);
    if (is_key(change, "address"))
        return number_parse_u32(value, 0, UINT32_MAX, &job->transfer.address, error);
    if (is_key(change, "geometry"))
        return job_read_geometry(scenario, job, &(struct geometry_source){value}, error);
    if (is_key(change, "mode"))
        return mode_parse(value, camera, &job->transfer.flags, error);
    if (is_key(change, "flags"))
        return number_parse_u32(value, 0, UINT32_MAX, &job->transfer.flags, error);
    if (is_key(change, "buffers"))
        return number_parse_u32(value, 1, BUFFERS_MAX, &job->buffers, error);
    if (is_key(change, "buffer_bytes")) {
        uint64_t bytes = 0;
        bool parsed = number_parse_bytes(value, 1, PHYSICAL_SPAN_BYTES, &bytes, error);
        job->buffer_bytes = (uint32_t)bytes;
        return parsed;
    }
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (is_key(change, field_name(field)))
            return job_set_field(scenario, job, field, value, error);
    return false;
}

static bool parse_choice(const struct setting_spec *spec, const char *text, int64_t *value,
                         struct error *error)
{
    struct name_list choices = name_list_for(text);
    for (*value = 0; *value < (int64_t)COUNT_OF(spec->choices) && spec->choices[*value]; ++*value)
        if (name_list_offer(&choices, spec->choices[*value]))
            return true;
    return name_list_refuse(&choices, "value", error);
}

static bool parse_words(const char *text, uint32_t *words, int64_t *count, struct error *error)
{
    static const char separators[] = "{}, \t\n";
    for (*count = 0; *(text += strspn(text, separators)); text += strcspn(text, separators)) {
        char word[64];
        if (*count == SETTING_WORDS_MAX)
            return error_set(error, "a list holds at most %d words", SETTING_WORDS_MAX);
        if (strcspn(text, separators) >= sizeof(word))
            return error_set(error, "'%s' is too long for a word; put commas between the words",
                             excerpt_of(text).text);
        snprintf(word, sizeof(word), "%.*s", (int)strcspn(text, separators), text);
        if (!number_parse_u32(word, 0, UINT32_MAX, &words[(*count)++], error))
            return false;
    }
    return *count > 0 || error_set(error, "the list is empty; give words with commas between");
}

static bool parse_setting(const struct setting_spec *spec, const char *text,
                          struct settings *settings, int64_t *value, struct error *error)
{
    double decimal;
    uint64_t bytes;
    switch (spec->type) {
    case SETTING_INTEGER:
        return number_parse_integer(text, spec->low, spec->high, value, error);
    case SETTING_SIZE:
        if (!number_parse_bytes(text, (uint64_t)spec->low, (uint64_t)spec->high, &bytes, error))
            return false;
        *value = (int64_t)bytes;
        return true;
    case SETTING_MILLIONTHS:
        if (!number_parse_decimal(text, (double)spec->low / MILLION, (double)spec->high / MILLION,
                                  &decimal, error))
            return false;
        *value = llround(decimal * MILLION);
        return true;
    case SETTING_CHOICE:
        return parse_choice(spec, text, value, error);
    case SETTING_WORDS:
        return parse_words(text, settings->words, value, error);
    default:
        return error_set(error, "only a scenario file can name a picture");
    }
}

static bool set_setting(const struct kind_info *kind, struct settings *settings,
                        struct change *change)
{
    for (size_t i = 0; kind->specs[i].name; i++)
        if (is_key(change, kind->specs[i].name))
            return parse_setting(&kind->specs[i], change->value, settings, &settings->of[i],
                                 change->error);
    return false;
}

static bool set_system(struct scenario *scenario, struct change *change)
{
    const char *key = change->keys.suggestion.typed;
    if (is_key(change, "camera"))
        return error_set(change->error, "the camera is chosen first; use --camera");
    bool set = set_rate(&scenario->usual, change);
    if (change->taken)
        return set;
    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++)
        name_list_offer(&change->keys, profile_keys[i].name);
    change->taken = profile_has_key(key);
    struct camera before = scenario->camera;
    if (!change->taken || !profile_set(&scenario->camera, key, change->value, change->error))
        return false;
    scenario_remark_new_camera(scenario, &before);
    return true;
}

static bool set_master(struct scenario *scenario, size_t index, struct change *change)
{
    struct job *job = index < scenario->job_count ? &scenario->jobs[index] : NULL;
    struct peer_job *peer_job = job ? NULL : &scenario->peer_jobs[index - scenario->job_count];
    bool set = job ? set_job(scenario, job, change)
                   : set_setting(&peer_job->kind->info, &peer_job->settings, change);
    return change->taken
               ? set
               : set_schedule(scenario, index, job ? &job->schedule : &peer_job->schedule, change);
}

static bool set_attachment(struct attachment *attachment, struct change *change)
{
    if (is_key(change, "kind"))
        return error_set(change->error, "only a scenario file can choose the kind of a device");
    return set_setting(&attachment->kind->info, &attachment->settings, change);
}

bool section_set(struct scenario *scenario, const struct section *section, const char *key,
                 const char *value, struct error *error)
{
    struct change change = {name_list_for(key), value, false, error};
    size_t index = 0;
    bool set;
    if (section->kind == SECTION_LOAD)
        return error_set(error, "only a scenario file can change a load; or use --load");
    if (section->kind != SECTION_SYSTEM && !section_find(scenario, section, &index, error))
        return false;

    if (section->kind == SECTION_SYSTEM)
        set = set_system(scenario, &change);
    else if (section->kind == SECTION_CONNECTION)
        set = set_attachment(&scenario->attachments[index], &change);
    else
        set = set_master(scenario, index, &change);
    masters_inherit_frames(scenario);
    if (!change.taken)
        return name_list_refuse(&change.keys, "key", error);
    bool is_named = set || strncmp(error->message, key, strlen(key)) == 0;
    return is_named ? set : error_at(error, "%s", key);
}

static bool set_every_mode(struct scenario *scenario, const char *value, struct error *error)
{
    for (size_t i = 0; i < scenario->job_count; i++)
        if (!mode_parse(value, &scenario->camera, &scenario->jobs[i].transfer.flags, error))
            return false;
    return scenario->job_count > 0 || error_set(error, "the scenario has no channel with a mode");
}

bool scenario_set(struct scenario *scenario, const char *key, const char *value,
                  struct error *error)
{
    const char *dot = strrchr(key, '.');
    struct section section = {SECTION_SYSTEM};
    char name[64];
    value = skip_spaces(value);
    if (strcasecmp(key, "mode") == 0)
        return set_every_mode(scenario, value, error);
    if (!dot)
        return section_set(scenario, &section, key, value, error);
    snprintf(name, sizeof(name), "%.*s", (int)(dot - key), key);
    return (section_parse(name, &section, error) &&
            section_set(scenario, &section, dot + 1, value, error)) ||
           error_at(error, "%s", name);
}
