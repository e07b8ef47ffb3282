/*
 * check_trace COMMANDS RUN.json
 *
 * Checks a file from `edmacsim run --dram-commands` against the part in that run's JSON.
 */
#include <jansson.h>

#include "../unit/sdram_checker.h"

static bool read_datasheet(const char *path, struct datasheet *part)
{
    json_error_t error;
    json_t *run = json_load_file(path, 0, &error);
    json_t *sdram = json_object_get(run, "sdram");

    /* A rule that the part lacks may be null or absent, which gives 0. */
#define FIGURE(name) .name = json_integer_value(json_object_get(sdram, #name))
    *part = (struct datasheet){
        FIGURE(banks), FIGURE(BL),   FIGURE(CL),   FIGURE(CWL),   FIGURE(tRCD), FIGURE(tRP),
        FIGURE(tRAS),  FIGURE(tRC),  FIGURE(tRRD), FIGURE(tFAW),  FIGURE(tCCD), FIGURE(tWR),
        FIGURE(tWTR),  FIGURE(tRTP), FIGURE(tRFC), FIGURE(tREFI),
    };
    /* Only DDR3 fetches eight words at a time, whatever a profile calls its part. */
    part->is_ddr3 = part->tCCD == 4;
    if (!sdram)
        fprintf(stderr, "%s: %s\n", path, run ? "there is no sdram object" : error.text);
    json_decref(run);
    return sdram != NULL;
}

int main(int argc, char **argv)
{
    struct datasheet part;
    struct trace_verdict verdict;

    if (argc != 3) {
        fputs("usage: check_trace COMMANDS RUN.json\n", stderr);
        return 2;
    }
    if (!read_datasheet(argv[2], &part))
        return 2;
    FILE *trace = fopen(argv[1], "r");
    if (!trace) {
        perror(argv[1]);
        return 2;
    }
    bool ok = trace_check(trace, &part, &verdict);
    fclose(trace);
    if (ok)
        printf("pass: %lld commands\n", verdict.commands);
    else
        printf("%s:%lld: %s: %s\n", argv[1], verdict.commands, verdict.rule, verdict.detail);
    return !ok;
}
