/* Reads a pasted geometry in whichever form it has. */
#include "sim/input/geometry/pasted.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/remarks.h"
#include "sim/input/geometry/channel_screen.h"
#include "sim/input/geometry/field_list.h"
#include "sim/input/geometry/logged_values.h"
#include "sim/input/geometry/notation_parser.h"
#include "sim/input/geometry/register_words.h"

struct access {
    uint32_t address;
    uint64_t word;
    bool is_write, is_damaged;
};

/* "[0xC0F26110] <- 0x1DF02D0", or "->" for a read, at a '['. */
static bool read_access(const char *at, struct access *access)
{
    char *end;
    if (strncasecmp(at, "[0x", 3) != 0)
        return false;
    uint64_t address = strtoull(at + 1, &end, 16);
    if (*end != ']' || address > UINT32_MAX)
        return false;
    at = skip_spaces(end + 1);
    *access = (struct access){(uint32_t)address, .is_write = *at == '<', .is_damaged = true};
    if (strncmp(at, "<-", 2) == 0 || strncmp(at, "->", 2) == 0) {
        access->word = strtoull(at + 2, &end, 16);
        access->is_damaged = end == at + 2 || word_length(end) > 0;
    }
    return true;
}

static bool gather_registers(const char *text, unsigned digic, struct register_words *words,
                             struct error *error)
{
    struct access access;
    for (const char *at = strchr(text, '['); at; at = strchr(at + 1, '['))
        if (read_access(at, &access) && !access.is_damaged &&
            !register_words_claim(words, access.address, digic, error))
            return false;

    for (const char *at = strchr(text, '['); at && words->base; at = strchr(at + 1, '[')) {
        if (!read_access(at, &access) || access.address - words->base >= CHANNEL_BLOCK_BYTES)
            continue;
        if (!access.is_damaged && access.word > UINT32_MAX &&
            register_holds_geometry(register_at(access.address, digic)))
            return error_set(error, "the value in '%s' has more than 32 bits", excerpt_of(at).text);
        if (access.is_damaged || access.word > UINT32_MAX || access.address % 4)
            remark("ignored", "'%s' is damaged, and is left out", excerpt_of(at).text);
        else if (!register_words_put(words, access.address, (uint32_t)access.word, access.is_write,
                                     digic, error))
            return false;
    }
    return true;
}

/* Replaces the error if the text has the registers of another generation. */
static void blame_generation(const char *text, unsigned digic, struct error *error)
{
    struct access access;
    for (const char *at = strchr(text, '['); at; at = strchr(at + 1, '['))
        if (read_access(at, &access) && !register_check_generation(access.address, digic, error))
            return;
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

static bool parse_whole_notation(const char *text, struct geometry_reading *reading,
                                 struct error *error)
{
    if (!notation_parse(&text, reading->digic, &reading->values, error))
        return false;
    if (*skip_spaces(text) == ',' && !*skip_spaces(skip_spaces(text) + 1))
        return error_set(error, "the notation ends with a comma; if it goes on in the next line, "
                                "paste that too");
    text += strspn(text, ", \t\r\n");
    if (strncmp(text, "flags=", strlen("flags=")) != 0)
        return !*text ||
               error_set(error, "unexpected '%s' after the notation", excerpt_of(text).text);
    logged_values_of_flags(text, reading);
    return true;
}

/* A log's other lines are passed over, but a field among them was surely meant to count. */
static void remark_stray_fields(const char *text)
{
    for (const char *line = text; *(line += strspn(line, " \t\r\n,."));
         line += strcspn(line, "\r\n")) {
        char name[8];
        enum field field;
        const char *sign = skip_spaces(line + word_length(line));
        snprintf(name, sizeof(name), "%.*s", word_length(line), line);
        if ((*sign == '=' || *sign == ':') && field_find(name, &field))
            remark("ignored",
                   "'%s' is left out, since the geometry comes from a line of a log. Give all the "
                   "fields by name instead",
                   excerpt_of(line).text);
    }
}

static bool parse_log_line(const char *text, char *mark, struct geometry_reading *reading,
                           struct error *error)
{
    enum line_form form;
    char *start = geometry_after_mark(mark, &form);
    remark_stray_fields(text);
    if (form == FORM_GDB) {
        logged_values_of_call(text, start, reading);
        return read_gdb_line(start, &reading->values);
    }
    if (form == FORM_QEMU_START) {
        logged_values_of_start(mark + strlen("Starting transfer "), reading);
        return parse_whole_notation(start, reading, error);
    }
    if (form == FORM_EDMACLOG)
        logged_values_of_edmaclog(text, start, reading);
    else
        reading->pasted.direction = word_is(mark, "src") ? DIRECTION_READ : DIRECTION_WRITE;
    start[strcspn(start, "\r\n")] = '\0';
    return field_list_parse(start, reading, error);
}

/* The registers give the geometry. A log's line beside them may still give the address and flags.
 */
static void finish_registers(char *text, const struct register_words *words,
                             struct geometry_reading *reading)
{
    struct geometry_reading logged = {.digic = reading->digic};
    struct error ignored;
    enum line_form form;
    char *mark = text;
    while (*mark && !geometry_after_mark(mark, &form))
        mark++;
    struct warnings *remarks = remarks_collect(NULL);
    bool has_line = *mark && parse_log_line(text, mark, &logged, &ignored);
    remarks_collect(remarks);

    remark_stray_fields(text);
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

/* Where the notation starts in a line of dm-spy or of the activity log, or NULL. */
static char *find_logged_size(char *text)
{
    static const char *const marks[][2] = {{"addr=", " size='''"}, {"addr ", ", size "}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        char *address = strstr(text, marks[i][0]);
        char *size = address ? strstr(address, marks[i][1]) : NULL;
        if (size)
            return size + strlen(marks[i][1]);
    }
    return NULL;
}

static bool parse_logged_size(const char *text, char *size, struct geometry_reading *reading,
                              struct error *error)
{
    if (find_logged_size(size))
        return refuse_several_geometries(error);
    if (strstr(size, "edmac.mo"))
        return error_set(error,
                         "this line holds no geometry, because the edmac module was not loaded");
    char *flags = strstr(size, ", flags "), *end = flags ? flags : strstr(size, "'''");
    logged_values_of_hook(text, flags, reading);
    if (end)
        *end = '\0';
    return parse_whole_notation(size, reading, error);
}

static bool parse_marked(char *text, struct geometry_reading *reading, struct error *error)
{
    char *mark = NULL;
    enum line_form form;
    for (char *at = text; *at; at++) {
        if (!geometry_after_mark(at, &form))
            continue;
        if (mark)
            return refuse_several_geometries(error);
        mark = at;
    }
    reading->skipped_lines = mark != NULL;
    if (mark)
        return parse_log_line(text, mark, reading, error);
    char *size = find_logged_size(text);
    if (size)
        return parse_logged_size(text, size, reading, error);
    if (is_channel_screen(text))
        return channel_screen_parse(text, reading, error);
    if (is_other_log_line(text))
        return error_set(error,
                         "this log line holds no geometry; paste the line with the sizes, or "
                         "give the whole log to 'edmacsim replay'");
    return notation_is_meant(text) ? parse_whole_notation(text, reading, error)
                                   : field_list_parse(text, reading, error);
}

bool pasted_read(char *text, struct geometry_reading *reading, struct error *error)
{
    if (!*skip_spaces(text))
        return error_set(error, "the geometry is empty, so it moves no bytes; write fields as in "
                                "xb=720,yb=479");
    struct register_words words = {0};
    if (!gather_registers(text, reading->digic, &words, error))
        return false;
    if (words.base) {
        finish_registers(text, &words, reading);
        return true;
    }
    pasted_blank_enclosing_marks(text);
    blank_size_remarks(text);
    if (parse_marked(text, reading, error))
        return true;
    blame_generation(text, reading->digic, error);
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
