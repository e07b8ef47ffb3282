/* Writes a profile as INI text and as JSON. */
#include "sim/output/report/profile_report.h"

#include <string.h>

#include "sim/output/report/json.h"

#define NOTE_SIZE   160
#define NOTE_COLUMN 26

/* A built-in value's comment: "measured", "documented" or "assumed", and perhaps ": why". */
static void note_of(const struct profile *profile, size_t index, char note[NOTE_SIZE])
{
    const struct profile_key *key = &profile_keys[index];
    const struct profile_origin *origin = &profile->origins[index];
    const char *at = origin->text;

    if (!origin->line) {
        bool is_unknown = key->may_be_unknown || !profile_key_applies(key, &profile->camera);
        snprintf(note, NOTE_SIZE,
                 is_unknown ? PROFILE_UNKNOWN : "assumed: the profile does not say");
        return;
    }
    if (!at) {
        snprintf(note, NOTE_SIZE, "assumed: set in your file");
        return;
    }
    for (unsigned line = 1; line < origin->line; line++)
        at = strchr(at, '\n') + 1;
    at += strcspn(at, ";\n");
    at += strspn(at, "; ");
    snprintf(note, NOTE_SIZE, "%.*s", (int)strcspn(at, "\r\n"), at);
}

static void write_key(const struct profile *profile, size_t index, FILE *stream)
{
    const struct profile_key *key = &profile_keys[index];
    char value[PROFILE_VALUE_SIZE], note[NOTE_SIZE];

    profile_key_format(key, &profile->camera, value);
    note_of(profile, index, note);
    const char *quote = strpbrk(value, " ;#") ? "\"" : "";
    fprintf(stream, *key->unit ? "; %s (%s)\n" : "; %s%s\n", key->meaning, key->unit);
    int length = fprintf(stream, "%s = %s%s%s", key->name, quote, value, quote);
    fprintf(stream, "%*s ; %s\n", length < NOTE_COLUMN ? NOTE_COLUMN - length : 0, "", note);
}

void profile_write(const struct profile *profile, FILE *stream)
{
    fprintf(stream,
            "; A camera profile for edmacsim. Edit it, and pass it with --camera FILE.\n"
            "; Each value is measured on a camera, documented (by the Magic Lantern community or\n"
            "; in a datasheet), or assumed.\n\n"
            "[profile]\nformat = %d\n",
            PROFILE_FORMAT);
    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++) {
        const struct profile_key *key = &profile_keys[i];

        if (!profile_key_applies(key, &profile->camera))
            continue;
        if (i == 0 || strcmp(key->section, key[-1].section) != 0)
            fprintf(stream, "\n[%s]\n", key->section);
        else if (key->of_part && !key[-1].of_part)
            fprintf(stream, "\n; Which part a camera has is assumed. For another built-in part,\n"
                            "; replace all that follows with a line such as: part = DDR3-800\n\n");
        write_key(profile, i, stream);
    }
}

json_t *profile_value_json(const struct profile_key *key, const struct camera *camera)
{
    char text[PROFILE_VALUE_SIZE];

    profile_key_format(key, camera, text);
    if (!profile_key_applies(key, camera) ||
        (key->may_be_unknown && strcmp(text, PROFILE_UNKNOWN) == 0))
        return json_null();
    if (key->kind == VALUE_TEXT || key->kind == VALUE_CHOICE)
        return json_of_text(text);
    return json_loads(text, JSON_DECODE_ANY, NULL);
}

json_t *profile_json(const struct profile *profile)
{
    json_t *values = json_object();

    for (size_t i = 0; i < PROFILE_KEY_COUNT; i++) {
        const struct profile_key *key = &profile_keys[i];
        char note[NOTE_SIZE];

        note_of(profile, i, note);
        size_t source_length = strcspn(note, ":");
        const char *why = note + source_length + strspn(note + source_length, ": ");
        json_object_set_new(values, key->name,
                            json_pack("{so ss ss% ss}", "value",
                                      profile_value_json(key, &profile->camera), "unit", key->unit,
                                      "source", note, source_length, "note", why));
    }
    return values;
}
