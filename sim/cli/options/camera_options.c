#include "sim/cli/options/camera_options.h"

#include "models/edmac/registers.h"
#include "sim/base/text/number.h"
#include "sim/input/geometry/mode.h"
#include "sim/input/profile/profile.h"

const struct option_spec camera_options[] = {
    {"camera", "NAME|FILE", "40d, 5d2, 60d, 5d3 (the default), 70d, 700d or a profile"},
    {0},
};

const struct option_spec mode_options[] = {
    {"mode", "2|4|8|16", "bytes per transfer (default: the camera's widest)"},
    {"flags", "WORD", "the flags register, instead of --mode"},
    {0},
};

bool options_camera(const struct arguments *arguments, struct camera *camera, struct error *error)
{
    const char *name = arguments_value(arguments, "camera");
    return profile_load(name ? name : PROFILE_DEFAULT, camera, error);
}

bool options_flags(const struct arguments *arguments, const struct camera *camera, uint32_t *flags,
                   struct error *error)
{
    const char *mode = arguments_value(arguments, "mode");
    if (mode && arguments_has(arguments, "flags"))
        return error_set(error, "--mode and --flags both set the mode; keep one");
    if (mode)
        return mode_parse(mode, camera, flags, error) || error_at(error, "--mode");
    *flags = mode_flags(mode_widest(camera->digic));
    return options_u32(arguments, "flags", 0, UINT32_MAX, flags, error);
}

bool options_u32(const struct arguments *arguments, const char *name, uint32_t low, uint32_t high,
                 uint32_t *value, struct error *error)
{
    const char *text = arguments_value(arguments, name);
    return !text || number_parse_u32(text, low, high, value, error) ||
           error_at(error, "--%s", name);
}
