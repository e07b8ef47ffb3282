/* Prints a plan as text or as JSON. */
#include "sim/cli/commands/plan_output.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>

#include "sim/cli/commands/register_output.h"
#include "sim/cli/output.h"
#include "sim/input/geometry/fields.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/output/report/json.h"

void plan_print_json(const struct planning *planning)
{
    const struct transfer *transfer = &planning->plan.transfer;
    const struct geometry *geometry = &transfer->geometry;
    output_json(json_pack(
        "{so so sI sI si ss so sI so so}", "geometry", json_of_geometry(geometry), "packed",
        json_of_geometry(&planning->packed), "start_offset", (json_int_t)transfer->address, "bytes",
        (json_int_t)geometry_bytes(geometry), "mode",
        (int)mode_of_flags(transfer->flags, planning->camera.digic), "notation",
        geometry_notation(geometry).text, "registers",
        json_of_registers(transfer, planning->camera.digic, false), "beats_checked",
        (json_int_t)planning->beats_checked, "assumed", json_of_assumptions(planning->camera.digic),
        "warnings", json_of_warnings(&planning->warnings)));
}

static void print_initialiser(const char *name, const struct geometry *geometry)
{
    struct field_values values = fields_of_geometry(geometry);
    printf("struct edmac_info %s = {\n", name);
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (values.of[field] != 0)
            printf("    .%s = %" PRId64 ",\n", field_name(field), values.of[field]);
    printf("};\n\n");
}

static void print_picture(const struct planning *planning)
{
    const struct plan_job *job = &planning->job;
    printf("picture   %" PRId64 "x%" PRId64 " pixels of %s, from pixel %" PRId64 " of line %" PRId64
           "%s\n",
           job_pixels(job, MEASURE_WIDTH),
           (int64_t)geometry_bytes(&planning->packed) / job->of[MEASURE_WIDTH], job->format->name,
           job_pixels(job, MEASURE_X), job->of[MEASURE_Y],
           job->shape == SHAPE_FLIP && job_is_bayer(job)
               ? "; lines move in pairs, to keep the colours"
               : "");
}

void plan_print_text(const struct planning *planning)
{
    const struct transfer *transfer = &planning->plan.transfer;
    const struct geometry *geometry = &transfer->geometry;
    printf("%s\n\n", geometry_notation(geometry).text);
    printf("fields    %s\n", geometry_format(geometry).text);
    printf("start     the buffer's address + %u (0x%x)\n", transfer->address, transfer->address);
    if (planning->job.format)
        print_picture(planning);
    printf("layout    %s\n", planning->plan.layout);
    printf("mode      %u bytes at a time, on the %s\n",
           mode_of_flags(transfer->flags, planning->camera.digic), planning->camera.name);
    printf("packed    %s, for the other channel of a copy\n\n",
           geometry_format(&planning->packed).text);

    print_initialiser(shape_name(planning->job.shape), geometry);
    print_initialiser("packed", &planning->packed);
    output_registers(transfer, planning->camera.digic, false);
    if (planning->warnings.count > 0)
        putchar('\n');
    output_warnings(&planning->warnings);
    putchar('\n');
    fflush(stdout);
}

void plan_print_check(const struct planning *planning, enum plan_check check)
{
    /* A reader such as `head` may have left with the plan, and that is no failure. */
    bool plan_is_out = !ferror(stdout);
    signal(SIGPIPE, SIG_IGN);
    if (check == PLAN_CHECK_PASSED)
        printf("checked   the simulator moved the job's %" PRIu64 " bytes in order, in %" PRIu64
               " beats\n",
               geometry_bytes(&planning->plan.transfer.geometry), planning->beats_checked);
    else if (check == PLAN_CHECK_SKIPPED)
        puts("not checked, because of --no-check");
    else
        printf("%sthe check failed: do not use this plan%s\n", output_colour(COLOUR_BAD),
               output_colour(COLOUR_PLAIN));
    if (fflush(stdout) != 0 && errno == EPIPE && plan_is_out)
        clearerr(stdout);
}
