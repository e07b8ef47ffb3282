/* Refuses an output file that would replace an input or another output. */
#include "sim/cli/output_paths.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/input/geometry/geometry_source.h"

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
static const char *input_path(const struct given_option *given, char room[PATH_MAX])
{
    if (is_output(given))
        return NULL;
    if (given->value[0] == '@') {
        const char *name = given->value + 1;
        snprintf(room, PATH_MAX, "%.*s", (int)geometry_source_path_length(name), name);
        return room;
    }
    return !given->spec || is_option(given, "camera") || is_option(given, "rtl") ||
                   places_file(given)
               ? file_of(given)
               : NULL;
}

static bool check_spares(const char *output, const char *input, struct error *error)
{
    struct stat read, written;
    if ((strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &read) : stat(input, &read)) != 0 ||
        stat(output, &written) != 0 || !S_ISREG(read.st_mode) || read.st_dev != written.st_dev ||
        read.st_ino != written.st_ino)
        return true;
    return error_set(error, "'%s' is also an input, which would be lost; name another file",
                     output);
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

static bool check_picture_name(const struct given_option *output, struct error *error)
{
    static const char *const endings[] = {".svg", ".png", ".jpg", ".jpeg", ".pdf",
                                          ".bmp", ".gif", ".tif", ".tiff", ".dng"};
    bool is_svg = ends_with(output->spec->value, ".svg");
    if (!is_svg && !is_option(output, "save-image"))
        return true;
    const char *own = is_svg ? ".svg" : ".png";
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (strcmp(endings[i], own) != 0 && ends_with(output->value, endings[i]))
            return error_set(error, "the picture is %s, not %s; name a %s file and convert it",
                             is_svg ? "SVG" : "PNG", endings[i], own);
    return true;
}

static bool check_output(const struct arguments *arguments, const struct given_option *output,
                         struct error *error)
{
    const char *path = file_of(output);
    for (size_t i = 0; i < arguments->count; i++) {
        char room[PATH_MAX];
        const char *input = input_path(&arguments->given[i], room);
        /* Memory may be saved to the file that it was loaded from. */
        bool in_place = is_option(output, "dump") && is_option(&arguments->given[i], "load");
        if (input && !in_place && !check_spares(path, input, error))
            return false;
    }
    if (is_standard_output(path) && arguments_has(arguments, "json"))
        return error_set(error, "--json needs standard output to itself; name a file");
    if (is_standard_output(path) && output_paths_printed(arguments) > 1)
        return error_set(error, "two outputs cannot share standard output; name another file");
    return check_picture_name(output, error);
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

bool output_paths_spare(const struct arguments *arguments, const char *input, struct error *error)
{
    for (size_t i = 0; i < arguments->count; i++) {
        const struct given_option *given = &arguments->given[i];
        if (is_output(given) && !check_spares(file_of(given), input, error))
            return error_at(error, "--%s", given->spec->name);
    }
    return true;
}
