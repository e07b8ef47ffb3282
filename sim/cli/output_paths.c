#include "sim/cli/output_paths.h"

#include <string.h>
#include <sys/stat.h>

static bool ends_with(const char *text, const char *ending)
{
    size_t length = strlen(text), tail = strlen(ending);
    return length >= tail && strcasecmp(text + length - tail, ending) == 0;
}

static bool is_option(const struct given_option *given, const char *name)
{
    return given->spec && strcmp(given->spec->name, name) == 0;
}

/* NULL if it names none. */
static const char *output_path(const struct given_option *given)
{
    if (!given->spec || !(given->spec->traits & OPTION_OUTPUT))
        return NULL;
    size_t left = strcspn(given->value, "=");
    return strchr(given->spec->value, '=') && given->value[left] ? given->value + left + 1
                                                                 : given->value;
}

/* NULL if it cannot name one. */
static const char *input_path(const struct given_option *given)
{
    if (output_path(given))
        return NULL;
    if (given->value[0] == '@')
        return given->value + 1;
    return !given->spec || is_option(given, "camera") ? given->value : NULL;
}

static bool are_one_file(const char *first, const char *second)
{
    struct stat a, b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && S_ISREG(a.st_mode) &&
           a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static bool check_output(const struct arguments *arguments, const char *path, bool is_svg,
                         struct error *error)
{
    for (size_t i = 0; i < arguments->count; i++) {
        const char *input = input_path(&arguments->given[i]);
        if (input && are_one_file(input, path))
            return error_set(error, "'%s' is also an input, which would be lost; name another file",
                             path);
    }
    if (arguments_has(arguments, "json") &&
        (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0))
        return error_set(error, "--json needs standard output to itself; name a file");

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
        const char *path = output_path(given);
        if (path && !check_output(arguments, path, ends_with(given->spec->value, ".svg"), error))
            return error_at(error, "--%s", given->spec->name);
    }
    return true;
}
