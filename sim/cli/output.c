/* Prints the JSON, warnings and errors that end a command. */
#include "sim/cli/output.h"

#include <stdlib.h>
#include <unistd.h>

#include "sim/output/report/json.h"

const struct option_spec output_options[] = {
    {"json", NULL, "print one JSON object instead of text"},
    {"strict", NULL, "exit with status 1 if there is a warning"},
    {0},
};

void output_json(json_t *object)
{
    json_dumpf(object, stdout, JSON_LAYOUT);
    putchar('\n');
    json_decref(object);
}

void output_warnings(const struct warnings *warnings)
{
    for (size_t i = 0; i < warnings->count; i++)
        printf("%swarning%s [%s] %s\n", output_colour(COLOUR_WARNING), output_colour(COLOUR_PLAIN),
               warnings->items[i].code, warnings->items[i].message);
}

void output_error(const struct error *error)
{
    fputs("edmacsim: ", stderr);
    /* A message quotes the user's input, which must not steer the terminal. */
    for (const char *at = error->message; *at; at++)
        fputc((unsigned char)*at < ' ' && *at != '\n' && *at != '\t' ? '?' : *at, stderr);
    fputc('\n', stderr);
}

int output_status(const struct arguments *arguments, size_t warning_count)
{
    return warning_count > 0 && arguments_has(arguments, "strict") ? STATUS_CHECK_FAILED
                                                                   : STATUS_OK;
}

const char *output_colour(enum colour colour)
{
    static const char *const escapes[] = {"\033[0m", "\033[1;32m", "\033[1;33m", "\033[1;31m"};
    const char *no_colour = getenv("NO_COLOR");
    return isatty(STDOUT_FILENO) && !(no_colour && *no_colour) ? escapes[colour] : "";
}
