/* Reads a mode and checks that the camera has it. */
#include "sim/input/geometry/mode.h"

#include "models/edmac/registers.h"
#include "sim/base/text/number.h"

bool mode_parse(const char *text, const struct camera *camera, uint32_t *flags, struct error *error)
{
    uint32_t mode;
    if (!number_parse_u32(text, 2, 16, &mode, error) || (mode & (mode - 1)))
        return error_set(error, "'%s' is not a mode; use 2, 4, 8 or 16 (bytes at a time)", text);
    if (mode > mode_widest(camera->digic))
        return error_set(error, "the %s (DIGIC %u) has no %u-byte mode; use %u bytes or fewer",
                         camera->name, camera->digic, mode, mode_widest(camera->digic));
    *flags = mode_flags(mode);
    return true;
}
