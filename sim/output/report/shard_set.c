/* Collects the reports of shards and checks that they make one whole run. */
#include "sim/output/report/shard_set.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/shard.h"
#include "sim/base/text/text_reader.h"

#define FILE_MIB_MAX      256
#define MISSING_NAMED_MAX 8
#define HOW_TO_MAKE       "make it with 'edmacsim verify' or 'sweep', and --shard I/N --json"

static json_t *shard_of(const json_t *report)
{
    return json_object_get(report, "shard");
}

static bool report_difference(const char *key, const json_t *value, const json_t *first_value,
                              const char *first_place, struct error *error)
{
    char *text = json_dumps(value, JSON_ENCODE_ANY | JSON_ENSURE_ASCII);
    char *first_text = json_dumps(first_value, JSON_ENCODE_ANY | JSON_ENSURE_ASCII);
    error_format(error,
                 "this shard is of another run than %s: its '%s' is %.80s, not %.80s; run every "
                 "shard with the same options, files and version",
                 first_place, key, text ? text : "absent", first_text ? first_text : "absent");
    free(text);
    free(first_text);
    return false;
}

static bool check_same_run(const struct shard_set *set, json_t *shard, struct error *error)
{
    json_t *first = shard_of(set->reports[set->first]);
    json_t *both[] = {shard, first};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        for (void *at = json_object_iter(both[i]); at; at = json_object_iter_next(both[i], at)) {
            const char *key = json_object_iter_key(at);
            const json_t *value = json_object_get(shard, key);
            const json_t *first_value = json_object_get(first, key);
            if (strcmp(key, "index") != 0 && !json_equal(value, first_value))
                return report_difference(key, value, first_value, set->places[set->first], error);
        }
    }
    return true;
}

static bool add_report(struct shard_set *set, json_t *report, const char *place,
                       struct error *error)
{
    json_int_t index, count;
    if (json_unpack(report, "{s{sI sI}}", "shard", "index", &index, "count", &count) != 0 ||
        index < 1 || index > count || count > SHARDS_MAX)
        return error_set(error, "this is not the report of a shard; " HOW_TO_MAKE);

    size_t slot = (size_t)index - 1;
    if (set->count == 0) {
        set->reports = calloc((size_t)count, sizeof(json_t *));
        set->places = calloc((size_t)count, sizeof(*set->places));
        if (!set->reports || !set->places)
            return error_set(error, "out of memory");
        set->count = (size_t)count;
        set->first = slot;
    } else if (!check_same_run(set, shard_of(report), error)) {
        return false;
    }
    if (set->reports[slot])
        return error_set(error, "shard %zu/%zu is in %s too; give each shard once", slot + 1,
                         set->count, set->places[slot]);
    set->reports[slot] = json_incref(report);
    set->places[slot] = strdup(place);
    return set->places[slot] || error_set(error, "out of memory");
}

static size_t count_newlines(const char *text, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += text[i] == '\n';
    return count;
}

static bool add_reports(struct shard_set *set, const char *name, const char *text, size_t size,
                        struct error *error)
{
    size_t at = strspn(text, " \t\n"), line = 1 + count_newlines(text, at);
    if (at == size)
        return error_set(error, "%s: it is empty; " HOW_TO_MAKE, name);
    while (at < size) {
        char place[512];
        json_error_t problem;
        json_t *report = json_loadb(text + at, size - at,
                                    JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES, &problem);
        if (!report)
            return error_set(error, "%s:%zu: this is not JSON, or is cut off (%s); " HOW_TO_MAKE,
                             name, line + (size_t)(problem.line > 1 ? problem.line - 1 : 0),
                             problem.text);
        snprintf(place, sizeof(place), "%s:%zu", name, line);
        bool added = add_report(set, report, place, error);
        json_decref(report);
        if (!added)
            return error_at(error, "%s", place);

        size_t length = (size_t)problem.position;
        length += strspn(text + at + length, " \t\n");
        line += count_newlines(text + at, length);
        at += length;
    }
    return true;
}

static bool copy_lines(struct text_reader *reader, FILE *stream, struct error *error)
{
    struct text_line line;
    enum text_status status;
    size_t bytes = 0;
    while ((status = text_reader_next(reader, &line, error)) == TEXT_LINE) {
        bytes += line.length + 1;
        if (bytes > (size_t)FILE_MIB_MAX << 20)
            return error_set(error, "%s: it is over %d MiB; give the reports as separate files",
                             text_reader_name(reader), FILE_MIB_MAX);
        if (fprintf(stream, "%s\n", line.text) < 0)
            return error_set(error, "out of memory");
    }
    return status == TEXT_END && (fflush(stream) == 0 || error_set(error, "out of memory"));
}

bool shard_set_read(struct shard_set *set, const char *path, struct error *error)
{
    struct text_reader *reader = text_reader_open(path, error);
    if (!reader)
        return false;
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    bool read = stream ? copy_lines(reader, stream, error) &&
                             add_reports(set, text_reader_name(reader), text, size, error)
                       : error_set(error, "out of memory");
    if (stream)
        fclose(stream);
    free(text);
    text_reader_close(reader);
    return read;
}

bool shard_set_check_whole(const struct shard_set *set, struct error *error)
{
    char list[MISSING_NAMED_MAX * 16] = "";
    size_t missing = 0;
    for (size_t i = 0; i < set->count; i++)
        if (!set->reports[i] && missing++ < MISSING_NAMED_MAX)
            snprintf(list + strlen(list), sizeof(list) - strlen(list), "%s%zu/%zu",
                     missing > 1 ? ", " : "", i + 1, set->count);
    if (missing == 1)
        return error_set(error, "shard %s is missing; run it, and give its report too", list);
    return missing == 0 ||
           error_set(error, "%zu shards are missing (%s%s); run them, and give their reports too",
                     missing, list, missing > MISSING_NAMED_MAX ? ", ..." : "");
}

void shard_set_destroy(struct shard_set *set)
{
    for (size_t i = 0; i < set->count; i++) {
        json_decref(set->reports[i]);
        free(set->places[i]);
    }
    free(set->reports);
    free(set->places);
}
