/* Works out the digests that name a design's files in the cache. */
#include "sim/tools/design/cache.h"

#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#define DIGEST_DIGITS 32
#define SOURCES_NAME  "sources"

static void add_text(SHA2_CTX *sum, const char *text)
{
    text = text ? text : "";
    SHA256Update(sum, (const uint8_t *)text, strlen(text) + 1);
}

static void add_words(SHA2_CTX *sum, const struct words *words)
{
    for (size_t i = 0; i < words->count; i++)
        add_text(sum, words->items[i]);
    add_text(sum, "\n");
}

/* Empty if there is no such file. */
static struct digest content_of(const char *path)
{
    struct stat status;
    struct digest content;
    bool is_file = path && stat(path, &status) == 0 && S_ISREG(status.st_mode);
    return is_file && SHA256File(path, content.text) ? content : (struct digest){""};
}

/* Reading a compiler, or asking it for its version, would take much of a cached start. */
static void add_program(SHA2_CTX *sum, const char *path)
{
    struct stat status = {0};
    stat(path, &status);
    const int64_t facts[] = {status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
    add_text(sum, path);
    SHA256Update(sum, (const uint8_t *)facts, sizeof(facts));
}

static struct digest digest_of(SHA2_CTX sum)
{
    struct digest digest;
    SHA256End(&sum, digest.text);
    digest.text[DIGEST_DIGITS] = '\0';
    return digest;
}

static void add_tools(SHA2_CTX *sum, const struct toolchain *tools)
{
    struct utsname host = {0};
    uname(&host);
    add_text(sum, host.machine);
    add_text(sum, getenv("VERILATOR_ROOT"));
    add_program(sum, tools->verilator.text);
    add_program(sum, tools->compiler.items[0]);
    add_words(sum, &tools->compiler);
}

static void add_options(SHA2_CTX *sum, const struct design_request *request)
{
    add_text(sum, request->top);
    add_words(sum, &request->defines);
    add_words(sum, &request->parameters);
}

/* As the XDG Base Directory Specification says, a relative path counts as none. */
static bool find_root(struct path *root, struct error *error)
{
    const char *chosen = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
    const struct passwd *user = home && *home == '/' ? NULL : getpwuid(getuid());
    if (user)
        home = user->pw_dir;
    if (chosen && *chosen == '/')
        *root = path_join(chosen, "edmacsim/rtl");
    else if (home && *home == '/')
        *root = path_join(home, ".cache/edmacsim/rtl");
    else
        *root = (struct path){""};
    return *root->text ||
           error_set(error, "--rtl needs a cache folder; set XDG_CACHE_HOME to a full path");
}

static struct path path_of(const char *folder, const char *start, struct digest digest,
                           const char *ending)
{
    char name[NAME_MAX];
    snprintf(name, sizeof(name), "%s%s%s", start, digest.text, ending);
    return path_join(folder, name);
}

bool cache_open(struct cache *cache, const struct design_request *request,
                const struct aliases *aliases, const struct toolchain *tools,
                const struct words *recipe, struct error *error)
{
    struct path root;
    if (!find_root(&root, error))
        return false;
    *cache = (struct cache){request, aliases};

    SHA2_CTX sum;
    SHA256Init(&sum);
    add_words(&sum, recipe);
    add_tools(&sum, tools);
    cache->runtime = path_of(root.text, "runtime-", digest_of(sum), ".o");

    add_options(&sum, request);
    for (size_t i = 0; i < aliases->file_count; i++) {
        add_text(&sum, aliases->names.items[i]);
        add_text(&sum, content_of(aliases->paths.items[i]).text);
    }
    cache->folder = path_of(root.text, "", digest_of(sum), "");
    return true;
}

/*
 * A new file can hide one that Verilator found in a later folder, or with a later ending. This
 * adds which of those rivals exist. `source` is like "edmacsim-folder-1/sub/name.vh".
 */
static void add_rivals(SHA2_CTX *sum, const struct aliases *aliases, const char *source)
{
    const char *slash = strchr(source, '/');
    if (!slash || slash == source)
        return;
    const char *name = slash + 1, *dot = strrchr(name, '.');
    int stem_length = (int)(dot ? (size_t)(dot - name) : strlen(name));
    const char *const endings[] = {name + stem_length, "", ".v", ".sv"};

    for (size_t folder = aliases->file_count; folder < aliases->paths.count; folder++) {
        for (size_t i = 0; i < COUNT_OF(endings); i++) {
            struct path rival;
            struct stat status;
            snprintf(rival.text, sizeof(rival.text), "%s%.*s%s", aliases->paths.items[folder],
                     stem_length, name, endings[i]);
            add_text(sum, stat(rival.text, &status) == 0 && S_ISREG(status.st_mode) ? "+" : "-");
        }
    }
}

static int compare_digests(const void *one, const void *other)
{
    return strcmp(*(char *const *)one, *(char *const *)other);
}

/* The same sources give the same digest, wherever they are and however they were found. */
static struct digest design_digest(const struct design_request *request, struct words *contents)
{
    SHA2_CTX sum;
    SHA256Init(&sum);
    add_options(&sum, request);
    if (contents->count > 0)
        qsort(contents->items, contents->count, sizeof(*contents->items), compare_digests);
    add_words(&sum, contents);
    return digest_of(sum);
}

struct cache_entry cache_entry_for(const struct cache *cache, const struct words *sources)
{
    struct words contents = {0};
    SHA2_CTX sum;
    SHA256Init(&sum);
    for (size_t i = 0; i < sources->count; i++) {
        char *path = aliases_undo(cache->aliases, sources->items[i]);
        struct digest content = content_of(path);
        free(path);
        add_text(&sum, content.text);
        /* Verilator 5.006 also lists a name as far as its first space, and that is no file. */
        if (*content.text)
            words_add(&contents, "%s", content.text);
        add_rivals(&sum, cache->aliases, sources->items[i]);
    }
    add_words(&sum, sources);

    struct cache_entry entry = {
        path_of(cache->folder.text, "", digest_of(sum), ".so"),
        path_of(cache->folder.text, "", digest_of(sum), ".log"),
        design_digest(cache->request, &contents),
    };
    words_destroy(&contents);
    return entry;
}

bool cache_find(const struct cache *cache, struct cache_entry *entry)
{
    struct words sources = {0};
    char *list = scratch_read(path_join(cache->folder.text, SOURCES_NAME).text);
    if (!list)
        return false;
    words_add_split(&sources, list, "\n");
    *entry = cache_entry_for(cache, &sources);
    words_destroy(&sources);
    free(list);
    return access(entry->library.text, R_OK) == 0;
}

bool cache_note_sources(const struct cache *cache, const struct words *sources, const char *work,
                        struct error *error)
{
    struct path draft = path_join(work, SOURCES_NAME);
    return scratch_write_lines(draft.text, sources, error) &&
           scratch_move(draft.text, path_join(cache->folder.text, SOURCES_NAME).text, error);
}
