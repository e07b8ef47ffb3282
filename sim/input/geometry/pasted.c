/* Reads a pasted geometry in whichever form it has. */
#include "sim/input/geometry/pasted.h"

#include <string.h>

#include "sim/base/remarks.h"
#include "sim/input/geometry/channel_screen.h"
#include "sim/input/geometry/field_list.h"
#include "sim/input/geometry/notation_parser.h"
#include "sim/input/geometry/pasted_accesses.h"
#include "sim/input/geometry/pasted_lines.h"

/* The registers give the geometry. A log's line beside them may give the address and flags. */
static void finish_registers(char *text, const struct register_words *words,
                             struct geometry_reading *reading)
{
    struct geometry_reading logged = {.digic = reading->digic};
    struct error ignored;
    char *mark = pasted_line_find(text);
    struct warnings *remarks = remarks_collect(NULL);
    bool has_line = mark && pasted_line_read(text, mark, &logged, &ignored);
    remarks_collect(remarks);

    pasted_remark_stray_fields(text);
    reading->pasted = logged.pasted;
    register_words_finish(words, reading);
    struct geometry own = fields_truncated(&reading->values);
    struct geometry other = fields_truncated(&logged.values);
    if (has_line && geometry_bytes(&own) != geometry_bytes(&other))
        remark("ignored",
               "'%s' gives another geometry than the registers, and is left out. Paste only one",
               excerpt_of(mark).text);
}

/* The model test ends a line with "\b\b (size ...)", and an editor shows those as "^H^H". */
static void blank_size_remarks(char *text)
{
    for (char *at = text; (at = strstr(at, "(size "));) {
        if (strchr("+-*/%&|^<>=!?)", *skip_spaces(at + strlen("(size ")))) { /* "(size + 16)" */
            at++;
            continue;
        }
        size_t length = strcspn(at, ")\r\n");
        length += at[length] == ')';
        memset(at, ' ', length);
        if (at - text >= 5 && strncmp(at - 5, "^H^H ", 5) == 0)
            memset(at - 5, ' ', 5);
    }
}

static bool is_other_log_line(const char *text)
{
    static const char *const marks[] = {"[EDMAC#", "] <-", "] ->", "SetEDmac(", ", LR: "};
    if (strstr(text, "edmac_info")) /* C code, which may call SetEDmac() too */
        return false;
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (strstr(text, marks[i]))
            return true;
    return false;
}

void pasted_blank_enclosing_marks(char *text)
{
    static const char *const pairs[][2] = {
        {"```", "```"}, {"`", "`"},           {"'", "'"},
        {"\"", "\""},   {"\u201C", "\u201D"}, {"\u2018", "\u2019"},
    };
    char *start = text + (skip_spaces(text) - text);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        size_t length = strlen(pairs[i][0]);
        char *close =
            strncmp(start, pairs[i][0], length) == 0 ? strstr(start + length, pairs[i][1]) : NULL;
        if (!close || *skip_spaces(close + length))
            continue;
        size_t language = (size_t)word_length(start + length);
        bool names_language = i == 0 && strchr("\r\n", start[length + language]);
        memset(start, ' ', length + (names_language ? language : 0));
        *close = '\0';
        return;
    }
}

static bool parse_marked(char *text, struct geometry_reading *reading, struct error *error)
{
    char *mark = pasted_line_find(text);
    if (mark && pasted_line_find(mark + 1))
        return refuse_several_geometries(error);
    reading->skipped_lines = mark != NULL;
    if (mark)
        return pasted_line_read(text, mark, reading, error);
    char *size = pasted_size_find(text);
    reading->skipped_lines = size != NULL;
    if (size)
        return pasted_size_read(text, size, reading, error);
    if (is_channel_screen(text))
        return channel_screen_parse(text, reading, error);
    if (is_other_log_line(text))
        return error_set(error,
                         "this log line holds no geometry; paste the line with the sizes, or "
                         "give the whole log to 'edmacsim replay'");
    return notation_is_meant(text) ? pasted_notation_read(text, reading, error)
                                   : field_list_parse(text, reading, error);
}

bool pasted_read(char *text, struct geometry_reading *reading, struct error *error)
{
    if (!*skip_spaces(text))
        return error_set(error, "the geometry is empty, so it moves no bytes; write fields as in "
                                "xb=720,yb=479");
    struct register_words words = {0};
    if (!pasted_accesses_gather(text, reading->digic, &words, error))
        return false;
    if (words.base) {
        finish_registers(text, &words, reading);
        reading->skipped_lines = true;
        return true;
    }
    pasted_blank_enclosing_marks(text);
    blank_size_remarks(text);
    if (parse_marked(text, reading, error))
        return true;
    pasted_accesses_blame_generation(text, reading->digic, error);
    return false;
}

bool pasted_parse(char *text, unsigned digic, struct field_values *values, struct error *error)
{
    struct geometry_reading reading = {.digic = digic};
    struct warnings *remarks = remarks_collect(NULL);
    bool parsed = pasted_read(text, &reading, error);
    remarks_collect(remarks);
    *values = reading.values;
    return parsed;
}
