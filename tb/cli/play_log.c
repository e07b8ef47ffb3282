/*
 * play_log CAMERA < LOG: sends a log's register accesses to the library, and prints its conclusion.
 * A line "wait MASK" lets time pass until one of those channels interrupts, or all is at rest.
 */
#include <edmacsim.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool play_line(struct edmacsim *simulator, const char *line, struct edmacsim_error *error)
{
    const char *access = strstr(line, "[0x"), *arrow = strstr(line, "<- ");
    if (!access) {
        edmacsim_advance(simulator, UINT64_MAX, strtoull(line + strlen("wait"), NULL, 0));
        return true;
    }
    uint32_t address = (uint32_t)strtoul(access + 1, NULL, 0), value;
    if (!arrow)
        return edmacsim_read_register(simulator, address, &value, error);
    value = (uint32_t)strtoul(arrow + strlen("<- "), NULL, 0);
    return edmacsim_write_register(simulator, address, value, error);
}

int main(int count, char **arguments)
{
    struct edmacsim_error error;
    struct edmacsim *simulator = edmacsim_create(count > 1 ? arguments[1] : NULL, &error);
    bool played = simulator;
    for (char line[256]; played && fgets(line, sizeof(line), stdin);)
        played = play_line(simulator, line, &error);

    struct edmacsim_report *report = played ? edmacsim_conclude(simulator, &error) : NULL;
    if (report)
        puts(edmacsim_report_json(report));
    else
        fprintf(stderr, "%s\n", error.message);
    int status = report ? EXIT_SUCCESS : 2;
    edmacsim_report_destroy(report);
    edmacsim_destroy(simulator);
    return status;
}
