/* Reads -D, and asks for it. */
#include "sim/cli/options/name_options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/remarks.h"
#include "sim/base/shell.h"

const struct option_spec name_options[] = {
    {"define", "NAME=VALUE", "give a name in a geometry a value; -D for short", OPTION_REPEATABLE,
     .letter = 'D'},
    {0},
};

static bool define(const char *text, struct definitions *definitions, struct error *error)
{
    struct assignment given;
    size_t mark = remarks_mark();
    if (!assignment_split(text, "NAME=VALUE", &given, error))
        return text[strlen(text) - 1] == '-'
                   ? error_set(error, "the shell took the '>' after '%s'; write . for ->", text)
                   : false;
    if (definitions_find(definitions, given.left))
        return error_set(error, "%s is given twice; keep one", given.left);
    if (!definitions_set(definitions, given.left, given.right, error))
        return error_at(error, "%s", given.left);
    remarks_place(mark, "-D %s", given.left);
    return true;
}

bool options_definitions(const struct arguments *arguments, struct definitions *definitions,
                         struct error *error)
{
    const char *text;
    definitions->count = definitions->given_count = 0;
    for (size_t i = 0; (text = arguments_nth(arguments, "define", i)); i++)
        if (!define(text, definitions, error))
            return error_at(error, "-D");
    return true;
}

static void print_word(FILE *stream, const char *word)
{
    char *quoted = shell_quote(word);
    fprintf(stream, " %s", quoted ? quoted : word);
    free(quoted);
}

static void print_arguments(FILE *stream, const struct arguments *arguments)
{
    for (size_t i = 0; i < arguments->count; i++) {
        const struct given_option *given = &arguments->given[i];
        if (given->is_implied)
            continue;
        if (given->spec && given->spec->letter)
            fprintf(stream, " -%c", given->spec->letter);
        else if (given->spec)
            fprintf(stream, " --%s", given->spec->name);
        if (!given->spec || given->spec->value)
            print_word(stream, given->value);
    }
}

static void print_missing(FILE *stream, const struct definitions *definitions)
{
    for (size_t i = 0; i < definitions->count; i++) {
        char word[EXPRESSION_NAME_SIZE + sizeof("=N")];
        if (definitions->items[i].origin != DEFINITION_MISSING)
            continue;
        snprintf(word, sizeof(word), "%s=N", definitions->items[i].name);
        fputs(" -D", stream);
        print_word(stream, word);
    }
}

/* Without the arguments if they are too long to repeat. */
static bool append_command(const struct arguments *arguments, const struct definitions *definitions,
                           bool in_full, struct error *error)
{
    char *message;
    size_t size;
    FILE *stream = open_memstream(&message, &size);
    if (!stream)
        return false;
    fprintf(stream, "%s\nPut a number for N:\n  edmacsim %s", error->message,
            arguments->command_name);
    if (in_full)
        print_arguments(stream, arguments);
    else
        fputs(" ...", stream);
    print_missing(stream, definitions);
    bool fits = fclose(stream) == 0 && size < sizeof(error->message);
    if (fits)
        error_format(error, "%s", message);
    free(message);
    return fits;
}

bool options_ask_for_names(const struct arguments *arguments, const struct definitions *definitions,
                           struct error *error)
{
    if (definitions_count_missing(definitions) > 0 &&
        !append_command(arguments, definitions, true, error))
        append_command(arguments, definitions, false, error);
    return false;
}
