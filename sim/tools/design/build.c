/* Runs Verilator and the compiler in a private folder, and moves what they make into the cache. */
#include "sim/tools/design/build.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "sim/base/embedded.h"
#include "sim/tools/design/port_check.h"

#define SHIM_FOLDER "sim/core/shim/"

/* Delays are ignored, and $time is in picoseconds. Each variable starts with a random value. */
#define VERILATOR_OPTIONS                                                                          \
    "--cc --trace --no-trace-params --assert -O3 --no-timing --timescale-override /1ps "           \
    "-Wno-fatal --x-assign unique --x-initial unique --prefix Vdesign --Mdir model"
#define COMPILER_OPTIONS "-std=gnu++17 -w -fPIC -pthread -fvisibility=hidden -I. -Imodel"
#define RUNTIME_OPTIONS  "-O1 -c " SHIM_FOLDER "plugin/runtime.cpp -o runtime.o"
#define MODEL_OPTIONS    "-O2 -c " SHIM_FOLDER "plugin/model.cpp -o model.o"
#define LINKER_OPTIONS   "-shared -Wl,--no-undefined -s model.o runtime.o -o design.so"

struct build {
    const struct cache *cache;
    const struct toolchain *tools;
    const struct design_console *console;
    struct path folder;
    struct path verilator_headers;
    struct words sources;
};

static bool is_plugin_source(const struct embedded_file *file)
{
    return strncmp(file->path, SHIM_FOLDER, strlen(SHIM_FOLDER)) == 0;
}

void build_recipe(struct words *recipe)
{
    words_add(recipe, "%s", EDMACSIM_VERSION VERILATOR_OPTIONS COMPILER_OPTIONS);
    words_add(recipe, "%s", RUNTIME_OPTIONS MODEL_OPTIONS LINKER_OPTIONS);
    for (const struct embedded_file *file = embedded_files; file->path; file++)
        if (is_plugin_source(file))
            words_add(recipe, "%s", file->text);
}

static struct path file_of(const struct build *build, const char *name)
{
    return path_join(build->folder.text, name);
}

static pid_t start(const struct build *build, struct words *command, const char *log,
                   struct error *error)
{
    pid_t tool = tool_start(command, build->folder.text, log, false, error);
    words_destroy(command);
    return tool;
}

/* `tool` is 0 if it did not start. */
static bool finish(const struct build *build, pid_t tool, const char *log, const char *failure,
                   struct error *error)
{
    if (tool == 0)
        return false;
    switch (tool_wait(tool)) {
    case TOOL_SUCCEEDED:
        return true;
    case TOOL_INTERRUPTED:
        return error_set(error, "--rtl: the build was interrupted");
    default:
        aliases_print_log(build->cache->aliases, file_of(build, log).text, build->console->print);
        return error_set(error, "--rtl: %s; its messages are above", failure);
    }
}

static bool find_verilator_headers(struct build *build, struct error *error)
{
    struct words command = {0};
    words_add(&command, "%s", build->tools->verilator.text);
    words_add_split(&command, "--getenv VERILATOR_ROOT", " ");
    if (!finish(build, start(build, &command, "root.log", error), "root.log",
                "Verilator does not run", error))
        return false;

    /* Perl may warn of the locale first. */
    struct words lines = {0};
    char *text = scratch_read(file_of(build, "root.log").text);
    words_add_split(&lines, text ? text : "", "\n");
    build->verilator_headers =
        path_join(lines.count ? lines.items[lines.count - 1] : "", "include");
    words_destroy(&lines);
    free(text);
    return access(path_join(build->verilator_headers.text, "verilated.h").text, R_OK) == 0 ||
           error_set(error, "--rtl: Verilator's headers are not in '%s'; check VERILATOR_ROOT",
                     build->verilator_headers.text);
}

static bool verilate(const struct build *build, struct error *error)
{
    const struct design_request *request = build->cache->request;
    const struct aliases *aliases = build->cache->aliases;
    struct words command = {0};
    words_add(&command, "%s", build->tools->verilator.text);
    words_add_split(&command, VERILATOR_OPTIONS " --top-module", " ");
    words_add(&command, "%s", request->top);
    for (size_t i = 0; i < request->defines.count; i++)
        words_add(&command, "-D%s", request->defines.items[i]);
    for (size_t i = 0; i < request->parameters.count; i++)
        words_add(&command, "-G%s", request->parameters.items[i]);
    for (size_t i = 0; i < aliases->names.count; i++) {
        const char *name = aliases->names.items[i];
        if (i < aliases->file_count)
            words_add(&command, "%s", name);
        else
            words_add(&command, "-I%.*s", (int)strlen(name) - 1, name);
    }
    /* Newer versions print statistics on standard output. */
    pid_t tool = tool_start(&command, build->folder.text, "verilator.log", true, error);
    words_destroy(&command);
    if (finish(build, tool, "verilator.log", "Verilator refused the design", error))
        return true;

    char *log = scratch_read(file_of(build, "verilator.log").text);
    if (log && strstr(log, "Specified --top-module"))
        error_format(error, "--rtl: the files have no module %s; name the top one with --rtl-top",
                     request->top);
    free(log);
    return false;
}

static bool check_ports(const struct build *build, struct error *error)
{
    char *header = scratch_read(file_of(build, "model/Vdesign.h").text);
    bool fits = header ? port_check(header, build->cache->request->top, error)
                       : error_set(error, "--rtl: Verilator wrote no model");
    free(header);
    return fits;
}

/* Every instance would write the same file, and most of its edges would be lost. */
static bool check_no_dump(const struct build *build, struct error *error)
{
    char *header = scratch_read(file_of(build, "model/Vdesign__Syms.h").text);
    bool dumps = header && strstr(header, "_traceDumpOpen");
    free(header);
    return !dumps || error_set(error, "--rtl: the design calls $dumpvars or $dumpfile; put that "
                                      "within `ifndef VERILATOR, and use --wave instead");
}

static bool is_verilator_itself(const struct build *build, const char *path)
{
    const char *headers = build->verilator_headers.text;
    return strncmp(path, headers, strlen(headers)) == 0 ||
           strncmp(basename(path), "verilator_bin", strlen("verilator_bin")) == 0;
}

/* Each file that Verilator read has a line that starts with S and ends with its name in quotes. */
static bool list_sources(struct build *build, struct error *error)
{
    struct words lines = {0};
    char *text = scratch_read(file_of(build, "model/Vdesign__verFiles.dat").text);
    words_add_split(&lines, text ? text : "", "\n");
    for (size_t i = 0; i < lines.count; i++) {
        char *line = lines.items[i], *end = strrchr(line, '"');
        if (*line != 'S' || !end)
            continue;
        *end = '\0';
        const char *quote = strrchr(line, '"');
        if (quote && !is_verilator_itself(build, quote + 1))
            words_add(&build->sources, "%s", quote + 1);
    }
    bool is_whole = build->sources.count >= build->cache->aliases->file_count && !lines.exhausted &&
                    !build->sources.exhausted;
    words_destroy(&lines);
    free(text);
    return is_whole || error_set(error, "--rtl: Verilator did not list the files that it read");
}

static double seconds_of(struct timespec time)
{
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static double now_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return seconds_of(now);
}

/* The digest of a file that was saved meanwhile would name a design that was not built from it. */
static bool check_unchanged(const struct build *build, double since_seconds, struct error *error)
{
    bool is_unchanged = true;
    for (size_t i = 0; i < build->sources.count && is_unchanged; i++) {
        struct stat status;
        char *path = aliases_undo(build->cache->aliases, build->sources.items[i]);
        double saved_seconds = path && stat(path, &status) == 0 ? seconds_of(status.st_ctim) : 0;
        if (saved_seconds > since_seconds && saved_seconds <= now_seconds())
            is_unchanged =
                error_set(error, "--rtl: '%s' changed during the build; try again", path);
        free(path);
    }
    return is_unchanged;
}

static int is_cpp_file(const struct dirent *entry)
{
    const char *dot = strrchr(entry->d_name, '.');
    return dot && strcmp(dot, ".cpp") == 0;
}

static bool write_plugin(const struct build *build, struct error *error)
{
    struct dirent **files = NULL;
    struct words lines = {0};
    int count = scandir(file_of(build, "model").text, &files, is_cpp_file, alphasort);
    for (int i = 0; i < count; i++) {
        words_add(&lines, "#include \"%s\"", files[i]->d_name);
        free(files[i]);
    }
    free(files);
    bool written = scratch_write_lines(file_of(build, "verilated_design.inc").text, &lines, error);
    words_destroy(&lines);

    for (const struct embedded_file *file = embedded_files; file->path && written; file++)
        if (is_plugin_source(file))
            written = scratch_write(file_of(build, file->path).text, file->text, error);
    return written;
}

static pid_t start_compiler(const struct build *build, const char *options, const char *log,
                            struct error *error)
{
    struct words command = {0};
    for (size_t i = 0; i < build->tools->compiler.count; i++)
        words_add(&command, "%s", build->tools->compiler.items[i]);
    words_add_split(&command, COMPILER_OPTIONS, " ");
    words_add(&command, "-I%s", build->verilator_headers.text);
    words_add(&command, "-I%s/vltstd", build->verilator_headers.text);
    words_add_split(&command, options, " ");
    return start(build, &command, log, error);
}

static bool compile(const struct build *build, struct error *error)
{
    static const char failure[] = "the C++ compiler refused the verilated design";
    struct path own_runtime = file_of(build, "runtime.o");
    const char *kept_runtime = build->cache->runtime.text;
    bool has_runtime = access(kept_runtime, R_OK) == 0;

    pid_t runtime = has_runtime ? 0 : start_compiler(build, RUNTIME_OPTIONS, "runtime.log", error);
    if (!has_runtime && runtime == 0)
        return false;
    if (!finish(build, start_compiler(build, MODEL_OPTIONS, "model.log", error), "model.log",
                failure, error)) {
        if (runtime != 0)
            tool_stop(runtime);
        return false;
    }
    if (!has_runtime && !(finish(build, runtime, "runtime.log", failure, error) &&
                          scratch_move(own_runtime.text, kept_runtime, error)))
        return false;
    if (symlink(kept_runtime, own_runtime.text) != 0)
        return error_set(error, "cannot write '%s': %s", own_runtime.text, strerror(errno));
    return finish(build, start_compiler(build, LINKER_OPTIONS, "link.log", error), "link.log",
                  "the linker refused the design, which must not call C code through DPI", error);
}

static bool build_in_folder(struct build *build, struct cache_entry *entry, struct error *error)
{
    if (!aliases_make_links(build->cache->aliases, build->folder.text, error) ||
        !find_verilator_headers(build, error))
        return false;
    double start_seconds = now_seconds();
    if (!verilate(build, error) || !check_ports(build, error) || !check_no_dump(build, error) ||
        !list_sources(build, error))
        return false;
    *entry = cache_entry_for(build->cache, &build->sources);
    if (!check_unchanged(build, start_seconds, error))
        return false;

    /* Only the list of sources may have been out of date. */
    bool is_built = access(entry->library.text, R_OK) == 0 ||
                    (write_plugin(build, error) && compile(build, error) &&
                     scratch_move(file_of(build, "verilator.log").text, entry->log.text, error) &&
                     scratch_move(file_of(build, "design.so").text, entry->library.text, error));
    return is_built && cache_note_sources(build->cache, &build->sources, build->folder.text, error);
}

bool build_design(const struct cache *cache, const struct toolchain *tools,
                  const struct design_console *console, struct cache_entry *entry,
                  struct error *error)
{
    struct build build = {cache, tools, console, path_join(cache->folder.text, "work-XXXXXX")};
    if (!mkdtemp(build.folder.text))
        return error_set(error, "--rtl: cannot write in '%s': %s; " CACHE_ADVICE,
                         cache->folder.text, strerror(errno));
    bool is_built = build_in_folder(&build, entry, error);
    scratch_remove(build.folder.text);
    words_destroy(&build.sources);
    return is_built;
}
