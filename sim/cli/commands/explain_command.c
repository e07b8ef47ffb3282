/* `edmacsim explain`: says what a geometry does, and whether it is safe. */
#include <inttypes.h>
#include <stdlib.h>

#include "models/edmac/extent.h"
#include "models/edmac/registers.h"
#include "sim/base/output_file.h"
#include "sim/base/remarks.h"
#include "sim/base/text/number.h"
#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/register_output.h"
#include "sim/cli/options/camera_options.h"
#include "sim/cli/options/name_options.h"
#include "sim/cli/output.h"
#include "sim/cli/output_paths.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/output/map/geometry_plot.h"
#include "sim/output/report/explain_json.h"
#include "sim/output/report/names.h"
#include "sim/output/report/pasted_report.h"

struct explanation {
    struct camera camera;
    struct definitions definitions;
    struct pasted_values pasted; /* but for those that an option replaced */
    struct transfer transfer;
    int64_t low, high;
    uint32_t end_address;
    struct warnings warnings;
};

static bool read_geometry(const struct arguments *arguments, struct explanation *explanation,
                          struct error *error)
{
    struct definitions *definitions = &explanation->definitions;
    if (!options_definitions(arguments, definitions, error))
        return false;
    struct geometry_source *source = geometry_source_open(arguments_operand(arguments, 0), error);
    bool parsed =
        source && geometry_read(source, explanation->camera.digic, definitions,
                                &explanation->transfer.geometry, &explanation->pasted, error);
    free(source);
    if (!parsed)
        return options_ask_for_names(arguments, definitions, error);
    definitions_remark_unused(definitions);
    return true;
}

static void use_pasted(const struct arguments *arguments, struct explanation *explanation)
{
    struct pasted_values *pasted = &explanation->pasted;
    if (arguments_has(arguments, "addr")) {
        pasted->has_address = false;
        pasted->unknown_address = excerpt_of("");
    }
    if (arguments_has(arguments, "flags") || arguments_has(arguments, "mode")) {
        pasted->has_flags = false;
        pasted->unknown_flags = excerpt_of("");
    }
    if (arguments_has(arguments, "read") || arguments_has(arguments, "write"))
        pasted->direction = DIRECTION_UNKNOWN;
    if (pasted->has_address)
        explanation->transfer.address = pasted->address;
    if (pasted->has_flags)
        explanation->transfer.flags = pasted->flags;
}

static bool read_transfer(const struct arguments *arguments, struct explanation *explanation,
                          struct error *error)
{
    struct transfer *transfer = &explanation->transfer;
    if (arguments_has(arguments, "read") && arguments_has(arguments, "write"))
        return error_set(error, "--read and --write both set the direction; keep one");
    if (!options_camera(arguments, &explanation->camera, error) ||
        !options_flags(arguments, &explanation->camera, &transfer->flags, error) ||
        !options_u32(arguments, "addr", 0, UINT32_MAX, &transfer->address, error) ||
        !read_geometry(arguments, explanation, error))
        return false;
    use_pasted(arguments, explanation);

    struct extent extent = geometry_extent(&transfer->geometry);
    explanation->low = transfer->address + extent.low;
    explanation->high = transfer->address + extent.high;
    explanation->end_address =
        transfer->address + (uint32_t)geometry_end_offset(&transfer->geometry);
    return true;
}

static bool find_warnings(const struct arguments *arguments, struct explanation *explanation,
                          struct error *error)
{
    /* Without an address, a geometry that walks backwards is not at fault for passing 0. */
    struct transfer placed = explanation->transfer;
    bool reads =
        arguments_has(arguments, "read") || explanation->pasted.direction == DIRECTION_READ;
    if (!arguments_has(arguments, "addr") && !explanation->pasted.has_address &&
        explanation->low < 0)
        placed.address =
            camera_physical_address(&explanation->camera, (uint32_t)(1 - explanation->low) & ~1u);
    hazards_of_transfer(&explanation->warnings, NULL, &explanation->camera, &placed, !reads);

    const char *buffer = arguments_value(arguments, "buffer");
    uint32_t address, bytes;
    if (!buffer)
        return true;
    size_t mark = remarks_mark();
    if (!number_parse_range(buffer, &address, &bytes, error))
        return error_at(error, "--buffer");
    remarks_place(mark, "--buffer");
    hazards_of_buffer(&explanation->warnings, NULL, &explanation->camera, &explanation->transfer,
                      address, bytes);
    return true;
}

static bool save_plot(const char *path, const struct transfer *transfer, struct error *error)
{
    struct output_file file;
    if (!output_file_open(&file, path, error))
        return error_at(error, "--plot");
    geometry_plot(file.stream, transfer);
    return output_file_commit(&file, error) || error_at(error, "--plot");
}

static void print_count(const char *before, uint64_t count, const char *noun)
{
    printf("%s%" PRIu64 " %s%s", before, count, noun, count == 1 ? "" : "s");
}

static void print_address(const char *before, int64_t address)
{
    printf("%s%s0x%08" PRIx64, before, address < 0 ? "-" : "",
           (uint64_t)(address < 0 ? -address : address));
}

static void print_json(const struct explanation *explanation)
{
    json_t *json =
        explain_json(&explanation->camera, &explanation->transfer, &explanation->warnings);
    pasted_add_json(json, &explanation->pasted);
    if (explanation->pasted.end_doubt_bytes)
        json_object_set_new(
            json, "other_end_address",
            json_integer(explanation->end_address + (uint32_t)explanation->pasted.end_doubt_bytes));
    names_add_json(json, &explanation->definitions);
    output_json(json);
}

static void print_text(const struct explanation *explanation)
{
    const struct transfer *transfer = &explanation->transfer;
    const struct geometry *geometry = &transfer->geometry;
    printf("%s\n\nfields    %s\n", geometry_notation(geometry).text,
           geometry_format(geometry).text);
    names_print(stdout, &explanation->definitions);
    pasted_print(stdout, &explanation->pasted);

    print_count("moves     ", geometry_bytes(geometry), "byte");
    print_count(" in ", geometry_lines(geometry), "line");
    if (geometry->xn > 0 || geometry->yn > 0) {
        print_count(", as ", geometry->yn + 1, "row");
        print_count(" of ", geometry->xn + 1, "tile");
    }
    print_address("\ntouches   ", explanation->low);
    print_address(" to ", explanation->high - 1);
    print_count(", a span of ", (uint64_t)(explanation->high - explanation->low), "byte");
    printf("\nends at   0x%08x (start %+" PRId64 ")\n", explanation->end_address,
           geometry_end_offset(geometry));
    if (explanation->pasted.end_doubt_bytes)
        printf("          uncertain: the notation also fits an end at 0x%08x\n",
               explanation->end_address + (uint32_t)explanation->pasted.end_doubt_bytes);
    printf("mode      %u bytes at a time, on the %s\n\n",
           mode_of_flags(transfer->flags, explanation->camera.digic), explanation->camera.name);

    output_registers(transfer, explanation->camera.digic, true);
    if (explanation->warnings.count > 0)
        putchar('\n');
    output_warnings(&explanation->warnings);
}

static int explain(const struct arguments *arguments, struct error *error)
{
    struct explanation explanation = {0};
    const char *plot = arguments_value(arguments, "plot");
    if (!read_transfer(arguments, &explanation, error) ||
        !find_warnings(arguments, &explanation, error) ||
        (plot && !save_plot(plot, &explanation.transfer, error)))
        return STATUS_BAD_INPUT;

    output_paths_move_report(arguments);
    if (arguments_has(arguments, "json"))
        print_json(&explanation);
    else
        print_text(&explanation);
    return output_status(arguments, explanation.warnings.count);
}

static const struct option_spec explain_options[] = {
    {"addr", "A", "the start address (default: the pasted one, or 0)"},
    {"buffer", "A+LEN", "warn if the transfer leaves this buffer"},
    {"read", NULL, "it is a read, which may visit a byte twice"},
    {"write", NULL, "it is a write (the default, unless the pasted text says otherwise)"},
    {"plot", "F.svg", "draw the tiles, their order and the skips", OPTION_OUTPUT},
    {0},
};

const struct command explain_command = {
    .name = "explain",
    .operands = "GEOMETRY",
    .operands_min = 1,
    .operands_max = 1,
    .summary = "say what a geometry does, without simulating",
    .description =
        "Says what a geometry moves, where, and what could go wrong on a camera. GEOMETRY names\n"
        "fields (xa xb xn ya yb yn off1a off1b off2a off2b off3; the rest are 0). It can also be\n"
        "C code, lines from a log, the community's notation, or @FILE. @FILE:NAME and @FILE:LINE\n"
        "pick one struct of a source file. An address and flags in the text are used too.\n",
    .examples = "  edmacsim explain xb=720,yb=479,off1b=240\n"
                "  edmacsim explain '{ .xb = 360*2, .yb = 480 - 1 }' --camera 60d --json\n"
                "  edmacsim explain '(720, skip 240) x 480' --plot crop.svg\n"
                "  edmacsim explain @driver.c:src_info -D w=1920 -D h=1080\n"
                "  edmacsim explain @info.c --addr 0x44000080 --buffer 0x44000080+960*480\n",
    .options = {explain_options, name_options, camera_options, mode_options, output_options},
    .run = explain,
};
