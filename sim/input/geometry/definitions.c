/* Keeps the table of names, and words the messages about it. */
#include "sim/input/geometry/definitions.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/remarks.h"
#include "sim/base/text/number.h"

#define ROOM_FOR_MISSING 16

static bool spell_name(const char *typed, char name[EXPRESSION_NAME_SIZE], struct error *error)
{
    const char *at = skip_spaces(typed);
    return expression_take_name(&at, name, error) &&
           (!*skip_spaces(at) || error_set(error, "'%s' is not a name", excerpt_of(typed).text));
}

/* given_count if there is none. */
static size_t index_of_given(const struct definitions *definitions, const char *name)
{
    size_t i = 0;
    while (i < definitions->given_count && strcmp(definitions->items[i].name, name) != 0)
        i++;
    return i;
}

const struct definition *definitions_find(const struct definitions *definitions, const char *name)
{
    char spelt[EXPRESSION_NAME_SIZE];
    struct error ignored;
    if (!spell_name(name, spelt, &ignored))
        return NULL;
    size_t index = index_of_given(definitions, spelt);
    return index < definitions->given_count ? &definitions->items[index] : NULL;
}

bool definitions_set(struct definitions *definitions, const char *name, const char *value,
                     struct error *error)
{
    struct definition given = {.origin = DEFINITION_GIVEN};
    if (!spell_name(name, given.name, error) || !number_parse_value(value, &given.value, error))
        return false;
    given.value.cut = (struct cut_fraction){0}; /* it has had its remark */

    size_t index = index_of_given(definitions, given.name);
    if (index == DEFINITIONS_GIVEN_MAX)
        return error_set(error, "at most %d names can be given", DEFINITIONS_GIVEN_MAX);
    definitions->items[index] = given;
    definitions->given_count += index == definitions->given_count;
    definitions->count = definitions->given_count;
    return true;
}

bool definitions_use(struct definitions *definitions, const char *name, struct c_value *value)
{
    size_t index = index_of_given(definitions, name);
    if (index == definitions->given_count)
        return false;
    definitions->items[index].is_used = true;
    *value = definitions->items[index].value;
    return true;
}

/* Found names leave room for missing ones, so that a text that lacks one is always refused. */
static void add(struct definitions *definitions, const char *name, struct definition added)
{
    bool is_missing = added.origin == DEFINITION_MISSING;
    snprintf(added.name, sizeof(added.name), "%s", name);
    for (size_t i = definitions->given_count; i < definitions->count; i++) {
        const struct definition *other = &definitions->items[i];
        if (other->origin == added.origin && strcmp(other->name, added.name) == 0 &&
            (is_missing || (other->line == added.line && other->value.exact == added.value.exact)))
            return;
    }
    if (definitions->count < DEFINITIONS_MAX - (is_missing ? 0 : ROOM_FOR_MISSING))
        definitions->items[definitions->count++] = added;
}

void definitions_forget(struct definitions *definitions, size_t count)
{
    definitions->count = count;
}

void definitions_add_found(struct definitions *definitions, const char *name, struct c_value value,
                           unsigned line)
{
    add(definitions, name,
        (struct definition){
            .origin = DEFINITION_FOUND, .value = value, .is_used = true, .line = line});
}

struct c_value definitions_add_missing(struct definitions *definitions, const char *name,
                                       const char *why, unsigned line)
{
    add(definitions, name,
        (struct definition){.origin = DEFINITION_MISSING, .line = line, .why = why});
    return c_value_unknown();
}

size_t definitions_count_missing(const struct definitions *definitions)
{
    size_t count = 0;
    for (size_t i = 0; i < definitions->count; i++)
        count += definitions->items[i].origin == DEFINITION_MISSING;
    return count;
}

static void print_reason(FILE *stream, const struct definition *missing)
{
    const char *name = missing->name;
    if (missing->why)
        fprintf(stream, "\n  %s %s on line %u", name, missing->why, missing->line);
    else if (strlen(name) > 1 && !name[strspn(name, "0123456789abcdefABCDEF")])
        fprintf(stream, "\n  if %s is a number, hex needs 0x, as in 0x%s", name, name);
}

bool definitions_check_complete(const struct definitions *definitions, struct error *error)
{
    const struct definition *end = definitions->items + definitions->count;
    size_t count = definitions_count_missing(definitions), listed = 0;
    if (count == 0)
        return true;

    struct error message = {""};
    FILE *stream = fmemopen(message.message, sizeof(message.message) - 1, "w");
    if (!stream)
        return error_set(error, "out of memory");
    for (const struct definition *each = definitions->items; each < end; each++) {
        if (each->origin != DEFINITION_MISSING)
            continue;
        listed++;
        fprintf(stream, "%s%s", listed == 1 ? "" : listed < count ? ", " : " and ", each->name);
    }
    fprintf(stream, " %s no known value; give %s with -D, or put the value in place of the name",
            count == 1 ? "has" : "have", count == 1 ? "it one" : "each one");
    for (const struct definition *each = definitions->items; each < end; each++)
        if (each->origin == DEFINITION_MISSING)
            print_reason(stream, each);
    fclose(stream);
    return error_set(error, "%s", message.message);
}

void definitions_remark_unused(const struct definitions *definitions)
{
    for (size_t i = 0; i < definitions->given_count; i++)
        if (!definitions->items[i].is_used)
            remark("unused-name",
                   "-D %s has no effect, since no geometry needs that name. Check its spelling, or "
                   "leave it out",
                   definitions->items[i].name);
}
