/* Expressions and numbers: what is accepted lies within the range that was asked for. */
#include <stdlib.h>

#include "sim/io/number.h"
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
    free(text);
    return 0;
}
