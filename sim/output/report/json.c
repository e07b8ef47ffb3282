/* Builds the JSON values that several commands share. */
#include "sim/output/report/json.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "models/edmac/generation.h"
#include "models/edmac/registers.h"
#include "sim/core/kernel/kernel.h"

json_t *json_of_text(const char *text)
{
    json_t *string = json_string(text);
    char *converted = string ? NULL : malloc(2 * strlen(text) + 1);
    if (!converted)
        return string;

    size_t length = 0;
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (*at >= 0x80)
            converted[length++] = (char)(0xC0 | *at >> 6);
        converted[length++] = (char)(*at >= 0x80 ? *at & 0xBF : *at);
    }
    string = json_stringn(converted, length);
    free(converted);
    return string;
}

json_t *json_of_warnings(const struct warnings *warnings)
{
    json_t *array = json_array();
    for (size_t i = 0; i < warnings->count; i++)
        json_array_append_new(array,
                              json_pack("{ss so}", "code", warnings->items[i].code, "message",
                                        json_of_text(warnings->items[i].message)));
    return array;
}

json_t *json_of_geometry(const struct geometry *geometry)
{
    return json_pack("{si si si si si si si si si si si}", "xa", (int)geometry->xa, "xb",
                     (int)geometry->xb, "xn", (int)geometry->xn, "ya", (int)geometry->ya, "yb",
                     (int)geometry->yb, "yn", (int)geometry->yn, "off1a", geometry->off1a, "off1b",
                     geometry->off1b, "off2a", geometry->off2a, "off2b", geometry->off2b, "off3",
                     geometry->off3);
}

json_t *json_of_registers(const struct transfer *transfer, unsigned digic, bool with_address)
{
    json_t *object = json_object();
    for (const struct register_place *place = generation_of(digic)->places; place->name; place++)
        if (with_address || place->holds != EDMAC_ADDRESS)
            json_object_set_new(object, place->name,
                                json_integer(register_word_at(place, transfer, digic)));
    return object;
}

json_t *json_of_assumptions(unsigned digic)
{
    json_t *array = json_array();
    for (const char *const *each = generation_of(digic)->assumptions; each && *each; each++)
        json_array_append_new(array, json_string(*each));
    return array;
}

json_t *json_of_decimal(double value, int decimals)
{
    double scale = pow(10, decimals);
    return json_real(isfinite(value) ? round(value * scale) / scale : 0);
}

json_t *json_of_time(double time_ps)
{
    return json_of_decimal(time_ps / PS_PER_NS, 3);
}

json_t *json_of_verdict(const struct failure *failure)
{
    json_t *json = json_pack("{ss}", "result", verdict_name(failure->verdict));
    if (failure->verdict == VERDICT_PASS)
        return json;

    json_t *details = json_pack("{so so}", "message", json_of_text(failure->message), "time_ns",
                                json_of_time((double)failure->time_ps));
    if (failure->channel != NO_CHANNEL) {
        json_object_set_new(details, "channel", json_integer(failure->channel));
        json_object_set_new(details, "beat", json_integer((json_int_t)failure->beat));
    }
    json_object_set_new(json, "failure", details);
    return json;
}
