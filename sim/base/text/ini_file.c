/*
 * inih reads lines into a small buffer, and its settings are global. So it is shown the head of one
 * line at a time, and the value is taken from the whole line, at the place where inih found it.
 */
#include "sim/base/text/ini_file.h"

#include <ctype.h>
#include <ini.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/text/expression.h"

#define NAME_LENGTH_MAX 48 /* inih cuts a section's name at 49 */

struct line_parse {
    const char *text;
    unsigned lines_fed;
    const char *buffer; /* inih's copy of the head of `text` */
    char name[INI_MAX_LINE];
    const char *value; /* within `text`; NULL for a header */
};

/* inih reports a section only with a key, so a header is followed by an empty one. */
static char *feed_line(char *buffer, int size, void *context)
{
    struct line_parse *parse = context;
    if (parse->lines_fed++ > (parse->text[0] == '['))
        return NULL;
    snprintf(buffer, (size_t)size, "%s", parse->lines_fed == 1 ? parse->text : "=");
    parse->buffer = buffer;
    return buffer;
}

static void copy_name(char name[INI_MAX_LINE], const char *text)
{
    size_t length = 0;
    for (text = skip_spaces(text); *skip_spaces(text) && length + 1 < INI_MAX_LINE;) {
        bool is_space = skip_spaces(text) > text;
        name[length++] = (char)(is_space ? ' ' : tolower((unsigned char)*text));
        text = is_space ? skip_spaces(text) : text + 1;
    }
    name[length] = '\0';
}

static int take_pair(void *context, const char *section, const char *key, const char *value)
{
    struct line_parse *parse = context;
    bool is_header = parse->text[0] == '[';
    copy_name(parse->name, is_header ? section : key);
    if (!is_header)
        parse->value = skip_spaces(parse->text + (value - parse->buffer));
    return strlen(section) <= NAME_LENGTH_MAX && parse->name[0];
}

/* Also drops the spaces at both ends. */
static char *strip_comment(char *text)
{
    text += strspn(text, " \t");
    char *end = text;
    for (bool quoted = false; *end; end++) {
        quoted = *end == '"' ? !quoted && strchr(end + 1, '"') : quoted;
        if (!quoted && (*end == ';' || *end == '#') && (end == text || isblank(end[-1] & 0xFF)))
            break;
    }
    while (end > text && isblank(end[-1] & 0xFF))
        end--;
    *end = '\0';
    return text;
}

static bool parse_line(struct line_parse *parse, struct error *error)
{
    const char *text = parse->text;
    bool parsed = ini_parse_stream(feed_line, parse, take_pair, parse) == 0 && parse->name[0];
    if (text[0] != '[')
        return parsed || error_set(error, "'%s' is neither 'key = value' nor a [section]",
                                   excerpt_of(text).text);
    if (!parsed)
        return error_set(error, "'%s' is not a [section] with a name of 1 to %d characters",
                         excerpt_of(text).text, NAME_LENGTH_MAX);
    const char *rest = skip_spaces(strchr(text, ']') + 1);
    return !*rest || *rest == ';' || *rest == '#' ||
           error_set(error, "'%s' follows [%s]; put it on a line of its own", excerpt_of(rest).text,
                     parse->name);
}

static bool check_new(const struct ini_file *file, const char *section, const char *key,
                      struct error *error)
{
    if (file->count == INI_ENTRIES_MAX)
        return error_set(error, "the file has more than the limit of %d entries", INI_ENTRIES_MAX);
    for (size_t i = 0; i < file->count; i++) {
        const struct ini_entry *old = &file->entries[i];
        if (strcmp(old->section, section) != 0)
            continue;
        if (!key)
            return error_set(error, "[%s] is given twice, first on line %u; join the two", section,
                             old->line);
        if (old->key && strcmp(old->key, key) == 0)
            return error_set(error, "'%s' is given twice, first on line %u; keep one", key,
                             old->line);
    }
    return true;
}

static char *copy_unquoted(const char *value)
{
    size_t length = strlen(value);
    bool quoted = value[0] == '"' && strchr(value + 1, '"') == value + length - 1;
    return quoted ? strndup(value + 1, length - 2) : strdup(value);
}

static bool add_entry(struct ini_file *file, const char *text, unsigned line, struct error *error)
{
    struct line_parse parse = {.text = text};
    if (!parse_line(&parse, error))
        return false;
    const char *current = file->count > 0 ? file->entries[file->count - 1].section : "";
    const char *section = parse.value ? current : parse.name;
    if (!check_new(file, section, parse.value ? parse.name : NULL, error))
        return false;

    struct ini_entry *entries = reallocarray(file->entries, file->count + 1, sizeof(*entries));
    if (!entries)
        return error_set(error, "out of memory");
    file->entries = entries;
    struct ini_entry *entry = &entries[file->count++];
    *entry = (struct ini_entry){.section = strdup(section), .line = line};
    if (parse.value) {
        entry->key = strdup(parse.name);
        entry->value = copy_unquoted(parse.value);
    }
    return (entry->section && (!parse.value || (entry->key && entry->value))) ||
           error_set(error, "out of memory");
}

/* Joins the lines of a C initialiser to the value that opened it. */
static bool read_to_closing_brace(struct ini_entry *entry, struct text_reader *reader,
                                  struct error *error)
{
    if (!entry->value || !strchr(entry->value, '{') || strchr(entry->value, '}'))
        return true;
    size_t length = strlen(entry->value);
    for (;;) {
        struct text_line line;
        enum text_status status = text_reader_next(reader, &line, error);
        if (status == TEXT_ERROR)
            return false;
        if (status == TEXT_END || length + line.length > TEXT_LINE_BYTES_MAX)
            return error_set(error, "%s:%u: the '{' in '%s' has no '}'", text_reader_name(reader),
                             entry->line, entry->key);
        const char *text = strip_comment(line.text);
        char *longer = realloc(entry->value, length + strlen(text) + 2);
        if (!longer)
            return error_set(error, "out of memory");
        entry->value = longer;
        length += (size_t)sprintf(longer + length, "\n%s", text);
        if (strchr(text, '}'))
            return true;
    }
}

static bool read_entries(struct ini_file *file, struct text_reader *reader, struct error *error)
{
    struct text_line line;
    enum text_status status;
    while ((status = text_reader_next(reader, &line, error)) == TEXT_LINE) {
        const char *text = strip_comment(line.text);
        if (!*text)
            continue;
        if (!add_entry(file, text, (unsigned)line.number, error))
            return error_at(error, "%s:%" PRIu64, file->name, line.number);
        if (!read_to_closing_brace(&file->entries[file->count - 1], reader, error))
            return false;
    }
    return status == TEXT_END;
}

bool ini_file_read(struct ini_file *file, struct text_reader *reader, struct error *error)
{
    *file = (struct ini_file){.name = strdup(text_reader_name(reader))};
    if (!file->name)
        return error_set(error, "out of memory");
    if (read_entries(file, reader, error))
        return true;
    ini_file_destroy(file);
    return false;
}

void ini_file_destroy(struct ini_file *file)
{
    for (size_t i = 0; i < file->count; i++) {
        free(file->entries[i].section);
        free(file->entries[i].key);
        free(file->entries[i].value);
    }
    free(file->entries);
    free(file->name);
    *file = (struct ini_file){0};
}

/* An empty file has no list, and C forbids adding even 0 to NULL. */
const struct ini_entry *ini_file_end(const struct ini_file *file)
{
    return file->count > 0 ? file->entries + file->count : file->entries;
}
