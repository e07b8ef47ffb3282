/* Matches a typed name to a built-in camera. */
#include "sim/input/profile/camera_names.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "sim/base/remarks.h"
#include "sim/base/suggest.h"
#include "sim/base/text/ini_file.h"

#define TYPED_NAME_SIZE 64

struct plain_name {
    char text[TYPED_NAME_SIZE];
};

static void drop_prefix(char *text, const char *prefix)
{
    size_t length = strlen(prefix);
    if (strncmp(text, prefix, length) == 0)
        memmove(text, text + length, strlen(text + length) + 1);
}

/* Magic Lantern's ports have names such as 5D3.113. */
static void drop_firmware_version(char *text)
{
    char *dot = strrchr(text, '.');
    if (dot && strlen(dot + 1) == 3 && strspn(dot + 1, "0123456789") == 3)
        *dot = '\0';
}

/* "markiii", "mk3" and "iii" at the end all become "3". */
static void shorten_mark(char *text)
{
    static const char *const numerals[][2] = {{"iii", "3"}, {"ii", "2"}, {"iv", "4"}};
    size_t length = strlen(text);
    for (size_t i = 0; i < COUNT_OF(numerals); i++) {
        size_t letters = strlen(numerals[i][0]);
        if (length > letters && strcmp(text + length - letters, numerals[i][0]) == 0) {
            memcpy(text + length - letters, numerals[i][1], 2);
            break;
        }
    }
    for (char *at = text; *at; at++) {
        drop_prefix(at + 1, "mark");
        drop_prefix(at + 1, "mk");
    }
}

/* The spelling in which two names of one camera are equal. Empty for a text that is too long. */
static struct plain_name plain_name_of(const char *name, size_t length)
{
    struct plain_name plain = {""};
    char *end = plain.text;
    for (size_t i = 0; i < length && length < TYPED_NAME_SIZE; i++)
        if (!strchr(" \t-_", name[i]))
            *end++ = (char)tolower((unsigned char)name[i]);
    drop_firmware_version(plain.text);
    drop_prefix(plain.text, "canon");
    drop_prefix(plain.text, "eos");
    drop_prefix(plain.text, "rebel");
    shorten_mark(plain.text);
    return plain;
}

static bool list_has(const char *list, const struct plain_name *wanted)
{
    for (const char *at = list; *at; at += strspn(at, ",")) {
        size_t length = strcspn(at, ",");
        if (strcmp(plain_name_of(at, length).text, wanted->text) == 0)
            return true;
        at += length;
    }
    return false;
}

static bool has_other_name(const struct embedded_file *file, const struct plain_name *wanted)
{
    struct error unused;
    struct ini_file ini;
    bool found = false;
    if (!builtin_read(file, &ini, &unused))
        return false;
    for (const struct ini_entry *entry = ini.entries; entry < ini.entries + ini.count; entry++)
        found |= entry->key && strcmp(entry->key, OTHER_NAMES_KEY) == 0 &&
                 list_has(entry->value, wanted);
    ini_file_destroy(&ini);
    return found;
}

static const struct embedded_file *find_loosely(const char *name)
{
    struct plain_name wanted = plain_name_of(name, strlen(name));
    const struct embedded_file *file;
    for (size_t n = 0; wanted.text[0] && (file = builtin_nth(BUILTIN_CAMERA, n)); n++) {
        char own[BUILTIN_NAME_SIZE];
        builtin_name(file, own);
        if (list_has(own, &wanted) || has_other_name(file, &wanted))
            return file;
    }
    return NULL;
}

/* "edmacsim profile 6d > 6d" finds an empty file. */
static bool is_filled_file(const char *path)
{
    struct stat status;
    return path && stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0;
}

/* A script from before a name was added may use a file of that name. */
static bool yields_to_file(const char *name, const char *path)
{
    static const char *const released[] = {"40d", "5d2", "60d", "5d3", "70d", "700d"};
    for (size_t i = 0; i < COUNT_OF(released); i++)
        if (strcasecmp(name, released[i]) == 0)
            return false;
    return is_filled_file(path);
}

const struct embedded_file *camera_named(const char *name, const char *path)
{
    const struct embedded_file *file = builtin_find(BUILTIN_ALTERNATIVE, name);
    if (file || (file = builtin_find(BUILTIN_RETIRED, name)) || yields_to_file(name, path))
        return file;
    file = builtin_find(BUILTIN_CAMERA, name);
    return file ? file : find_loosely(name);
}

void camera_remark_hidden_file(const char *name, const char *path)
{
    if (is_filled_file(path) && camera_named(name, path))
        remark("ambiguous",
               "%s means the built-in profile, so the file of that name is not read. For the file, "
               "write ./%s",
               name, name);
}

/* Of two that are equally near, one of the same length is the likelier: 750d for 760d, not 60d. */
static bool find_nearest(const char *name, char nearest[BUILTIN_NAME_SIZE])
{
    struct plain_name typed = plain_name_of(name, strlen(name));
    size_t least = SIZE_MAX;
    const struct embedded_file *file;
    for (size_t n = 0; typed.text[0] && (file = builtin_nth(BUILTIN_CAMERA, n)); n++) {
        char own[BUILTIN_NAME_SIZE];
        builtin_name(file, own);
        struct plain_name plain = plain_name_of(own, strlen(own));
        struct suggestion suggestion = {.typed = typed.text};
        suggestion_offer(&suggestion, plain.text);
        size_t cost = 4 * suggestion.distance +
                      2 * (size_t)(strlen(plain.text) != strlen(typed.text)) +
                      (plain.text[0] != typed.text[0]);
        if (suggestion.best && cost < least) {
            least = cost;
            builtin_name(file, nearest);
        }
    }
    return least != SIZE_MAX;
}

bool camera_refuse_name(const char *name, const char *fault, struct error *error)
{
    char names[BUILTIN_LIST_SIZE], nearest[BUILTIN_NAME_SIZE], hint[BUILTIN_NAME_SIZE + 40] = "";
    if (find_nearest(name, nearest))
        snprintf(hint, sizeof hint, "; the nearest known name is %s", nearest);
    builtin_list(BUILTIN_CAMERA, names);
    return error_set(error,
                     "'%s' %s%s.\nThe cameras are %s.\nFor another camera, write a profile with "
                     "'base = NAME' under [profile], where NAME is the camera most like it",
                     name, fault, hint, names);
}
