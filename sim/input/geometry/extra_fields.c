/* Finds the extra fields in the generations' descriptors, and checks their values. */
#include "sim/input/geometry/extra_fields.h"

#include <inttypes.h>
#include <stddef.h>
#include <strings.h>

#include "models/edmac/generation.h"

static bool has_field(const struct generation *generation, const char *name)
{
    for (const char *const *field = generation->extra_fields; field && *field; field++)
        if (strcasecmp(*field, name) == 0)
            return true;
    return false;
}

static const struct generation *oldest_with(const char *name)
{
    for (unsigned digic = DIGIC_OLDEST; digic <= DIGIC_NEWEST; digic++)
        if (has_field(generation_of(digic), name))
            return generation_of(digic);
    return NULL;
}

bool extra_field_named(const char *name)
{
    return oldest_with(name) != NULL;
}

bool extra_field_check(const char *name, int64_t value, unsigned digic, struct error *error)
{
    const struct generation *owner = oldest_with(name);
    if (!owner)
        return error_set(error, "unknown field '%s'", name);
    if (!has_field(generation_of(digic), name))
        return error_set(error,
                         "%s is a field of DIGIC %u, and this camera has a DIGIC %u; remove the "
                         "field, or name a camera that has it, as in --camera %s",
                         name, owner->digic, digic, owner->usual_camera);
    return value == 0 ||
           error_set(error,
                     "%s = %" PRId64 " has an unknown effect: nobody has worked out this field of "
                     "DIGIC %u. Leave it at 0, as Magic Lantern's ports do",
                     name, value, digic);
}
