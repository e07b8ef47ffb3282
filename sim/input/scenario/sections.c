/* Finds or adds a scenario's section by its name. */
#include "sim/input/scenario/sections.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "models/edmac/registers.h"
#include "models/edmac/routing.h"
#include "sim/base/name_list.h"
#include "sim/base/text/expression.h"

#define SEPARATORS " ._"

static bool parse_word(const char *word, struct section *section, struct error *error)
{
    static const char *const words[] = {
        [SECTION_SYSTEM] = "system",
        [SECTION_CHANNEL] = "channel",
        [SECTION_CONNECTION] = "connection",
        [SECTION_LOAD] = "load",
    };
    struct name_list known = name_list_for(word);
    for (section->kind = 0; section->kind < COUNT_OF(words); section->kind++)
        if (words[section->kind] && name_list_offer(&known, words[section->kind]))
            return true;
    section->kind = SECTION_PEER;
    for (size_t i = 0; (section->peer_kind = peer_kinds[i]); i++)
        if (name_list_offer(&known, section->peer_kind->info.name))
            return true;
    return name_list_refuse(&known, "section", error);
}

static unsigned number_limit(const struct section *section)
{
    static const unsigned limits[] = {
        [SECTION_SYSTEM] = 1,
        [SECTION_CHANNEL] = EDMAC_CHANNELS,
        [SECTION_CONNECTION] = EDMAC_CONNECTIONS,
    };
    return section->peer_kind ? section->peer_kind->count : limits[section->kind];
}

bool section_parse(const char *name, struct section *section, struct error *error)
{
    char word[32] = "";
    const char *at = skip_spaces(name);
    for (size_t length = 0; isalpha(*at & 0xFF) && length + 1 < sizeof(word); at++)
        word[length++] = (char)tolower(*at & 0xFF);
    *section = (struct section){0};
    if (!parse_word(*word ? word : name, section, error))
        return false;
    if (section->kind == SECTION_LOAD)
        return true;

    unsigned limit = number_limit(section);
    if (limit > 1) {
        char *end;
        at += strspn(at, SEPARATORS);
        unsigned long number = strtoul(at, &end, strncasecmp(at, "0x", 2) == 0 ? 16 : 10);
        if (!isdigit(*at & 0xFF) || number >= limit)
            return error_set(error, "there is no '%s'; give '%s' a number from 0 to %u",
                             excerpt_of(name).text, word, limit - 1);
        section->number = (unsigned)number;
        at = end + strspn(end, SEPARATORS);
    }
    if (section->kind == SECTION_CONNECTION && strcasecmp(at, "source") == 0)
        section->end = END_SOURCE;
    else if (section->kind == SECTION_CONNECTION && strcasecmp(at, "sink") == 0)
        section->end = END_SINK;
    else if (*at)
        return error_set(error, "'%s' has no meaning in '%s'; remove it", excerpt_of(at).text,
                         excerpt_of(name).text);
    return true;
}

static bool find_attachment(const struct scenario *scenario, const struct section *section,
                            size_t *index, struct error *error)
{
    unsigned found = 0, number = section->number;
    for (size_t i = 0; i < scenario->attachment_count; i++) {
        const struct attachment *attachment = &scenario->attachments[i];
        if (attachment->connection == number &&
            section->end != (attachment->kind->is_source ? END_SINK : END_SOURCE)) {
            *index = i;
            found++;
        }
    }
    if (found > 1)
        return error_set(error,
                         "connection %u has two devices; say 'connection %u source' or "
                         "'connection %u sink'",
                         number, number, number);
    return found || error_set(error, "the scenario has no such device on connection %u", number);
}

bool section_find(const struct scenario *scenario, const struct section *section, size_t *index,
                  struct error *error)
{
    if (section->kind == SECTION_CONNECTION)
        return find_attachment(scenario, section, index, error);

    struct name_list present = name_list_for("");
    for (*index = 0; *index < scenario_master_count(scenario); ++*index) {
        struct master master = scenario_master(scenario, *index);
        if (master.job ? section->kind == SECTION_CHANNEL && master.job->channel == section->number
                       : master.peer_job->kind == section->peer_kind &&
                             master.peer_job->number == section->number)
            return true;
        name_list_offer(&present, master.name.text);
    }
    return error_set(error, "the scenario has no such master; it has %s", present.names);
}

static struct settings usual_settings(const struct kind_info *kind)
{
    struct settings settings = {0};
    for (size_t i = 0; kind->specs[i].name; i++)
        settings.of[i] = kind->specs[i].usual;
    return settings;
}

static bool find_kind(const char *name, const struct stream_kind **kind, struct error *error)
{
    struct name_list known = name_list_for(name ? name : "");
    for (size_t i = 0; (*kind = stream_kinds[i]); i++)
        if (name_list_offer(&known, (*kind)->info.name))
            return true;
    return name ? name_list_refuse(&known, "kind", error)
                : error_set(error, "'kind' is missing; add one of %s", known.names);
}

static bool add_attachment(struct scenario *scenario, struct section section, const char *name,
                           unsigned line, struct error *error)
{
    const struct stream_kind *kind;
    size_t index;
    if (connection_passes_through(section.number))
        return error_set(error,
                         "connection %u passes data from a read channel to a write channel, and "
                         "takes no device; use another",
                         section.number);
    if (!find_kind(name, &kind, error))
        return false;

    const char *end = kind->is_source ? "source" : "sink";
    if (section.end == (kind->is_source ? END_SINK : END_SOURCE))
        return error_set(error, "a %s is a %s; write [connection %u %s]", kind->info.name, end,
                         section.number, end);
    section.end = kind->is_source ? END_SOURCE : END_SINK;
    if (find_attachment(scenario, &section, &index, error))
        return error_set(error, "connection %u has a %s already, on line %u; keep one",
                         section.number, end, scenario->attachments[index].line);
    if (scenario->attachment_count == SCENARIO_DEVICES_MAX)
        return error_set(error, "a scenario describes at most %d connections",
                         SCENARIO_DEVICES_MAX);
    scenario->attachments[scenario->attachment_count++] =
        (struct attachment){kind, section.number, usual_settings(&kind->info), line};
    return true;
}

static bool add_job(struct scenario *scenario, unsigned channel, unsigned line, struct error *error)
{
    unsigned digic = scenario->camera.digic;
    if (!channel_exists(channel, digic)) {
        struct name_list writers = name_list_for(""), readers = name_list_for("");
        for (unsigned other = 0; other < EDMAC_CHANNELS; other++)
            if (channel_exists(other, digic))
                name_list_offer(channel_reads(other) ? &readers : &writers,
                                strrchr(channel_label(other).text, ' ') + 1);
        return error_set(error, "the %s has no channel %u; it writes on %s and reads on %s",
                         scenario->camera.name, channel, writers.names, readers.names);
    }
    scenario->jobs[scenario->job_count++] = (struct job){
        .channel = channel,
        .transfer.flags = mode_flags(mode_widest(digic)),
        .frames = 1,
        .schedule.line = line,
    };
    return true;
}

bool section_add(struct scenario *scenario, const struct section *section, const char *kind,
                 unsigned line, struct error *error)
{
    size_t index;
    if (section->kind == SECTION_CONNECTION)
        return add_attachment(scenario, *section, kind, line, error);
    if (section_find(scenario, section, &index, error)) {
        struct master master = scenario_master(scenario, index);
        return error_set(error, "[%s] is given twice, first on line %u; join the two",
                         master.name.text, master.schedule->line);
    }
    if (section->kind == SECTION_CHANNEL)
        return add_job(scenario, section->number, line, error);
    if (scenario->peer_job_count == SCENARIO_PEERS_MAX)
        return error_set(error, "a scenario has at most %d masters besides its channels",
                         SCENARIO_PEERS_MAX);
    scenario->peer_jobs[scenario->peer_job_count++] = (struct peer_job){
        section->peer_kind, section->number, usual_settings(&section->peer_kind->info), 1,
        {.line = line},
    };
    return true;
}
