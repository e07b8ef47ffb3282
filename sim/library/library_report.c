/* Makes the reports and errors that the library's callers get. */
#include "sim/library/library_report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/output/report/json.h"

struct edmacsim_report {
    json_t *json;
    char *text;
};

void error_export_text(const char *message, struct edmacsim_error *error)
{
    if (error)
        snprintf(error->message, sizeof(error->message), "%s", message);
}

void error_export(const struct error *inner, struct edmacsim_error *error)
{
    error_export_text(inner->message, error);
}

struct edmacsim_report *report_create(json_t *json, struct edmacsim_error *error)
{
    char *text = json ? json_dumps(json, JSON_LAYOUT) : NULL;
    struct edmacsim_report *report = text ? malloc(sizeof(*report)) : NULL;
    if (report) {
        *report = (struct edmacsim_report){json, text};
        return report;
    }
    free(text);
    json_decref(json);
    error_export_text("out of memory", error);
    return NULL;
}

void edmacsim_report_destroy(struct edmacsim_report *report)
{
    if (!report)
        return;
    json_decref(report->json);
    free(report->text);
    free(report);
}

static const json_t *child_named(const json_t *parent, const char *name, size_t length)
{
    if (json_is_object(parent))
        return json_object_getn(parent, name, length);
    if (length == 0 || strspn(name, "0123456789") != length)
        return NULL;
    return json_array_get(parent, strtoul(name, NULL, 10));
}

static const json_t *value_at(const struct edmacsim_report *report, const char *path)
{
    if (!report || !path)
        return NULL;
    for (const json_t *json = report->json;; path++) {
        size_t length = strcspn(path, ".");
        json = child_named(json, path, length);
        path += length;
        if (!json || !*path)
            return json;
    }
}

double edmacsim_report_number(const struct edmacsim_report *report, const char *path)
{
    const json_t *json = value_at(report, path);
    if (json_is_array(json))
        return (double)json_array_size(json);
    if (json_is_boolean(json))
        return json_is_true(json);
    return json_is_number(json) ? json_number_value(json) : NAN;
}

const char *edmacsim_report_string(const struct edmacsim_report *report, const char *path)
{
    return json_string_value(value_at(report, path));
}

const char *edmacsim_report_json(const struct edmacsim_report *report)
{
    return report ? report->text : NULL;
}
