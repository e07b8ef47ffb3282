/* Prints the JSON, warnings and errors that end a command. */
#include "sim/cli/output.h"

#include <stdlib.h>
#include <unistd.h>

#include "sim/base/remarks.h"
#include "sim/output/report/json.h"

const struct option_spec output_options[] = {
    {"json", NULL, "print one JSON object instead of text"},
    {"strict", NULL, "exit with status 1 if there is a warning"},
    {0},
};

static struct warnings remarks;
static bool remarks_shown;

void output_collect_remarks(void)
{
    remarks_collect(&remarks);
}

/* A message quotes the user's input, which must not steer the terminal. */
static void print_message(FILE *stream, const char *message)
{
    for (const char *at = message; *at; at++)
        fputc((unsigned char)*at < ' ' && *at != '\n' && *at != '\t' ? '?' : *at, stream);
    fputc('\n', stream);
}

static void print_warnings(FILE *stream, const struct warnings *warnings)
{
    for (size_t i = 0; i < warnings->count; i++) {
        fprintf(stream, "%swarning%s [%s] ", stream == stdout ? output_colour(COLOUR_WARNING) : "",
                stream == stdout ? output_colour(COLOUR_PLAIN) : "", warnings->items[i].code);
        print_message(stream, warnings->items[i].message);
    }
}

static void print_remarks(FILE *stream)
{
    if (!remarks_shown)
        print_warnings(stream, &remarks);
    remarks_shown = true;
}

void output_remarks_left(FILE *stream)
{
    if (!remarks_shown && remarks.count > 0 && stream == stdout)
        putchar('\n');
    print_remarks(stream);
}

void output_json(json_t *object)
{
    json_t *all = json_of_warnings(&remarks);
    remarks_shown = json_array_extend(all, json_object_get(object, "warnings")) == 0;
    if (remarks_shown)
        json_object_set(object, "warnings", all);
    json_decref(all);

    json_dumpf(object, stdout, JSON_LAYOUT);
    putchar('\n');
    json_decref(object);
}

void output_warnings(const struct warnings *warnings)
{
    if (warnings->count > 0)
        print_remarks(stdout);
    print_warnings(stdout, warnings);
}

void output_error(const struct error *error)
{
    fputs("edmacsim: ", stderr);
    print_message(stderr, error->message);
    print_remarks(stderr); /* a slip may be the cause */
}

int output_status(const struct arguments *arguments, size_t warning_count)
{
    return warning_count + remarks.count > 0 && arguments_has(arguments, "strict")
               ? STATUS_CHECK_FAILED
               : STATUS_OK;
}

const char *output_colour(enum colour colour)
{
    static const char *const escapes[] = {"\033[0m", "\033[1;32m", "\033[1;33m", "\033[1;31m"};
    const char *no_colour = getenv("NO_COLOR");
    return isatty(STDOUT_FILENO) && !(no_colour && *no_colour) ? escapes[colour] : "";
}
