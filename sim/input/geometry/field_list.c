/* Reads a geometry whose fields are given by name. */
#include "sim/input/geometry/field_list.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "sim/base/remarks.h"
#include "sim/base/suggest.h"
#include "sim/base/text/c_functions.h"
#include "sim/input/geometry/extra_fields.h"

#define NAME_SIZE  48
#define SEPARATORS " \t\r\n,;"
#define ALL_FIELDS "xa, xb, xn, ya, yb, yn, off1a, off1b, off2a, off2b and off3"

bool field_refuse_name(const char *name, struct error *error)
{
    if (strcasecmp(name, "off1") == 0 || strcasecmp(name, "off2") == 0)
        return error_set(error, "unknown field '%s'; did you mean off%ca or off%cb?", name, name[3],
                         name[3]);
    struct suggestion suggestion = {.typed = name};
    for (enum field field = 0; field < FIELD_COUNT; field++)
        suggestion_offer(&suggestion, field_name(field));
    if (suggestion.best)
        return error_set(error, "unknown field '%s'; did you mean %s? The fields are " ALL_FIELDS,
                         name, suggestion.best);
    return error_set(error, "unknown field '%s'; the fields are " ALL_FIELDS, name);
}

bool field_find(const char *name, enum field *field)
{
    for (*field = 0; *field < FIELD_COUNT; ++*field)
        if (strcasecmp(name, field_name(*field)) == 0)
            return true;
    return extra_field_named(name);
}

struct list {
    const char *at;
    struct geometry_reading *reading;
    bool given[FIELD_COUNT];
    const char *owner; /* the first "info." or "info->"; NULL until there is one */
    size_t owner_length;
    bool has_bare_name;
};

/* Passes ".", "info." or "info->", and the quote of a JSON key. */
static const char *skip_owner(const char *at)
{
    for (;;) {
        const char *after = isdigit((unsigned char)*at) ? at : at + word_length(at);
        if (after[0] == '.' || (after == at && after[0] == '"'))
            at = skip_spaces(after + 1);
        else if (after[0] == '-' && after[1] == '>')
            at = after + 2;
        else
            return at;
    }
}

/* `field` is FIELD_COUNT for one of extra_fields.h. */
static bool parse_name(const char **cursor, char name[NAME_SIZE], enum field *field,
                       struct error *error)
{
    const char *at = skip_owner(*cursor);
    int length = word_length(at);
    if (length == 0 || isdigit((unsigned char)*at))
        return error_set(error, "expected a field's name at '%s'; write fields as in xb=720,yb=479",
                         excerpt_of(*cursor).text);

    snprintf(name, NAME_SIZE, "%.*s", length, at);
    if (!field_find(name, field))
        return field_refuse_name(name, error);

    at = skip_spaces(at + length + (at[length] == '"'));
    if (*at != '=' && *at != ':')
        return error_set(error, "%s needs '=' and a value, as in %s=16", name, name);
    *cursor = at + 1;
    return true;
}

static bool value_of_name(void *definitions, const char *name, unsigned depth,
                          struct c_value *value, struct error *error)
{
    (void)depth;
    (void)error;
    if (!definitions_use(definitions, name, value) && !c_constant_named(name, value))
        *value = definitions_add_missing(definitions, name, NULL, 0);
    return true;
}

static bool parse_value(struct list *list, const char *name, int64_t *number, struct error *error)
{
    struct expression_names names = {value_of_name, .context = list->reading->definitions};
    struct c_value value;
    if (!expression_read(&list->at, names.context ? &names : NULL, &value, error))
        return false;
    *number = reading_checked_value(&value, name);

    const char *at = list->at, *next = skip_spaces(at);
    if (at[0] == ',' && isdigit((unsigned char)at[1]))
        return error_set(error, "write one whole number, without commas");
    bool is_separated =
        *next == '\0' || strchr(",;}", *next) || (next > at && !isdigit((unsigned char)*next));
    return is_separated ||
           error_set(error, "unexpected '%s' after the value", excerpt_of(next).text);
}

/* "src.xb = 16; dst.yb = 1;" sets two geometries, and must not be read as one. */
static bool check_owner(struct list *list, struct error *error)
{
    size_t length = (size_t)(skip_owner(list->at) - list->at);
    list->has_bare_name |= length == 0;
    if (length == 0 || word_length(list->at) == 0)
        return true;
    if (!list->owner) {
        list->owner = list->at;
        list->owner_length = length;
    }
    return (length == list->owner_length && strncmp(list->owner, list->at, length) == 0) ||
           error_set(error, "'%s' sets a second struct; give one geometry only",
                     excerpt_of(list->at).text);
}

static bool parse_extra_field(struct list *list, const char *name, struct error *error)
{
    int64_t value;
    if (!parse_value(list, name, &value, error))
        return error_at(error, "%s", name);
    return extra_field_check(name, value, list->reading->digic, error);
}

/* Up to a '}' or the end. */
static bool parse_fields(struct list *list, struct error *error)
{
    for (;;) {
        list->at += strspn(list->at, SEPARATORS);
        if (*list->at == '\0' || *list->at == '}')
            return true;

        enum field field;
        char name[NAME_SIZE];
        if (!check_owner(list, error) || !parse_name(&list->at, name, &field, error))
            return false;
        if (field == FIELD_COUNT) {
            if (!parse_extra_field(list, name, error))
                return false;
            continue;
        }
        if (list->given[field])
            return error_set(error, "%s is given twice; keep one", field_name(field));
        list->given[field] = true;
        if (!parse_value(list, field_name(field), &list->reading->values.of[field], error))
            return error_at(error, "%s", field_name(field));
    }
}

/* Passes "struct edmac_info info;" or "... = {0};", which assignments to its fields follow. */
static const char *skip_empty_declaration(const char *text)
{
    const char *type = strstr(text, "struct "), *end = strchr(text, ';');
    if (!type || !end || end < type || memchr(text, '=', (size_t)(type - text)))
        return text;
    const char *value = type + strcspn(type, "=;");
    return value + strspn(value, "={0} \t\r\n") == end ? end + 1 : text;
}

/* What may stand before the brace: "static struct edmac_info x =", "&(struct edmac_info)". */
static bool check_declaration(const char *text, const char *brace, struct error *error)
{
    const char *equals = memchr(text, '=', (size_t)(brace - text));
    const char *after = equals ? skip_spaces(equals + 1) : brace;
    if (after == brace || *after == '&' || strncmp(after, "(struct", strlen("(struct")) == 0)
        return true;
    return error_set(error, "'%s' stands before the '{'; put every field between the braces",
                     excerpt_of(skip_spaces(text)).text);
}

static void remark_skipped_field(const char *text, const char *end)
{
    for (const char *at = text; at < end; at += word_length(at) ? word_length(at) : 1) {
        char name[NAME_SIZE];
        enum field field;
        snprintf(name, sizeof(name), "%.*s", word_length(at), at);
        if (*name && field_find(name, &field)) {
            remark("ignored",
                   "'%s' stands before the struct, and is left out. Put every field in it",
                   excerpt_of(at).text);
            return;
        }
    }
}

bool field_list_parse(const char *whole, struct geometry_reading *reading, struct error *error)
{
    const char *text = skip_empty_declaration(whole), *brace = strchr(text, '{');
    struct list list = {.at = brace ? brace + 1 : text, .reading = reading};
    reading->values = (struct field_values){0};
    reading->skipped_start = text > whole || (brace && brace > skip_spaces(text));
    remark_skipped_field(whole, brace ? brace : text);
    if ((brace && !check_declaration(text, brace, error)) || !parse_fields(&list, error))
        return false;
    reading->skipped_start |= list.owner && list.has_bare_name; /* to C, that is a variable */
    if (!brace)
        return *list.at == '\0' || error_set(error, "a '}' has no '{' before it");
    if (*list.at != '}')
        return error_set(error, "the closing '}' is missing; is the text cut off?");
    const char *rest = list.at + 1 + strspn(list.at + 1, SEPARATORS ")");
    return *rest == '\0' || error_set(error, "'%s' follows the closing '}'; give one geometry only",
                                      excerpt_of(rest).text);
}
