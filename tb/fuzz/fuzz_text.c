/* Any bytes come out as numbered lines of valid UTF-8 that cannot steer a terminal. */
#include <jansson.h>
#include <string.h>

#include "sim/base/text/text_reader.h"
#include "tb/fuzz/target.h"

static void check_line(const struct text_line *line)
{
    REQUIRE(strlen(line->text) == line->length);
    for (const char *at = line->text; *at; at++)
        REQUIRE((unsigned char)*at >= ' ' || *at == '\t');
    json_t *string = json_string(line->text); /* Jansson has a UTF-8 check of its own */
    REQUIRE(string);
    json_decref(string);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct error error = {""};
    struct text_reader *reader = text_reader_open_memory("input", data, size, &error);
    REQUIRE(reader);
    struct text_line line;
    enum text_status status;
    for (uint64_t n = 1; (status = text_reader_next(reader, &line, &error)) == TEXT_LINE; n++) {
        REQUIRE(line.number == n && n <= size);
        check_line(&line);
    }
    target_accepted(status == TEXT_END, &error);
    text_reader_close(reader);
    return 0;
}
