/* Helpers that the fuzz targets share. */
#include "tb/fuzz/target.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void target_fail(const char *condition, const char *file, int line)
{
    fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, condition);
    abort();
}

bool target_accepted(bool accepted, struct error *error)
{
    REQUIRE(accepted || error->message[0]);
    error->message[0] = '\0';
    return accepted;
}

char *target_string(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    REQUIRE(text);
    return text;
}

FILE *target_sink(void)
{
    static FILE *sink;
    sink = sink ? sink : fopen("/dev/null", "w");
    REQUIRE(sink);
    return sink;
}

const char *target_file(const uint8_t *data, size_t size)
{
    static const char path[] = "input"; /* campaign.py runs each target in a folder of its own */
    int descriptor = open(path, O_WRONLY | O_CREAT, 0600);
    REQUIRE(descriptor >= 0 && write(descriptor, data, size) == (ssize_t)size);
    REQUIRE(ftruncate(descriptor, (off_t)size) == 0 && close(descriptor) == 0);
    return path;
}
