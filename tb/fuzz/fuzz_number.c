/* Expressions, numbers and the values of options: what is accepted lies within its range. */
#include <stdlib.h>

#include "sim/base/text/number.h"
#include "sim/core/check/injection.h"
#include "sim/input/scenario/fault_text.h"
#include "sim/tools/sweep/axis.h"
#include "tb/fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = target_string(data, size);
    struct error error = {""};
    int64_t integer = -1;
    uint32_t word, length;
    uint64_t count;
    double decimal;

    target_accepted(number_parse_integer(text, INT64_MIN, INT64_MAX, &integer, &error), &error);
    if (target_accepted(number_parse_u32(text, 2, 1000, &word, &error), &error))
        REQUIRE(word >= 2 && word <= 1000 && word == integer);
    if (target_accepted(number_parse_decimal(text, 0.5, 1e6, &decimal, &error), &error))
        REQUIRE(decimal >= 0.5 && decimal <= 1e6);
    if (target_accepted(number_parse_bytes(text, 1, 1ull << 40, &count, &error), &error))
        REQUIRE(count >= 1 && count <= 1ull << 40);
    target_accepted(number_parse_time(text, &count, &error), &error);
    target_accepted(number_parse_range(text, &word, &length, &error), &error);

    static struct sweep_axis axis;
    struct fault fault;
    target_accepted(fault_parse(text, &fault, &error), &error);
    if (target_accepted(sweep_axis_parse(&axis, text, &error), &error))
        REQUIRE(axis.key_count > 0 && axis.count > 0);
    sweep_axis_destroy(&axis);
    free(text);
    return 0;
}
