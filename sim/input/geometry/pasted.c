/* Reads a pasted geometry in whichever form it has. */
#include "sim/input/geometry/pasted.h"

#include <stdlib.h>
#include <string.h>

#include "models/edmac/registers.h"
#include "models/edmac/routing.h"
#include "sim/base/text/expression.h"
#include "sim/input/geometry/field_list.h"
#include "sim/input/geometry/notation_parser.h"

static bool refuse_several(struct error *error)
{
    return error_set(error, "these lines hold more than one geometry; paste only one, or give the "
                            "whole log to 'edmacsim replay'");
}

/* "[0xC0F26110] <- 0x1DF02D0", or "->" for a read, at a '['. */
static bool read_access(const char *at, uint32_t *address, uint64_t *word)
{
    char *end;
    if (strncasecmp(at, "[0x", 3) != 0)
        return false;
    uint64_t number = strtoull(at + 1, &end, 16);
    if (*end != ']' || number > UINT32_MAX)
        return false;
    *address = (uint32_t)number;
    at = skip_spaces(end + 1);
    if (strncmp(at, "<-", 2) != 0 && strncmp(at, "->", 2) != 0)
        return false;
    *word = strtoull(at + 2, &end, 16);
    return end > at + 2 && word_length(end) == 0;
}

struct logged_registers {
    struct register_image image;
    uint32_t seen; /* a bit for each word of the image */
    unsigned channel;
};

static bool gather_registers(const char *text, struct logged_registers *log, struct error *error)
{
    for (const char *at = strchr(text, '['); at; at = strchr(at + 1, '[')) {
        uint32_t address, offset;
        uint64_t word;
        unsigned channel;
        if (!read_access(at, &address, &word) || !channel_at_address(address, &channel, &offset) ||
            offset < EDMAC_YN_XN || offset > EDMAC_OFF3 || offset % 4 != 0)
            continue;
        if (word > UINT32_MAX)
            return error_set(error, "the value in '%s' has more than 32 bits", excerpt_of(at).text);

        uint32_t index = offset / 4;
        bool is_changed = log->seen >> index & 1 && log->image.words[index] != word;
        if (is_changed || (log->seen && channel != log->channel))
            return refuse_several(error);
        log->image.words[index] = (uint32_t)word;
        log->seen |= 1u << index;
        log->channel = channel;
    }
    return true;
}

/* "{ 0x0 720x479 0x0 0 240 0 0 0 }", at a '{'. */
static bool read_gdb_line(const char *at, struct field_values *values)
{
    static const enum field order[] = {FIELD_XA,    FIELD_YA,    FIELD_XB,    FIELD_YB,
                                       FIELD_XN,    FIELD_YN,    FIELD_OFF1A, FIELD_OFF1B,
                                       FIELD_OFF2A, FIELD_OFF2B, FIELD_OFF3};
    at++;
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        if (order[i] >= FIELD_YA && order[i] <= FIELD_YN && *at++ != 'x')
            return false;
        char *end;
        values->of[order[i]] = strtoll(at, &end, 10);
        if (end == at)
            return false;
        at = end;
    }
    return *skip_spaces(at) == '}';
}

enum line_form {
    FORM_GDB,
    FORM_EDMACLOG,
    FORM_MODEL_TEST,
    FORM_QEMU_START,
};

/* Where the geometry starts, if `at` is the mark of a log line that holds one; else NULL. */
static char *geometry_after_mark(char *at, enum line_form *form)
{
    static const struct {
        const char *mark;
        enum line_form form;
    } marks[] = {
        {"{", FORM_GDB},
        {"SetSize,", FORM_EDMACLOG},
        {"src:", FORM_MODEL_TEST},
        {"dst:", FORM_MODEL_TEST},
        {"Starting transfer ", FORM_QEMU_START},
    };
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (*at != marks[i].mark[0] || strncmp(at, marks[i].mark, strlen(marks[i].mark)) != 0)
            continue;
        char *after = at + strlen(marks[i].mark);
        struct field_values ignored;
        *form = marks[i].form;
        if (*form == FORM_GDB)
            return read_gdb_line(at, &ignored) ? at : NULL;
        if (*form != FORM_QEMU_START)
            return *skip_spaces(after) && strchr("xyo", *skip_spaces(after)) ? after : NULL;
        char *comma = memchr(after, ',', strnlen(after, sizeof("from 0x00000000 to <connection>")));
        return comma ? comma + 1 : NULL;
    }
    return NULL;
}

static bool parse_whole_notation(const char *text, unsigned digic, struct field_values *values,
                                 struct error *error)
{
    if (!notation_parse(&text, digic, values, error))
        return false;
    if (*skip_spaces(text) == ',' && !*skip_spaces(skip_spaces(text) + 1))
        return error_set(error, "the notation ends with a comma; if it goes on in the next line, "
                                "paste that too");
    text += strspn(text, ", \t\r\n");
    return !*text || strncmp(text, "flags=", strlen("flags=")) == 0 ||
           error_set(error, "unexpected '%s' after the notation", excerpt_of(text).text);
}

static bool parse_log_line(char *start, enum line_form form, unsigned digic,
                           struct field_values *values, struct error *error)
{
    if (form == FORM_GDB)
        return read_gdb_line(start, values);
    if (form == FORM_QEMU_START)
        return parse_whole_notation(start, digic, values, error);
    start[strcspn(start, "\r\n")] = '\0';
    return field_list_parse(start, digic, values, error);
}

/* The model test ends a line with "\b\b (size ...)", and an editor shows those as "^H^H". */
static void blank_size_remarks(char *text)
{
    for (char *at = text; (at = strstr(at, "(size "));) {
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

/* Quotes that no shell took off, and Markdown's marks for code, when they enclose the whole text.
 */
static void blank_enclosing_marks(char *text)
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

bool pasted_parse(char *text, unsigned digic, struct field_values *values, struct error *error)
{
    if (!*skip_spaces(text))
        return error_set(error, "the geometry is empty, so it moves no bytes; write fields as in "
                                "xb=720,yb=479");
    struct logged_registers log = {0};
    if (!gather_registers(text, &log, error))
        return false;
    if (log.seen) {
        *values = fields_of_registers(&log.image, digic);
        return true;
    }

    blank_enclosing_marks(text);
    blank_size_remarks(text);
    char *start = NULL;
    enum line_form form = FORM_GDB, next_form;
    for (char *at = text; *at; at++) {
        char *next = geometry_after_mark(at, &next_form);
        if (next && start)
            return refuse_several(error);
        if (next) {
            start = next;
            form = next_form;
        }
    }
    if (start)
        return parse_log_line(start, form, digic, values, error);
    if (is_other_log_line(text))
        return error_set(error,
                         "this log line holds no geometry; paste the line with the sizes, or "
                         "give the whole log to 'edmacsim replay'");
    return notation_is_meant(text) ? parse_whole_notation(text, digic, values, error)
                                   : field_list_parse(text, digic, values, error);
}
