/* Writes a file under a temporary name, and renames it when it is complete. */
#include "sim/base/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define LINKS_MAX           40
#define TEMPORARY_NAMES_MAX 10000

static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

/* Unlike realpath(), this follows a link to a file that does not exist yet. */
static char *follow_links(const char *path)
{
    char *current = strdup(path);
    for (int links = 0; current && links < LINKS_MAX; links++) {
        char target[PATH_MAX], *next;
        ssize_t length = readlink(current, target, sizeof(target));
        if (length <= 0)
            break;
        int kept = target[0] == '/' ? 0 : folder_length(current);
        if (asprintf(&next, "%.*s%.*s", kept, current, (int)length, target) < 0)
            next = NULL;
        free(current);
        current = next;
    }
    return current;
}

/* One spelling for each place, so that two outputs can be compared. NULL with errno on failure. */
static char *resolve(const char *path)
{
    char *target = follow_links(path), *folder = NULL, *real_folder = NULL, *resolved = NULL;
    if (target && asprintf(&folder, "%.*s.", folder_length(target), target) < 0)
        folder = NULL;
    if (folder)
        real_folder = realpath(folder, NULL);
    if (real_folder &&
        asprintf(&resolved, "%s/%s", real_folder, target + folder_length(target)) < 0)
        resolved = NULL;
    free(real_folder);
    free(folder);
    free(target);
    return resolved;
}

static int open_temporary(struct output_file *file)
{
    file->target_path = resolve(file->path);
    for (int attempt = 0; file->target_path && attempt < TEMPORARY_NAMES_MAX; attempt++) {
        char *name;
        if (asprintf(&name, "%.*s.edmacsim-%d-%d.part", folder_length(file->target_path),
                     file->target_path, (int)getpid(), attempt) < 0)
            break;
        int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0) {
            file->temporary_path = name;
            return descriptor;
        }
        free(name);
        if (errno != EEXIST)
            break;
    }
    return -1;
}

static bool is_open_as(int descriptor, const struct stat *status)
{
    struct stat other;
    return fstat(descriptor, &other) == 0 && other.st_dev == status->st_dev &&
           other.st_ino == status->st_ino;
}

/* -1 with errno on failure. */
static int open_descriptor(struct output_file *file)
{
    struct stat status;
    if (strcmp(file->path, "-") == 0)
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    if (stat(file->path, &status) != 0)
        return errno == ENOENT && *file->path ? open_temporary(file) : -1;

    /* /dev/stdout may lead to a plain file, which the shell has opened and must keep. */
    for (int standard = STDOUT_FILENO; standard <= STDERR_FILENO; standard++)
        if (is_open_as(standard, &status))
            return fcntl(standard, F_DUPFD_CLOEXEC, 0);
    if (!S_ISREG(status.st_mode) || strncmp(file->path, "/dev/fd/", strlen("/dev/fd/")) == 0)
        return open(file->path, O_WRONLY | O_APPEND | O_CLOEXEC);

    int descriptor = access(file->path, W_OK) == 0 ? open_temporary(file) : -1;
    if (descriptor >= 0)
        fchmod(descriptor, status.st_mode & 0777); /* fails on a FAT card, which has no modes */
    return descriptor;
}

static bool fail(struct output_file *file, const char *cause, struct error *error)
{
    error_format(error, "cannot write '%s': %s", file->path, cause);
    output_file_discard(file);
    return false;
}

bool output_file_open(struct output_file *file, const char *path, struct error *error)
{
    *file = (struct output_file){.path = strdup(path)};
    if (!file->path)
        return error_set(error, "out of memory");
    int descriptor = open_descriptor(file);
    if (descriptor < 0)
        return fail(file, errno == ENOENT ? "its folder does not exist" : strerror(errno), error);
    struct stat status;
    file->is_printed = fstat(descriptor, &status) == 0 && is_open_as(STDOUT_FILENO, &status);
    file->stream = fdopen(descriptor, "w");
    if (file->stream)
        return true;
    fail(file, strerror(errno), error);
    close(descriptor);
    return false;
}

bool output_file_close(struct output_file *file, struct error *error)
{
    FILE *stream = file->stream;
    if (!stream)
        return true;
    file->stream = NULL;
    bool failed_before = ferror(stream);
    if (fclose(stream) != 0)
        return fail(file, strerror(errno), error);
    return !failed_before ||
           fail(file, "a write failed; is there no space left on the disk?", error);
}

bool output_file_commit(struct output_file *file, struct error *error)
{
    if (!file->path)
        return error_set(error, "an output file was not written");
    if (!output_file_close(file, error))
        return false;
    if (file->temporary_path && rename(file->temporary_path, file->target_path) != 0)
        return fail(file, strerror(errno), error);
    free(file->temporary_path);
    file->temporary_path = NULL;
    output_file_discard(file);
    return true;
}

void output_file_discard(struct output_file *file)
{
    if (file->stream) {
        __fpurge(file->stream); /* a pipe must not get the heading of an output that was refused */
        fclose(file->stream);
    }
    if (file->temporary_path)
        unlink(file->temporary_path);
    free(file->path);
    free(file->temporary_path);
    free(file->target_path);
    *file = (struct output_file){0};
}
