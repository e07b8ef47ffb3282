/* Tells an activity log from a CSV. Any line may show which it is, and a pipe is read only once. */
#include "sim/input/measurement/measurement_file.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "sim/input/activity/activity_measurements.h"
#include "sim/input/measurement/columns.h"
#include "sim/input/measurement/measurement_table.h"

#define FILE_MIB_MAX 64

struct held_text {
    char *bytes;
    size_t size;
    uint64_t heading_line, sample_line; /* the last of each kind; or 0 */
};

static bool hold_text(struct text_reader *reader, struct held_text *text, struct error *error)
{
    FILE *stream = open_memstream(&text->bytes, &text->size);
    if (!stream)
        return error_set(error, "out of memory");
    struct text_line line;
    enum text_status status;
    size_t size = 0, size_max = (size_t)FILE_MIB_MAX << 20;
    while ((status = text_reader_next(reader, &line, error)) == TEXT_LINE &&
           (size += line.length + 1) <= size_max) {
        if (activity_kind_of_line(&line) == ACTIVITY_SAMPLE)
            text->sample_line = line.number;
        else if (columns_are_named_in(line.text))
            text->heading_line = line.number;
        fprintf(stream, "%s%s", line.text, line.unterminated ? "" : "\n");
    }
    bool has_failed = ferror(stream);
    if (fclose(stream) != 0 || has_failed)
        return error_set(error, "out of memory");
    if (size > size_max)
        return error_set(error, "%s: the limit is %d MiB; give each log as a file of its own",
                         text_reader_name(reader), FILE_MIB_MAX);
    if (text->heading_line && text->sample_line)
        return error_set(error,
                         "%s has a table's heading on line %" PRIu64
                         ", and a sample of an activity "
                         "log on line %" PRIu64 "; give each as a file of its own",
                         text_reader_name(reader), text->heading_line, text->sample_line);
    return status == TEXT_END;
}

bool measurement_file_read(struct measurements *all, const char *path, const struct camera *camera,
                           struct warnings *warnings, struct error *error)
{
    struct held_text text = {0};
    struct text_reader *file = text_reader_open(path, error), *held = NULL;
    if (file && hold_text(file, &text, error))
        held = text_reader_open_memory(text_reader_name(file), text.bytes, text.size, error);
    bool read =
        held && (text.sample_line ? activity_measurements(held, camera, all, warnings, error)
                                  : measurement_table_read(all, held, camera, warnings, error));
    text_reader_close(held);
    text_reader_close(file);
    free(text.bytes);
    return read;
}
