/* Finds the built-in profiles. */
#include "sim/input/profile/builtin.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static const char *const folders[] = {
    [BUILTIN_CAMERA] = "models/profiles/cameras/",
    [BUILTIN_ALTERNATIVE] = "models/profiles/alternatives/",
    [BUILTIN_GENERATION] = "models/profiles/generations/",
    [BUILTIN_PART] = "models/profiles/parts/",
    [BUILTIN_CALIBRATION] = "models/profiles/calibrated/",
    [BUILTIN_RETIRED] = "models/profiles/retired/",
};

const struct embedded_file *builtin_nth(enum builtin_kind kind, size_t n)
{
    for (const struct embedded_file *file = embedded_files; file->path; file++)
        if (strncmp(file->path, folders[kind], strlen(folders[kind])) == 0 && n-- == 0)
            return file;
    return NULL;
}

void builtin_name(const struct embedded_file *file, char name[BUILTIN_NAME_SIZE])
{
    const char *stem = strrchr(file->path, '/') + 1;
    snprintf(name, BUILTIN_NAME_SIZE, "%.*s", (int)strcspn(stem, "."), stem);
}

const struct embedded_file *builtin_find(enum builtin_kind kind, const char *name)
{
    const struct embedded_file *file;

    for (size_t n = 0; (file = builtin_nth(kind, n)); n++) {
        char known[BUILTIN_NAME_SIZE];
        builtin_name(file, known);
        if (strcasecmp(name, known) == 0)
            break;
    }
    return file;
}

void builtin_list(enum builtin_kind kind, char list[BUILTIN_LIST_SIZE])
{
    const struct embedded_file *file;

    list[0] = '\0';
    for (size_t n = 0; (file = builtin_nth(kind, n)); n++) {
        char name[BUILTIN_NAME_SIZE];
        size_t length = strlen(list);
        builtin_name(file, name);
        snprintf(list + length, BUILTIN_LIST_SIZE - length, "%s%s", n ? ", " : "", name);
    }
}

const struct embedded_file *builtin_find_part(const char *name, struct error *error)
{
    const struct embedded_file *file = builtin_find(BUILTIN_PART, name);
    char names[BUILTIN_LIST_SIZE];

    if (!file) {
        builtin_list(BUILTIN_PART, names);
        error_format(error, "part: '%s' is not built in; use one of %s", name, names);
    }
    return file;
}

bool builtin_read(const struct embedded_file *file, struct ini_file *ini, struct error *error)
{
    struct text_reader *reader =
        text_reader_open_memory(file->path, file->text, strlen(file->text), error);
    if (!reader)
        return false;
    bool read = ini_file_read(ini, reader, error);
    text_reader_close(reader);
    return read;
}
