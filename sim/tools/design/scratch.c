/* Reads, writes, moves and removes the files of a build. */
#include "sim/tools/design/scratch.h"

#include <errno.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define OPEN_FOLDERS_MAX 8

struct path path_join(const char *folder, const char *name)
{
    struct path path;
    if (snprintf(path.text, sizeof(path.text), "%s/%s", folder, name) >= (int)sizeof(path.text))
        path.text[0] = '\0';
    return path;
}

char *scratch_read(const char *path)
{
    struct stat status;
    FILE *stream = fopen(path, "re");
    if (!stream)
        return NULL;
    char *text = fstat(fileno(stream), &status) == 0 ? calloc((size_t)status.st_size + 1, 1) : NULL;
    if (text && fread(text, 1, (size_t)status.st_size, stream) != (size_t)status.st_size) {
        free(text);
        text = NULL;
    }
    fclose(stream);
    return text;
}

static bool make_folders_above(const char *path, struct error *error)
{
    struct path above;
    for (const char *slash = path; *slash && (slash = strchr(slash + 1, '/'));) {
        snprintf(above.text, sizeof(above.text), "%.*s", (int)(slash - path), path);
        if (mkdir(above.text, S_IRWXU) != 0 && errno != EEXIST)
            return error_set(error, "cannot make the folder '%s': %s", above.text, strerror(errno));
    }
    return true;
}

bool scratch_make_folders(const char *path, struct error *error)
{
    return make_folders_above(path_join(path, "").text, error);
}

bool scratch_write_lines(const char *path, const struct words *lines, struct error *error)
{
    if (lines->exhausted)
        return error_set(error, "out of memory");
    if (!make_folders_above(path, error))
        return false;
    FILE *stream = fopen(path, "we");
    bool written = stream != NULL;
    for (size_t i = 0; i < lines->count && written; i++)
        written = fprintf(stream, "%s\n", lines->items[i]) >= 0;
    if (stream && fclose(stream) != 0)
        written = false;
    return written || error_set(error, "cannot write '%s': %s", path, strerror(errno));
}

bool scratch_write(const char *path, const char *text, struct error *error)
{
    struct words lines = {0};
    words_add(&lines, "%s", text);
    bool written = scratch_write_lines(path, &lines, error);
    words_destroy(&lines);
    return written;
}

bool scratch_move(const char *from, const char *to, struct error *error)
{
    return rename(from, to) == 0 || error_set(error, "cannot write '%s': %s", to, strerror(errno));
}

static int remove_one(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void scratch_remove(const char *folder)
{
    nftw(folder, remove_one, OPEN_FOLDERS_MAX, FTW_DEPTH | FTW_PHYS);
}
