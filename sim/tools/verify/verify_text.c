/* Writes a campaign's JSON report as text. */
#include "sim/tools/verify/verify_text.h"

#include <stdbool.h>
#include <string.h>

#include "sim/base/text/unicode.h"

#define FAMILY_COLUMNS 18
#define LINE_COLUMNS   100

static json_int_t number_of(const json_t *object, const char *key)
{
    return json_integer_value(json_object_get(object, key));
}

/* A merged report's text comes from a file, so it must not steer the terminal. */
static void write_member(const json_t *object, const char *key, FILE *stream)
{
    const char *text = json_string_value(json_object_get(object, key));
    while (text && *text) {
        uint32_t character;
        size_t bytes = unicode_decode(text, &character);
        bool is_control = character < ' ' || (character >= 0x7f && character < 0xa0);
        if (is_control && character != '\n')
            fputc('?', stream);
        else
            fwrite(text, 1, bytes, stream);
        text += bytes;
    }
}

/* Writes a word of a list that wraps at a margin, and gives the new column. */
static int write_word(const char *word, int column, int margin, FILE *stream)
{
    if (column + 2 + (int)strlen(word) > LINE_COLUMNS)
        column = fprintf(stream, "\n%*s", margin, "") - 1;
    return column + fprintf(stream, "  %s", word);
}

/* Bins whose names differ only after the last dot share a line. */
static void write_bins(json_t *bins, FILE *stream)
{
    const char *before = "";
    int column = 0;
    fputs("coverage: how many cases filled each bin", stream);
    for (void *at = json_object_iter(bins); at; at = json_object_iter_next(bins, at)) {
        const char *name = json_object_iter_key(at), *member = strrchr(name, '.') + 1;
        size_t length = (size_t)(member - name);
        if (strncmp(name, before, length) != 0)
            column = fprintf(stream, "\n  %-*.*s", FAMILY_COLUMNS - 2, (int)length - 1, name) - 1;
        char word[80];
        snprintf(word, sizeof(word), "%s:%lld", member, number_of(bins, name));
        column = write_word(word, column, FAMILY_COLUMNS, stream);
        before = name;
    }
    fputs("\n\n", stream);
}

static void write_missed(const json_t *missed, FILE *stream)
{
    if (json_array_size(missed) == 0)
        return;
    int margin = fprintf(stream, "missed:"), column = margin;
    for (size_t i = 0; i < json_array_size(missed); i++)
        column = write_word(json_string_value(json_array_get(missed, i)), column, margin, stream);
    fputs("\n\n", stream);
}

static void write_played(const json_t *played, FILE *stream)
{
    write_member(played, "setup", stream);
    write_member(played, "message", stream);
    if (json_object_get(played, "command")) {
        fputs("run it again: ", stream);
        write_member(played, "command", stream);
        fputc('\n', stream);
    }
    fputc('\n', stream);
}

static void write_failure(const json_t *failure, bool has_wave, FILE *stream)
{
    const json_t *shrunk = json_object_get(failure, "shrunk");
    fprintf(stream, "case %lld fails:\n", number_of(failure, "case"));
    write_played(failure, stream);
    fputs("shrunk, it still fails:\n", stream);
    write_played(shrunk, stream);
    if (!has_wave && !json_object_get(shrunk, "command")) {
        fputs("for its waveform: ", stream);
        write_member(failure, "command", stream);
        fputs(" --wave shrunk.fst\n\n", stream);
    }
}

void verify_write_text(const json_t *report, FILE *stream, const char *colour, const char *plain)
{
    const json_t *failure = json_object_get(report, "failure");
    const json_t *coverage = json_object_get(report, "coverage");
    const json_t *shard = json_object_get(report, "shard");
    bool alone = json_object_get(report, "case") != NULL;
    json_int_t cases = number_of(report, "cases");
    if (failure) {
        write_failure(failure, json_object_get(report, "wave") != NULL, stream);
    } else if (alone) {
        fprintf(stream, "case %lld:\n", number_of(report, "case"));
        write_member(report, "setup", stream);
    } else {
        write_bins(json_object_get(coverage, "bins"), stream);
        write_missed(json_object_get(coverage, "missed"), stream);
    }

    fputs(colour, stream);
    write_member(report, "result", stream);
    fprintf(stream, "%s: ", plain);
    if (failure)
        fprintf(stream, "%lld of ", number_of(report, "failed_cases"));
    fprintf(stream, "%lld case%s of seed %lld", cases, cases == 1 ? "" : "s",
            number_of(report, "seed"));
    if (shard)
        fprintf(stream, " (shard %lld/%lld)", number_of(shard, "index"), number_of(shard, "count"));
    if (json_object_get(report, "rtl")) {
        fputs(" on your ", stream);
        write_member(json_object_get(report, "rtl"), "top", stream);
    }
    if (failure)
        fputs(" failed\n", stream);
    else
        fprintf(stream, ", %lld beats checked, %lld of %lld coverage bins filled\n",
                number_of(report, "beats_checked"), number_of(coverage, "filled"),
                number_of(coverage, "total"));
}
