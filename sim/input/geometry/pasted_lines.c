/* Finds and reads the one line of a pasted log that holds the geometry. */
#include "sim/input/geometry/pasted_lines.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/remarks.h"
#include "sim/input/geometry/field_list.h"
#include "sim/input/geometry/logged_values.h"
#include "sim/input/geometry/notation_parser.h"
#include "sim/input/geometry/register_words.h"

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

char *pasted_line_find(char *text)
{
    enum line_form form;
    while (*text && !geometry_after_mark(text, &form))
        text++;
    return *text ? text : NULL;
}

bool pasted_notation_read(const char *text, struct geometry_reading *reading, struct error *error)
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

void pasted_remark_stray_fields(const char *text)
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

bool pasted_line_read(const char *text, char *mark, struct geometry_reading *reading,
                      struct error *error)
{
    enum line_form form = FORM_GDB;
    char *start = geometry_after_mark(mark, &form);
    pasted_remark_stray_fields(text);
    if (form == FORM_GDB) {
        logged_values_of_call(text, start, reading);
        return read_gdb_line(start, &reading->values);
    }
    if (form == FORM_QEMU_START) {
        logged_values_of_start(mark + strlen("Starting transfer "), reading);
        return pasted_notation_read(start, reading, error);
    }
    if (form == FORM_EDMACLOG)
        logged_values_of_edmaclog(text, start, reading);
    else
        reading->pasted.direction = word_is(mark, "src") ? DIRECTION_READ : DIRECTION_WRITE;
    start[strcspn(start, "\r\n")] = '\0';
    return field_list_parse(start, reading, error);
}

char *pasted_size_find(char *text)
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

bool pasted_size_read(const char *text, char *size, struct geometry_reading *reading,
                      struct error *error)
{
    if (pasted_size_find(size))
        return refuse_several_geometries(error);
    if (strstr(size, "edmac.mo"))
        return error_set(error,
                         "this line holds no geometry, because the edmac module was not loaded");
    char *flags = strstr(size, ", flags "), *end = flags ? flags : strstr(size, "'''");
    logged_values_of_hook(text, flags, reading);
    if (end)
        *end = '\0';
    return pasted_notation_read(size, reading, error);
}
