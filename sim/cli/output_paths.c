#include "sim/cli/output_paths.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool ends_with(const char *text, const char *ending)
{
    size_t length = strlen(text), tail = strlen(ending);
    return length >= tail && strcasecmp(text + length - tail, ending) == 0;
}

static bool is_option(const struct given_option *given, const char *name)
{
    return given->spec && strcmp(given->spec->name, name) == 0;
}

/* Whether its value is like A=FILE. */
static bool places_file(const struct given_option *given)
{
    return given->spec && given->spec->value && ends_with(given->spec->value, "=FILE");
}

static const char *file_of(const struct given_option *given)
{
    const char *equals = places_file(given) ? strchr(given->value, '=') : NULL;
    return equals ? equals + 1 : given->value;
}

static bool is_output(const struct given_option *given)
{
    return given->spec && (given->spec->traits & OPTION_OUTPUT);
}

/* NULL if it cannot name one. */
static const char *input_path(const struct given_option *given)
{
    if (is_output(given))
        return NULL;
    if (given->value[0] == '@')
        return given->value + 1;
    return !given->spec || is_option(given, "camera") || places_file(given) ? file_of(given) : NULL;
}

static bool are_one_file(const char *first, const char *second)
{
    struct stat a, b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && S_ISREG(a.st_mode) &&
           a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

/* A device such as /dev/null may be both a named output and standard output. */
static bool is_standard_output(const char *path)
{
    struct stat named, standard;
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0 ||
           (stat(path, &named) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
            !S_ISCHR(named.st_mode) && named.st_dev == standard.st_dev &&
            named.st_ino == standard.st_ino);
}

size_t output_paths_printed(const struct arguments *arguments)
{
    size_t count = 0;
    for (size_t i = 0; i < arguments->count; i++) {
        const struct given_option *given = &arguments->given[i];
        count += is_output(given) && is_standard_output(file_of(given));
    }
    return count;
}

void output_paths_move_report(const struct arguments *arguments)
{
    if (output_paths_printed(arguments) > 0)
        dup2(STDERR_FILENO, STDOUT_FILENO);
}

static bool check_output(const struct arguments *arguments, const struct given_option *output,
                         struct error *error)
{
    const char *path = file_of(output);
    for (size_t i = 0; i < arguments->count; i++) {
        const char *input = input_path(&arguments->given[i]);
        /* Memory may be saved to the file that it was loaded from. */
        bool in_place = places_file(output) && places_file(&arguments->given[i]);
        if (input && !in_place && are_one_file(input, path))
            return error_set(error, "'%s' is also an input, which would be lost; name another file",
                             path);
    }
    if (is_standard_output(path) && arguments_has(arguments, "json"))
        return error_set(error, "--json needs standard output to itself; name a file");
    if (is_standard_output(path) && output_paths_printed(arguments) > 1)
        return error_set(error, "two outputs cannot share standard output; name another file");

    bool is_svg = ends_with(output->spec->value, ".svg");
    static const char *const other_pictures[] = {".png", ".jpg", ".jpeg", ".pdf"};
    for (size_t i = 0; is_svg && i < COUNT_OF(other_pictures); i++)
        if (ends_with(path, other_pictures[i]))
            return error_set(error, "the picture is SVG, not %s; name a .svg file and convert it",
                             other_pictures[i]);
    return true;
}

bool output_paths_check(const struct arguments *arguments, struct error *error)
{
    for (size_t i = 0; i < arguments->count; i++) {
        const struct given_option *given = &arguments->given[i];
        if (is_output(given) && !check_output(arguments, given, error))
            return error_at(error, "--%s", given->spec->name);
    }
    return true;
}
