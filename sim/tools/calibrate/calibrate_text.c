/* A calibration's report for people. */
#include <string.h>

#include "sim/tools/calibrate/calibrate_report.h"

static const char *text_at(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static double number_at(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

static void write_transfer(const json_t *transfer, FILE *stream)
{
    const char *read = text_at(transfer, "read"), *write = text_at(transfer, "write");

    if (read && write && strcmp(read, write) != 0)
        fprintf(stream, "copy %s to %s", read, write);
    else
        fprintf(stream, "%s %s", read ? (write ? "copy" : "read") : "write", read ? read : write);
}

static void write_speed(const json_t *row, const char *key, FILE *stream)
{
    double mb_per_s = number_at(row, key), measured = number_at(row, "measured_mb_per_s");

    if (mb_per_s == 0)
        fprintf(stream, " %8s %7s", "-", "");
    else
        fprintf(stream, " %8.1f %+6.1f%%", mb_per_s, 100 * (mb_per_s / measured - 1));
}

static void write_measurements(const json_t *measurements, FILE *stream)
{
    const char *file = "";
    const json_t *row;

    for (size_t i = 0; (row = json_array_get(measurements, i)); i++) {
        if (strcmp(file, text_at(row, "file")) != 0)
            fprintf(stream,
                    "\n%s, in MB/s\nline  kind    measured %16s %16s  agrees  mode  transfer\n",
                    file = text_at(row, "file"), "best fit", "if left out");
        fprintf(stream, "%4.0f  %-7s %8.1f", number_at(row, "line"), text_at(row, "kind"),
                number_at(row, "measured_mb_per_s"));
        write_speed(row, "simulated_mb_per_s", stream);
        write_speed(row, "left_out_mb_per_s", stream);
        fprintf(stream, "  %-6s %5.0f  ",
                json_is_true(json_object_get(row, "agrees")) ? "yes" : "NO",
                number_at(row, "mode"));
        write_transfer(row, stream);
        fputc('\n', stream);
    }
}

static void write_found(const json_t *value, FILE *stream)
{
    const json_t *choices = json_object_get(value, "choices"), *choice;
    double low = number_at(value, "low"), high = number_at(value, "high");

    for (size_t i = 0; (choice = json_array_get(choices, i)); i++)
        fprintf(stream, "%s%s", i ? ", " : "", json_string_value(choice));
    if (!choices && low == high)
        fprintf(stream, "%g", low);
    else if (!choices)
        fprintf(stream, "%g to %g", low, high);
}

static void write_values(json_t *values, FILE *stream)
{
    const char *key;
    const json_t *value;

    fputs("\nvalue            best fit  pinned down  in the profiles that agree\n", stream);
    json_object_foreach(values, key, value)
    {
        if (text_at(value, "best"))
            fprintf(stream, "%-15s %9s", key, text_at(value, "best"));
        else
            fprintf(stream, "%-15s %9g", key, number_at(value, "best"));
        fprintf(stream, "  %-11s  ", json_is_true(json_object_get(value, "pinned")) ? "yes" : "no");
        write_found(value, stream);
        fputc('\n', stream);
    }
}

static void write_advice(const json_t *advice, FILE *stream)
{
    fprintf(stream, "\nMeasure next, in %.0f-byte mode: ", number_at(advice, "mode"));
    write_transfer(advice, stream);
    fprintf(
        stream,
        "\nThe profiles predict %.0f to %.0f MB/s for it. The top of a typical range is now %.2f "
        "times its bottom,\nand would then be about %.2f times.\n",
        number_at(advice, "mb_per_s_low"), number_at(advice, "mb_per_s_high"),
        number_at(advice, "spread_now"), number_at(advice, "spread_after"));
}

static void write_conflict(const json_t *conflict, const json_t *measurements, FILE *stream)
{
    const json_t *index;

    fputs(json_array_size(conflict) > 1
              ? "\nThese measurements conflict:\n"
              : "\nNo profile agrees with this measurement, even alone:\n",
          stream);
    for (size_t i = 0; (index = json_array_get(conflict, i)); i++) {
        const json_t *row = json_array_get(measurements, (size_t)json_integer_value(index));
        fprintf(stream, "  %s:%.0f: %.1f MB/s (%s) in %.0f-byte mode, ", text_at(row, "file"),
                number_at(row, "line"), number_at(row, "measured_mb_per_s"), text_at(row, "kind"),
                number_at(row, "mode"));
        write_transfer(row, stream);
        fputc('\n', stream);
    }
}

static void write_conflicts(const json_t *report, FILE *stream)
{
    const json_t *conflicts = json_object_get(report, "conflicts"), *conflict;

    for (size_t i = 0; (conflict = json_array_get(conflicts, i)); i++)
        write_conflict(conflict, json_object_get(report, "measurements"), stream);
    if (json_array_size(conflicts) == 0)
        fputs("\nNo small set of them is to blame, so the search may have been too short.", stream);
    fputs("\nCheck the modes and units, or raise tolerance_percent, --effort or a --limit.\n"
          "The profile that was written is the closest one, and its speeds are predictions.\n",
          stream);
}

void calibrate_write_text(const json_t *report, FILE *stream)
{
    const json_t *measurements = json_object_get(report, "measurements");
    bool agrees = strcmp(text_at(report, "result"), "pass") == 0;

    if (agrees)
        fprintf(stream,
                "pass: found %.0f profiles of the %s that agree with every measurement, and kept "
                "%.0f\n",
                number_at(report, "profiles_found"), text_at(report, "camera"),
                number_at(report, "fits"));
    else
        fprintf(stream, "conflict: found no profile of the %s that agrees with every measurement\n",
                text_at(report, "camera"));
    write_measurements(measurements, stream);
    if (!agrees) {
        write_conflicts(report, stream);
        return;
    }
    fputs("A fit is not a validation: judge it by the exact measurements when they are left out.\n",
          stream);
    write_values(json_object_get(report, "values"), stream);
    write_advice(json_object_get(report, "measure_next"), stream);
}
