/* Names a user's design in JSON. */
#include "sim/output/report/design_json.h"

void design_json_add(json_t *object, const struct design *design)
{
    if (design)
        json_object_set_new(object, "rtl",
                            json_pack("{ss sI ss}", "digest", design->digest, "patience_clocks",
                                      (json_int_t)design->patience_clocks, "top", design->top));
}

void design_json_copy(json_t *object, const json_t *from)
{
    json_t *design = json_object_get(from, "rtl");
    if (design)
        json_object_set(object, "rtl", design);
}
