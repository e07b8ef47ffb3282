/* `edmacsim profile`: lists, prints and checks camera profiles. */
#include <stdio.h>

#include "models/edmac/registers.h"
#include "sim/cli/commands/commands.h"
#include "sim/cli/output.h"
#include "sim/input/profile/builtin.h"
#include "sim/input/profile/camera_names.h"
#include "sim/output/report/profile_report.h"

static void print_row(const char *name, const struct camera *camera)
{
    char mhz[PROFILE_VALUE_SIZE];

    printf("  %-14s %5u %8u %12u", name, camera->digic, camera->ram_bytes >> 20,
           mode_widest(camera->digic));
    profile_key_format(profile_key_find("engine_mhz"), camera, mhz);
    if (generation_of(camera->digic)->simulated)
        printf(" %11s   %u-bit %s\n", mhz, camera->sdram.bus_bits, camera->sdram.part);
    else
        printf(" %11s   not simulated\n", "-");
}

/* Adds each profile of a kind and generation to `array`, or prints it if that is NULL. */
static bool list_generation(enum builtin_kind kind, unsigned digic, json_t *array,
                            struct error *error)
{
    const struct embedded_file *file;

    for (size_t n = 0; (file = builtin_nth(kind, n)); n++) {
        char name[BUILTIN_NAME_SIZE];
        struct profile profile;

        builtin_name(file, name);
        if (!profile_read_builtin(file, &profile, error))
            return false;
        if (profile.camera.digic != digic)
            continue;
        if (array)
            json_array_append_new(array, json_pack("{ss sb so}", "name", name, "retired",
                                                   kind == BUILTIN_RETIRED, "values",
                                                   profile_json(&profile)));
        else
            print_row(name, &profile.camera);
    }
    return true;
}

static bool list_profiles(enum builtin_kind kind, json_t *array, struct error *error)
{
    for (unsigned digic = DIGIC_OLDEST; digic <= DIGIC_NEWEST; digic++)
        if (!list_generation(kind, digic, array, error))
            return false;
    return true;
}

static bool list_as_json(struct error *error)
{
    json_t *cameras = json_array(), *alternatives = json_array();
    json_t *report =
        json_pack("{so so s[]}", "cameras", cameras, "alternatives", alternatives, "warnings");

    if (!list_profiles(BUILTIN_CAMERA, cameras, error) ||
        !list_profiles(BUILTIN_ALTERNATIVE, alternatives, error) ||
        !list_profiles(BUILTIN_RETIRED, alternatives, error)) {
        json_decref(report);
        return false;
    }
    output_json(report);
    return true;
}

static bool list_as_text(struct error *error)
{
    char parts[BUILTIN_LIST_SIZE];

    puts("Cameras          DIGIC  RAM MiB  widest mode  engine MHz   SDRAM");
    if (!list_profiles(BUILTIN_CAMERA, NULL, error))
        return false;
    puts("Alternative profiles, which give sweep its ranges");
    if (!list_profiles(BUILTIN_ALTERNATIVE, NULL, error))
        return false;
    puts("Retired profiles, which still load but are in no range");
    if (!list_profiles(BUILTIN_RETIRED, NULL, error))
        return false;
    builtin_list(BUILTIN_PART, parts);
    printf(
        "\nSDRAM parts: %s\n"
        "Every clock and SDRAM above is assumed. 'edmacsim profile NAME' prints a file to edit.\n",
        parts);
    return true;
}

static bool print_profile(const char *name, bool json, struct error *error)
{
    struct profile profile;

    camera_remark_hidden_file(name, name);
    if (!profile_read(name, &profile, error))
        return false;
    if (json)
        output_json(json_pack("{so s[]}", "values", profile_json(&profile), "warnings"));
    else
        profile_write(&profile, stdout);
    output_remarks_left(stderr); /* what it prints must stay a profile */
    return true;
}

static int run_profile(const struct arguments *arguments, struct error *error)
{
    const char *name = arguments_operand(arguments, 0);
    bool json = arguments_has(arguments, "json");
    bool ok;

    if (name)
        ok = print_profile(name, json, error);
    else if (json)
        ok = list_as_json(error);
    else
        ok = list_as_text(error);
    return ok ? output_status(arguments, 0) : STATUS_BAD_INPUT;
}

const struct command profile_command = {
    .name = "profile",
    .operands = "[NAME|FILE]",
    .operands_max = 1,
    .summary = "list the cameras, or print one as a file to edit",
    .description =
        "Without a name, lists the built-in cameras. With one, prints its whole profile: every\n"
        "value with its unit, marked as measured, documented or assumed. With a file, checks it\n"
        "and prints it with everything that it takes from its base.\n",
    .examples = "  edmacsim profile\n"
                "  edmacsim profile 5d3 > mine.ini\n"
                "  edmacsim run --camera mine.ini --read xb=2048,yb=511 --write xb=2048,yb=511\n",
    .options = {output_options},
    .run = run_profile,
};
