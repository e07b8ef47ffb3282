/* Tests of the readers of text, numbers and INI files, and of output files. */
#include <stdlib.h>
#include <string.h>

#include "sim/base/shell.h"
#include "sim/base/svg.h"
#include "sim/base/text/ini_file.h"
#include "sim/base/text/number.h"
#include "tb/unit/suite.h"

#define BYTES(literal) literal, sizeof(literal) - 1

#define assert_says(error, phrase)                                                                 \
    ck_assert_msg(strstr((error).message, phrase), "'%s' lacks '%s'", (error).message, phrase)

/* Each line with a '|' after it, or a '~' if it had no ending; or the error. The caller frees it.
 */
static char *lines_of(const char *bytes, size_t size)
{
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    struct error error;
    struct text_reader *reader = text_reader_open_memory("in", bytes, size, &error);
    struct text_line line;
    enum text_status status;
    while ((status = text_reader_next(reader, &line, &error)) == TEXT_LINE)
        fprintf(stream, "%s%c", line.text, line.unterminated ? '~' : '|');
    fputs(status == TEXT_ERROR ? error.message : "", stream);
    text_reader_close(reader);
    fclose(stream);
    return text;
}

static const struct {
    const char *bytes;
    size_t size;
    const char *lines;
} saved_texts[] = {
    {BYTES(""), ""},
    {BYTES("a\n\nb"), "a||b~"},
    {BYTES("a\r\n\r\nb\r\n"), "a||b|"},
    {BYTES("a\r\rb\r"), "a||b|"},
    {BYTES("a\r\r\nb\r\r\n"), "a|b|"},
    {BYTES("\xEF\xBB\xBFx\n"), "x|"},
    {BYTES("\xFF\xFEx\0\r\0\n\0\xB5\0"), "x|\u00B5~"},
    {BYTES("\xFE\xFF\0x\0\n\xD8\x3D\xDE\x00"), "x|\U0001F600~"},
    {BYTES("x\0y\0\n\0"), "xy|"},
    {BYTES("\xFF\xFE\x3D\xD8x\0"), "\uFFFDx~"},
    {BYTES("caf\xE9 5 \x84s \x96\n"), "caf\u00E9 5 \u00B5s \u2013|"},
    {BYTES("\033[1;31mred\033[0m \033]0;title\ax\n"), "red x|"},
    {BYTES("x, \b\b!\n"), "x!|"},
    {BYTES("x\xC2\xA0y\xE2\x80\x8Bz\n"), "x yz|"},
    {BYTES("padded line\n\0\0\0\0"), "padded line|"},
    {BYTES("lost 12\0\0\0"
           "34 here\n"),
     "lost 12\uFFFD34 here|"},
    {BYTES("\xFF\xFE\0\0x\0\0\0"), "in is in UTF-32; save it as UTF-8"},
    {BYTES("\x1F\x8B\x08"), "in is compressed; unpack it first"},
};

START_TEST(text_as_people_save_it)
{
    for (size_t i = 0; i < COUNT_OF(saved_texts); i++) {
        char *lines = lines_of(saved_texts[i].bytes, saved_texts[i].size);
        ck_assert_str_eq(lines, saved_texts[i].lines);
        free(lines);
    }
}
END_TEST

/* The reader takes 64 KiB at a time. */
START_TEST(endings_and_characters_may_straddle_two_reads)
{
    static char bytes[65536 + 16];
    for (size_t at = 65536 - 8; at <= 65536; at++) {
        memset(bytes, 'a', at);
        memcpy(bytes + at, BYTES("\u00B5\r\nb"));
        char *lines = lines_of(bytes, at + 5);
        ck_assert_str_eq(lines + at, "\u00B5|b~");
        free(lines);

        size_t units = at / 2;
        for (size_t i = 0; i < units; i++)
            memcpy(bytes + 2 * i, "a", 2);
        memcpy(bytes + 2 * units, BYTES("\x3D\xD8\x00\xDE\r\0\n\0b\0"));
        lines = lines_of(bytes, 2 * units + 10);
        ck_assert_str_eq(lines + units, "\U0001F600|b~");
        free(lines);
    }
}
END_TEST

START_TEST(a_long_line_is_whole_or_refused)
{
    static char bytes[TEXT_LINE_BYTES_MAX + 2];
    memset(bytes, 0xE9, sizeof(bytes)); /* each becomes two bytes */
    bytes[0] = '\n';
    char *lines = lines_of(bytes, sizeof(bytes) - 1);
    ck_assert_uint_eq(strlen(lines), 2 * TEXT_LINE_BYTES_MAX + 2);
    free(lines);
    lines = lines_of(bytes, sizeof(bytes));
    ck_assert_ptr_nonnull(strstr(lines, "in:2: the line is longer than the limit"));
    free(lines);
}
END_TEST

static bool read_ini(const char *text, struct ini_file *file, struct error *error)
{
    struct text_reader *reader = text_reader_open_memory("in", text, strlen(text), error);
    bool is_read = ini_file_read(file, reader, error);
    text_reader_close(reader);
    return is_read;
}

START_TEST(ini_entries_know_their_lines)
{
    static const struct {
        const char *key, *value;
        unsigned line;
    } expected[] = {
        {NULL, NULL, 2},   {"mode", "8", 3},           {"path", "a #1;b", 5},
        {"sum", "1;2", 6}, {"c", "{\n.xb = 2,\n}", 7}, {"empty", "", 10},
    };
    struct ini_file file;
    struct error error;
    ck_assert(read_ini("; note\n[ Channel   4 ] # note\n   MODE: 8 ; note\n\npath = \"a #1;b\"\n"
                       "sum=1;2\nc = {\n  .xb = 2,\n}\nempty =",
                       &file, &error));
    ck_assert_uint_eq(file.count, COUNT_OF(expected));
    for (size_t i = 0; i < file.count; i++) {
        ck_assert_str_eq(file.entries[i].section, "channel 4");
        ck_assert_pstr_eq(file.entries[i].key, expected[i].key);
        ck_assert_pstr_eq(file.entries[i].value, expected[i].value);
        ck_assert_uint_eq(file.entries[i].line, expected[i].line);
    }
    ini_file_destroy(&file);
}
END_TEST

/* inih's own buffer holds 200 bytes. */
START_TEST(ini_values_are_whole_at_any_length)
{
    static char text[100100];
    for (int length = 180; length <= 50000; length = length < 220 ? length + 1 : length * 3) {
        struct ini_file file;
        struct error error;
        sprintf(text, "key = %0*d\nspaced = %*d\n", length, 7, length, 7);
        ck_assert(read_ini(text, &file, &error));
        ck_assert_uint_eq(file.count, 2);
        ck_assert_int_eq((int)strlen(file.entries[0].value), length);
        ck_assert_str_eq(file.entries[1].value, "7");
        ini_file_destroy(&file);
    }
}
END_TEST

START_TEST(ini_mistakes_name_their_line)
{
    static char long_key[400], many[INI_ENTRIES_MAX * 8];
    sprintf(long_key, "%0300d = 1", 0);
    for (int i = 0, at = 0; i <= INI_ENTRIES_MAX; i++)
        at += sprintf(many + at, "%d=\n", i);
    const char *const cases[][2] = {
        {"a = 1\n\nA = 2", "in:3: 'a' is given twice, first on line 1"},
        {"[s]\n[t]\n[S]", "in:3: [s] is given twice"},
        {"[s]\nwords", "in:2: 'words' is neither"},
        {"= 1", "in:1: '= 1' is neither"},
        {"[s", "is not a [section]"},
        {"[s] a = 1", "a line of its own"},
        {"[0123456789012345678901234567890123456789012345678]", "1 to 48 characters"},
        {"\na = {\n.xb = 2", "in:2: the '{' in 'a' has no '}'"},
        {long_key, "is neither"},
        {many, "in:4097: the file has more than the limit"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct ini_file file;
        struct error error;
        ck_assert(!read_ini(cases[i][0], &file, &error));
        assert_says(error, cases[i][1]);
    }
}
END_TEST

/* The compiler gives the expected value. */
#define AS_IN_C(expression)                                                                        \
    {                                                                                              \
#expression, (expression)                                                                  \
    }
#pragma GCC diagnostic ignored "-Wparentheses"

START_TEST(expressions_mean_what_they_do_in_c)
{
    static const struct {
        const char *text;
        int64_t value;
    } cases[] = {
        AS_IN_C(1 + 2 * 3),
        AS_IN_C((1 + 2) * 3),
        AS_IN_C(20 - 6 - 4),
        AS_IN_C(100 / 7 * 7),
        AS_IN_C(-7 / 2),
        AS_IN_C(-7 % 4),
        AS_IN_C(1 << 4 + 1),
        AS_IN_C(6 | 9 & 12 ^ 5),
        AS_IN_C(~15 & 1000),
        AS_IN_C(- -3),
        AS_IN_C(~0u),
        AS_IN_C(0xFFFFFFE0 >> 4),
        AS_IN_C((int)0xFFFFFFE0),
        AS_IN_C((uint32_t)-2),
        AS_IN_C(-32u / 2),
        AS_IN_C(0x7fULL * 1000000),
        AS_IN_C(007),
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        int64_t value;
        struct error error;
        ck_assert(number_parse_integer(cases[i].text, INT64_MIN, INT64_MAX, &value, &error));
        ck_assert_msg(value == cases[i].value, "%s", cases[i].text);
    }

    static const char *const refusals[][2] = {
        {"1 << 63", "cannot shift"}, {"1 << 62 << 1", "overflows"}, {"5 % 0", "division by zero"},
        {"(1", "')' is missing"},    {"1 +", "number is missing"},  {"1 2", "unexpected '2'"},
        {"0x", "not a number"},      {"1e3", "hex needs 0x"},       {"101", "use 0 to 100"},
    };
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        int64_t value;
        struct error error;
        ck_assert(!number_parse_integer(refusals[i][0], 0, 100, &value, &error));
        assert_says(error, refusals[i][1]);
    }
}
END_TEST

START_TEST(quantities_take_units)
{
    struct error error;
    uint64_t value;
    ck_assert(number_parse_bytes("1.5 MiB", 1, UINT64_MAX, &value, &error) && value == 1572864);
    ck_assert(number_parse_bytes("2MB", 1, UINT64_MAX, &value, &error) && value == 2000000);
    ck_assert(number_parse_bytes("0x10K", 1, UINT64_MAX, &value, &error) && value == 16384);
    ck_assert(number_parse_bytes("720*480", 1, UINT64_MAX, &value, &error) && value == 345600);
    ck_assert(number_parse_time("2.5\u00B5s", &value, &error) && value == 2500000);
    ck_assert(number_parse_time("0", &value, &error) && value == 0);
    static const char *const bad[] = {"", "-1K", "0.1K", "1,5M", "infK", "nan", "1e30G", "4 pages"};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        ck_assert_msg(!number_parse_bytes(bad[i], 0, UINT64_MAX, &value, &error), "%s", bad[i]);
    ck_assert(!number_parse_time("5", &value, &error) &&
              !number_parse_time("-1us", &value, &error));

    double decimal;
    ck_assert(number_parse_decimal(" 18.25 ", 0, 100, &decimal, &error) && decimal == 18.25);
    ck_assert(!number_parse_decimal("18,25", 0, 100, &decimal, &error));
    assert_says(error, "no comma");

    uint32_t address, bytes;
    ck_assert(number_parse_range("(0x100+2)+4K", &address, &bytes, &error));
    ck_assert(address == 0x102 && bytes == 4096);
    ck_assert(!number_parse_range("1+2+3", &address, &bytes, &error));
    ck_assert(!number_parse_range("0xFFFFFFFF+2", &address, &bytes, &error));
}
END_TEST

START_TEST(a_users_text_stays_text)
{
    char text[128] = "";
    FILE *stream = fmemopen(text, sizeof(text), "w");
    svg_escaped(stream, "<a b=\"&\">\x01\xE9");
    fclose(stream);
    ck_assert_str_eq(text, "&#60;a b=&#34;&#38;&#34;&#62; \u00E9");

    static const char *const words[][2] = {
        {"xb=16,yb=1", "xb=16,yb=1"}, {"", "''"}, {"$a b", "'$a b'"}, {"it's", "'it'\\''s'"}};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        char *quoted = shell_quote(words[i][0]);
        ck_assert_str_eq(quoted, words[i][1]);
        free(quoted);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("io");
    TCase *tests = tcase_create("io");
    tcase_set_timeout(tests, 60);
    tcase_add_test(tests, text_as_people_save_it);
    tcase_add_test(tests, endings_and_characters_may_straddle_two_reads);
    tcase_add_test(tests, a_long_line_is_whole_or_refused);
    tcase_add_test(tests, ini_entries_know_their_lines);
    tcase_add_test(tests, ini_values_are_whole_at_any_length);
    tcase_add_test(tests, ini_mistakes_name_their_line);
    tcase_add_test(tests, expressions_mean_what_they_do_in_c);
    tcase_add_test(tests, quantities_take_units);
    tcase_add_test(tests, a_users_text_stays_text);
    suite_add_tcase(suite, tests);
    return suite;
}
