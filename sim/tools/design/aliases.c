/* Names a design's files and folders for Verilator, and names them back for the user. */
#include "sim/tools/design/aliases.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/tools/design/scratch.h"

#define NAME_START "edmacsim-"

/* Verilator would find no module in such a file, and not say why. */
static bool is_utf16(const char *path)
{
    char mark[2] = "";
    FILE *stream = fopen(path, "re");
    bool has_two = stream && fread(mark, 1, sizeof(mark), stream) == sizeof(mark);
    if (stream)
        fclose(stream);
    return has_two && (memcmp(mark, "\xff\xfe", 2) == 0 || memcmp(mark, "\xfe\xff", 2) == 0);
}

static bool add_file(struct aliases *aliases, const char *path, struct error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return error_set(error, "--rtl: cannot read '%s': %s", path, strerror(errno));
    if (!S_ISREG(status.st_mode))
        return error_set(error, "--rtl: '%s' is %s; name the file that holds the top module", path,
                         S_ISDIR(status.st_mode) ? "a folder" : "not a plain file");
    if (is_utf16(path))
        return error_set(
            error, "--rtl: '%s' is UTF-16, which Verilator cannot read; save it as UTF-8", path);
    /* Verilator reads its own settings from a .vlt file, and all else as SystemVerilog. */
    const char *dot = strrchr(path, '.');
    words_add(&aliases->names, NAME_START "file-%zu.%s", aliases->file_count++,
              dot && strcmp(dot, ".vlt") == 0 ? "vlt" : "sv");
    words_add(&aliases->paths, "%s", path);
    return true;
}

static void add_folder(struct aliases *aliases, const char *path, size_t length)
{
    struct path folder;
    bool needs_slash = length > 0 && path[length - 1] != '/';
    snprintf(folder.text, sizeof(folder.text), "%.*s%s", (int)length, path, needs_slash ? "/" : "");
    if (words_have(&aliases->paths, folder.text))
        return;
    words_add(&aliases->names, NAME_START "folder-%zu/",
              aliases->names.count - aliases->file_count);
    words_add(&aliases->paths, "%s", folder.text);
}

static bool add_include_folder(struct aliases *aliases, const char *path, struct error *error)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return error_set(error, "--rtl-include: cannot read '%s': %s", path, strerror(errno));
    if (!S_ISDIR(status.st_mode))
        return error_set(error, "--rtl-include: '%s' is not a folder; give a file with --rtl",
                         path);
    add_folder(aliases, path, strlen(path));
    return true;
}

bool aliases_init(struct aliases *aliases, const struct design_request *request,
                  struct error *error)
{
    *aliases = (struct aliases){0};
    for (size_t i = 0; i < request->files.count; i++)
        if (!add_file(aliases, request->files.items[i], error))
            return false;
    for (size_t i = 0; i < request->include_folders.count; i++)
        if (!add_include_folder(aliases, request->include_folders.items[i], error))
            return false;
    for (size_t i = 0; i < request->files.count; i++) {
        const char *path = request->files.items[i], *slash = strrchr(path, '/');
        add_folder(aliases, path, slash ? (size_t)(slash + 1 - path) : 0);
    }
    add_folder(aliases, "", 0);
    return !(aliases->names.exhausted || aliases->paths.exhausted) ||
           error_set(error, "out of memory");
}

void aliases_destroy(struct aliases *aliases)
{
    words_destroy(&aliases->names);
    words_destroy(&aliases->paths);
}

bool aliases_make_links(const struct aliases *aliases, const char *folder, struct error *error)
{
    for (size_t i = 0; i < aliases->names.count; i++) {
        const char *path = *aliases->paths.items[i] ? aliases->paths.items[i] : ".";
        struct path target, link = path_join(folder, aliases->names.items[i]);
        if (i >= aliases->file_count && *link.text)
            link.text[strlen(link.text) - 1] = '\0';
        if (!realpath(path, target.text) || symlink(target.text, link.text) != 0)
            return error_set(error, "cannot make a link to '%s' in '%s': %s", path, folder,
                             strerror(errno));
    }
    return true;
}

/* Writes the path for the name that `text` starts with, and gives the rest of the text. */
static const char *write_path(const struct aliases *aliases, const char *text, FILE *stream)
{
    for (size_t i = 0; i < aliases->names.count; i++) {
        size_t length = strlen(aliases->names.items[i]);
        if (strncmp(text, aliases->names.items[i], length) == 0) {
            fputs(aliases->paths.items[i], stream);
            return text + length;
        }
    }
    fputc(*text, stream);
    return text + 1;
}

char *aliases_undo(const struct aliases *aliases, const char *text)
{
    char *result = NULL;
    size_t size;
    FILE *stream = open_memstream(&result, &size);
    if (!stream)
        return NULL;
    for (const char *name; (name = strstr(text, NAME_START));) {
        fwrite(text, 1, (size_t)(name - text), stream);
        text = write_path(aliases, name, stream);
    }
    fputs(text, stream);
    fclose(stream);
    return result;
}

void aliases_print_log(const struct aliases *aliases, const char *log,
                       void (*print)(const char *text))
{
    char *text = scratch_read(log);
    char *named = text ? aliases_undo(aliases, text) : NULL;
    if (named)
        print(named);
    free(named);
    free(text);
}
