/* Opens and closes a waveform and its files for GTKWave. */
#include "sim/cli/recorders/wave_files.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "sim/base/shell.h"
#include "sim/output/wave/layout.h"

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool wave_files_name(struct wave_files *files, const char *path, struct error *error)
{
    const char *name = base_name(path), *ending = strrchr(name, '.');
    if (!ending || (strcasecmp(ending, ".vcd") != 0 && strcasecmp(ending, ".fst") != 0))
        return error_set(error, "'%s' must end in .vcd, or in .fst for a smaller file", path);
    for (const char *c = name; *c; c++)
        if ((unsigned char)*c < ' ' || *c == '"')
            return error_set(error, "a GTKWave layout cannot name a file with a double quote or a "
                                    "control character in its name; choose another");
    files->format = strcasecmp(ending, ".fst") == 0 ? WAVE_FST : WAVE_VCD;

    const char *const endings[WAVE_FILE_COUNT] = {ending, ".gtkw", ".words"};
    for (size_t i = 0; i < WAVE_FILE_COUNT; i++)
        if (snprintf(files->paths[i], PATH_MAX, "%.*s%s", (int)(ending - path), path, endings[i]) >=
            PATH_MAX)
            return error_set(error, "%s", strerror(ENAMETOOLONG));
    return true;
}

bool wave_files_open(struct wave_files *files, struct run_files *owner, struct error *error)
{
    for (size_t i = 0; i < WAVE_FILE_COUNT; i++) {
        struct output_file *file = run_files_open(owner, files->paths[i], error);
        if (!file)
            return false;
        files->streams[i] = file->stream;
    }
    return true;
}

void wave_files_write_layout(const struct wave_files *files, const struct wave_outline *outline,
                             const char *maker)
{
    const struct layout_names names = {base_name(files->paths[FILE_WAVE]),
                                       base_name(files->paths[FILE_LAYOUT]),
                                       base_name(files->paths[FILE_WORDS])};
    layout_write(files->streams[FILE_LAYOUT], outline, &names, maker);
    layout_write_words(files->streams[FILE_WORDS], outline, maker);
}

void wave_files_print_look_at(const char *layout)
{
    char *quoted = shell_quote(layout);
    if (quoted)
        printf("look at it: gtkwave %s%s\n", *layout == '-' ? "./" : "", quoted);
    free(quoted);
}

bool wave_files_view(const struct wave_files *files, struct error *error)
{
    const char *layout = files->paths[FILE_LAYOUT];
    char program[] = "gtkwave", path[PATH_MAX + 2];
    snprintf(path, sizeof(path), "%s%s", *layout == '-' ? "./" : "", layout);

    if (!getenv("DISPLAY") && !getenv("WAYLAND_DISPLAY"))
        return error_set(error, "cannot start gtkwave: there is no display; copy the waveform, its "
                                ".gtkw and its .words to a machine that has one");

    /* It must not keep our pipes open, nor end with our terminal. */
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        posix_spawn_file_actions_addopen(&actions, descriptor, "/dev/null", O_RDWR, 0);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
    pid_t viewer;
    int failure = posix_spawnp(&viewer, program, &actions, &attributes,
                               (char *[]){program, path, NULL}, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return failure == 0 ||
           error_set(error, "cannot start gtkwave: %s",
                     failure == ENOENT ? "it is not installed, or not on PATH" : strerror(failure));
}
