/* Reads the options that pick a camera and a mode. */
#include "sim/cli/options/camera_options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/edmac/registers.h"
#include "sim/base/remarks.h"
#include "sim/base/text/number.h"
#include "sim/input/geometry/mode.h"
#include "sim/input/profile/camera_names.h"
#include "sim/input/profile/profile.h"

#define HELP_WIDTH 88

static void print_cameras(void)
{
    const struct embedded_file *file;
    int column = printf("Cameras:");

    for (size_t n = 0; (file = builtin_nth(BUILTIN_CAMERA, n)); n++) {
        char name[BUILTIN_NAME_SIZE];
        builtin_name(file, name);
        if (column + 1 + (int)strlen(name) > HELP_WIDTH)
            column = printf("\n        ") - 1;
        column += printf(" %s", name);
    }
    puts("\n");
}

const struct option_spec camera_options[] = {
    {"camera", "NAME|FILE",
     "a camera from the list above (default: " PROFILE_DEFAULT "), or a profile",
     .print_choices = print_cameras},
    {0},
};

const struct option_spec mode_options[] = {
    {"mode", "2|4|8|16", "the bytes that a channel moves at a time (default: the camera's widest)"},
    {"flags", "WORD", "the flags register, instead of --mode"},
    {0},
};

bool options_camera(const struct arguments *arguments, struct camera *camera, struct error *error)
{
    const char *name = arguments_value(arguments, "camera");
    if (name)
        camera_remark_hidden_file(name, name);
    return profile_load(name ? name : PROFILE_DEFAULT, camera, error);
}

/* A scenario's paths are relative to its own file, so a profile's is made absolute. */
char *options_camera_for_scenario(const struct arguments *arguments, struct error *error)
{
    const char *name = arguments_value(arguments, "camera");
    name = name ? name : PROFILE_DEFAULT;
    char *path = camera_named(name, name) ? NULL : realpath(name, NULL), *value = NULL;
    error_format(error, "out of memory");
    if (path && strpbrk(path, "\"\\\r\n"))
        error_format(error, "a scenario cannot name the profile '%s'; rename it", path);
    else if (!path)
        value = strdup(name);
    else if (asprintf(&value, "\"%s\"", path) < 0)
        value = NULL;
    free(path);
    return value;
}

bool options_flags(const struct arguments *arguments, const struct camera *camera, uint32_t *flags,
                   struct error *error)
{
    const char *mode = arguments_value(arguments, "mode");
    if (mode && arguments_has(arguments, "flags"))
        return error_set(error, "--mode and --flags both set the mode; keep one");
    if (mode && strchr(mode, ','))
        return error_set(error,
                         "--mode takes one mode; to compare several, use 'edmacsim sweep' "
                         "with --vary mode=%s",
                         mode);
    if (mode)
        return mode_parse(mode, camera, flags, error) || error_at(error, "--mode");
    if (arguments_has(arguments, "flags") && !generation_of(camera->digic)->has_flags)
        return error_set(error, "--flags: the %s (DIGIC %u) has no flags register; use --mode",
                         camera->name, camera->digic);
    *flags = mode_flags(mode_widest(camera->digic));
    return options_u32(arguments, "flags", 0, UINT32_MAX, flags, error);
}

bool options_u32(const struct arguments *arguments, const char *name, uint32_t low, uint32_t high,
                 uint32_t *value, struct error *error)
{
    const char *text = arguments_value(arguments, name);
    size_t mark = remarks_mark();
    if (text && !number_parse_u32(text, low, high, value, error))
        return error_at(error, "--%s", name);
    remarks_place(mark, "--%s", name);
    return true;
}
