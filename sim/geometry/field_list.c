#include "sim/geometry/field_list.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "sim/io/expression.h"
#include "sim/support/suggest.h"

#define SEPARATORS " \t\r\n,;"
#define ALL_FIELDS "xa, xb, xn, ya, yb, yn, off1a, off1b, off2a, off2b and off3"

static bool refuse_name(const char *name, struct error *error)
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

static bool parse_name(const char **cursor, enum field *field, struct error *error)
{
    const char *at = skip_owner(*cursor);
    int length = word_length(at);
    if (length == 0 || isdigit((unsigned char)*at))
        return error_set(error, "expected a field's name at '%s'; write fields as in xb=720,yb=479",
                         excerpt_of(*cursor).text);

    char name[48];
    snprintf(name, sizeof(name), "%.*s", length, at);
    for (*field = 0; strcasecmp(name, field_name(*field)) != 0;)
        if (++*field == FIELD_COUNT)
            return refuse_name(name, error);

    at = skip_spaces(at + length + (at[length] == '"'));
    if (*at != '=' && *at != ':')
        return error_set(error, "%s needs '=' and a value, as in %s=16", name, name);
    *cursor = at + 1;
    return true;
}

static bool parse_value(const char **cursor, int64_t *value, struct error *error)
{
    if (!expression_parse(cursor, value, error))
        return false;
    const char *at = *cursor, *next = skip_spaces(at);
    if (at[0] == ',' && isdigit((unsigned char)at[1]))
        return error_set(error, "write one whole number, without commas");
    bool is_separated =
        *next == '\0' || strchr(",;}", *next) || (next > at && !isdigit((unsigned char)*next));
    return is_separated ||
           error_set(error, "unexpected '%s' after the value", excerpt_of(next).text);
}

static bool parse_fields(const char **cursor, struct field_values *values, struct error *error)
{
    bool given[FIELD_COUNT] = {false};
    for (;;) {
        *cursor += strspn(*cursor, SEPARATORS);
        if (**cursor == '\0' || **cursor == '}')
            return true;

        enum field field;
        if (!parse_name(cursor, &field, error))
            return false;
        if (given[field])
            return error_set(error, "%s is given twice; keep one", field_name(field));
        given[field] = true;
        if (!parse_value(cursor, &values->of[field], error))
            return error_at(error, "%s", field_name(field));
    }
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

bool field_list_parse(const char *text, struct field_values *values, struct error *error)
{
    *values = (struct field_values){0};
    const char *brace = strchr(text, '{');
    const char *at = brace ? brace + 1 : text;
    if ((brace && !check_declaration(text, brace, error)) || !parse_fields(&at, values, error))
        return false;
    if (!brace)
        return *at == '\0' || error_set(error, "a '}' has no '{' before it");
    if (*at != '}')
        return error_set(error, "the closing '}' is missing; is the text cut off?");
    at += 1 + strspn(at + 1, SEPARATORS ")");
    return *at == '\0' || error_set(error, "'%s' follows the closing '}'; give one geometry only",
                                    excerpt_of(at).text);
}
