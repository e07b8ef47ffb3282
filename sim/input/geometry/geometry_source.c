/* Loads the text of a geometry. */
#include "sim/input/geometry/geometry_source.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/text/text_reader.h"
#include "sim/base/text/words.h"

bool geometry_source_check_length(size_t length, struct error *error)
{
    return length <= TEXT_LINE_BYTES_MAX ||
           error_set(error, "the text is longer than the limit of 1 MiB; give a part of it");
}

size_t geometry_source_path_length(const char *path)
{
    const char *colon = strrchr(path, ':');
    bool selects = colon && word_length(colon + 1) && !strchr(colon, '/') && access(path, F_OK);
    return selects ? (size_t)(colon - path) : strlen(path);
}

/* One block, with its strings after it. */
static struct geometry_source *pack(struct geometry_source parts, struct error *error)
{
    const char **strings[] = {&parts.text, &parts.file, &parts.path, &parts.selector};
    size_t size = sizeof(parts);
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        size += *strings[i] ? strlen(*strings[i]) + 1 : 0;
    struct geometry_source *source = malloc(size);
    if (!source) {
        error_format(error, "out of memory");
        return NULL;
    }
    char *out = (char *)(source + 1);
    for (size_t i = 0; i < COUNT_OF(strings); i++) {
        const char *string = *strings[i];
        if (string) {
            *strings[i] = out;
            out = stpcpy(out, string) + 1;
        }
    }
    *source = parts;
    return source;
}

/* `text` has room for TEXT_LINE_BYTES_MAX bytes and a NUL. */
static bool read_whole(struct text_reader *reader, char *text, struct error *error)
{
    char *out = text;
    struct text_line line;
    enum text_status status;
    text[0] = '\0';
    while ((status = text_reader_next(reader, &line, error)) == TEXT_LINE) {
        if (!geometry_source_check_length((size_t)(out - text) + line.length + 1, error))
            return error_at(error, "%s", text_reader_name(reader));
        out = stpcpy(stpcpy(out, line.text), "\n");
    }
    return status == TEXT_END;
}

static struct geometry_source *open_file(const char *name, struct error *error)
{
    size_t length = geometry_source_path_length(name);
    const char *selector = name[length] ? name + length + 1 : NULL;
    char *path = strndup(name, length), *text = malloc(TEXT_LINE_BYTES_MAX + 1);
    struct text_reader *reader = NULL;
    struct geometry_source *source = NULL;
    if (!path || !text)
        error_format(error, "out of memory");
    else if ((reader = text_reader_open(path, error)) && read_whole(reader, text, error))
        source =
            pack((struct geometry_source){text, text_reader_name(reader), path, selector}, error);
    if (reader)
        text_reader_close(reader);
    free(text);
    free(path);
    return source;
}

struct geometry_source *geometry_source_open(const char *argument, struct error *error)
{
    if (argument[0] != '@')
        return pack((struct geometry_source){argument}, error);
    if (argument[1])
        return open_file(argument + 1, error);
    error_format(error, "'@' needs a file's name after it, or '-' for standard input");
    return NULL;
}
