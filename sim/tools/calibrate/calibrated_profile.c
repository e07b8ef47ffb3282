/* Writes the fits of a calibration as one profile. */
#include <string.h>

#include "models/edmac/registers.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/profile/calibration_sections.h"
#include "sim/input/profile/profile.h"
#include "sim/tools/calibrate/calibrate_report.h"

static void write_value(const struct profile_key *key, const struct camera *camera, FILE *stream)
{
    char value[PROFILE_VALUE_SIZE];

    profile_key_format(key, camera, value);
    const char *quote = strpbrk(value, " ;#") ? "\"" : "";
    fprintf(stream, "%s = %s%s%s\n", key->name, quote, value, quote);
}

static void write_unfitted(const struct camera *camera, FILE *stream)
{
    const char *section = "";

    for (const struct profile_key *key = profile_keys; key < profile_keys + PROFILE_KEY_COUNT;
         key++) {
        if (profile_key_is_timing(key))
            continue;
        if (strcmp(section, key->section) != 0)
            fprintf(stream, "\n[%s]\n", section = key->section);
        write_value(key, camera, stream);
    }
}

static void write_fit(const struct camera *camera, size_t number, FILE *stream)
{
    fprintf(stream, "\n[" FIT_SECTION " %zu]\n", number);
    for (const struct profile_key *key = profile_keys; key < profile_keys + PROFILE_KEY_COUNT;
         key++)
        if (profile_key_is_timing(key) && !key->of_part)
            write_value(key, camera, stream);
    fprintf(stream, PROFILE_PART_KEY " = %s\n", camera->sdram.part);
    write_value(profile_key_find("tCK_ns"), camera, stream);
    write_value(profile_key_find("tREFI"), camera, stream);
    if (camera->sdram.tRFC_is_auto)
        fputs("tRFC = " PROFILE_AUTO "\n", stream);
}

static void write_side(const char *name, const struct transfer *side, FILE *stream)
{
    if (geometry_bytes(&side->geometry) > 0)
        fprintf(stream, "%s = %s\n", name, geometry_format(&side->geometry).text);
}

/* A floor or a ceiling does not say how fast its traffic is, so only exact ones are listed. */
static void write_measured(const struct calibrate_request *request, FILE *stream)
{
    struct traffic listed[MEASURED_TRAFFIC_MAX];
    size_t count = 0;

    for (size_t i = 0; i < request->measurements.count && count < MEASURED_TRAFFIC_MAX; i++) {
        const struct measurement *row = &request->measurements.items[i];
        unsigned mode =
            mode_of_flags(measurement_last_side(row)->flags, request->space.camera.digic);
        struct traffic traffic = traffic_of(&row->read.geometry, &row->write.geometry, mode);
        bool is_new = row->kind == MEASUREMENT_EXACT;

        for (size_t j = 0; j < count; j++)
            is_new &= memcmp(&listed[j], &traffic, sizeof traffic) != 0;
        if (!is_new)
            continue;
        listed[count++] = traffic;
        fprintf(stream, "\n[" MEASURED_SECTION " %zu]\n", count);
        write_side("read", &row->read, stream);
        write_side("write", &row->write, stream);
        fprintf(stream, "mode = %u\n", mode);
    }
}

void calibrate_write_profile(const struct calibrate_request *request,
                             const struct calibrate_result *result, FILE *stream)
{
    fputs(result->agrees
              ? "; Made by edmacsim calibrate. Each [fit N] agrees with the measurements, and "
                "together\n"
                "; they give the ranges. Only traffic like a [measured N] is labelled a fit.\n"
              : "; Made by edmacsim calibrate. This is the closest profile, but it does NOT agree "
                "with\n"
                "; every measurement.\n",
          stream);
    fprintf(stream, "\n[profile]\nformat = %d\n" PROFILE_FIT_KEY " = 1\n", PROFILE_FORMAT);
    write_unfitted(&request->space.camera, stream);
    for (size_t i = 0; i < result->fit_count; i++) {
        struct camera camera;
        space_camera(&request->space, &result->fits[i].candidate.point, &camera);
        write_fit(&camera, i + 1, stream);
    }
    if (result->agrees)
        write_measured(request, stream);
}
