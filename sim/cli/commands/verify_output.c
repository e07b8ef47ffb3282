/* Prints a campaign's report and picks the exit status. */
#include "sim/cli/commands/verify_output.h"

#include <string.h>

#include "sim/cli/output.h"
#include "sim/cli/recorders/wave_files.h"
#include "sim/tools/verify/verify_text.h"

static void print_look_at(const json_t *wave)
{
    const char *layout = json_string_value(json_object_get(wave, "layout"));
    if (json_is_false(json_object_get(wave, "complete")))
        puts("the waveform stops early, at its size limit");
    if (layout)
        wave_files_print_look_at(layout);
}

static void print_text(const json_t *report, enum colour colour)
{
    const json_t *items = json_object_get(report, "warnings");
    struct warnings warnings = {0};
    const char *code, *message;
    for (size_t i = 0; i < json_array_size(items); i++)
        if (json_unpack(json_array_get(items, i), "{ss ss}", "code", &code, "message", &message) ==
            0)
            warnings_add(&warnings, code, "%s", message);
    verify_write_text(report, stdout, output_colour(colour), output_colour(COLOUR_PLAIN));
    output_warnings(&warnings);
    print_look_at(json_object_get(report, "wave"));
}

int verify_output(json_t *report, const struct arguments *arguments)
{
    bool failed = json_object_get(report, "failure") != NULL;
    bool passed = strcmp(json_string_value(json_object_get(report, "result")), "pass") == 0;
    size_t warning_count = json_array_size(json_object_get(report, "warnings"));
    if (arguments_has(arguments, "json")) {
        output_json(report);
    } else {
        print_text(report, passed ? COLOUR_GOOD : COLOUR_BAD);
        json_decref(report);
    }
    return failed ? STATUS_CHECK_FAILED : output_status(arguments, warning_count);
}
