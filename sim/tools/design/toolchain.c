/* Finds the tools that build a design, and runs them. */
#include "sim/tools/design/toolchain.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* The result is absolute, since tools run in another folder. Links stay: ccache goes by its name.
 */
static bool is_program(const char *path, struct path *found)
{
    struct stat status;
    struct path here;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || access(path, X_OK) != 0)
        return false;
    if (*path == '/')
        snprintf(found->text, sizeof(found->text), "%s", path);
    else if (getcwd(here.text, sizeof(here.text)))
        *found = path_join(here.text, path);
    else
        return false;
    return true;
}

static bool find_program(const char *name, struct path *found)
{
    if (strchr(name, '/'))
        return is_program(name, found);
    struct words folders = {0};
    const char *search = getenv("PATH");
    words_add_split(&folders, search ? search : "/usr/local/bin:/usr/bin", ":");
    bool is_found = false;
    for (size_t i = 0; i < folders.count && !is_found; i++)
        is_found = is_program(path_join(folders.items[i], name).text, found);
    words_destroy(&folders);
    return is_found;
}

/* $CXX is a program, which may have spaces in its path, or a command such as "ccache g++". */
static bool find_chosen_compiler(struct words *compiler, const char *chosen, struct error *error)
{
    struct words parts = {0};
    struct path path;
    if (find_program(chosen, &path))
        words_add(&parts, "%s", chosen);
    else
        words_add_split(&parts, chosen, " \t");
    bool is_found = parts.count > 0 && find_program(parts.items[0], &path);
    for (size_t i = 0; is_found && i < parts.count; i++)
        words_add(compiler, "%s", i == 0 ? path.text : parts.items[i]);
    words_destroy(&parts);
    return is_found || error_set(error,
                                 "--rtl needs a C++ compiler, and CXX names '%s', which is not "
                                 "there; correct CXX or unset it",
                                 chosen);
}

static bool find_compiler(struct words *compiler, struct error *error)
{
    static const char *const names[] = {"c++", "g++", "clang++"};
    const char *chosen = getenv("CXX");
    if (chosen && *chosen)
        return find_chosen_compiler(compiler, chosen, error);
    struct path path;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (find_program(names[i], &path)) {
            words_add(compiler, "%s", path.text);
            return true;
        }
    }
    return error_set(error, "--rtl needs a C++ compiler, and there is no c++, g++ or clang++ on "
                            "the PATH; install the package 'g++', or name a compiler in CXX");
}

bool toolchain_find(struct toolchain *tools, struct error *error)
{
    *tools = (struct toolchain){0};
    if (!find_program("verilator", &tools->verilator))
        return error_set(error, "--rtl needs Verilator, and there is no 'verilator' on the PATH; "
                                "install the package 'verilator', 5.006 or newer");
    return find_compiler(&tools->compiler, error) &&
           (!tools->compiler.exhausted || error_set(error, "out of memory"));
}

void toolchain_destroy(struct toolchain *tools)
{
    words_destroy(&tools->compiler);
}

pid_t tool_start(const struct words *command, const char *folder, const char *log, bool only_errors,
                 struct error *error)
{
    if (command->exhausted) {
        error_format(error, "out of memory");
        return 0;
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log, O_WRONLY | O_CREAT | O_TRUNC,
                                     S_IRUSR | S_IWUSR);
    posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    if (only_errors)
        posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    /* Both tools start others. In a group of their own, they can all be stopped. */
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

    /* A parent may have left this ignored, which would lose the tool's exit status. */
    signal(SIGCHLD, SIG_DFL);
    pid_t tool;
    int failure =
        posix_spawn(&tool, command->items[0], &actions, &attributes, command->items, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (failure)
        error_format(error, "cannot run '%s': %s", command->items[0], strerror(failure));
    return failure ? 0 : tool;
}

enum tool_outcome tool_wait(pid_t tool)
{
    int status;
    if (waitpid(tool, &status, 0) == tool)
        return WIFEXITED(status) && WEXITSTATUS(status) == 0 ? TOOL_SUCCEEDED : TOOL_FAILED;
    if (errno != EINTR)
        return TOOL_FAILED;
    tool_stop(tool);
    return TOOL_INTERRUPTED;
}

void tool_stop(pid_t tool)
{
    kill(-tool, SIGTERM);
    waitpid(tool, NULL, 0);
}
