/* The community's notation: what is printed reads back, with and without the formatter's quirk. */
#include <string.h>

#include "sim/base/random.h"
#include "sim/input/geometry/notation.h"
#include "sim/input/geometry/notation_parser.h"
#include "tb/unit/suite.h"

#define GEOMETRIES 10000
#define PATH_BYTES 2048
#define DIGIC      5

struct path {
    size_t bytes;
    int64_t end;
    int64_t offsets[PATH_BYTES];
};

/* The transfer rules as three loops, which share nothing with the code under test. */
static void walk(const struct geometry *fields, struct path *path)
{
    int64_t at = 0;
    path->bytes = 0;
    for (uint32_t row = 0; row <= fields->yn; row++) {
        uint32_t last_line = row < fields->yn ? fields->ya : fields->yb;
        int32_t off2 = row < fields->yn ? fields->off2a : fields->off2b;
        for (uint32_t tile = 0; tile <= fields->xn; tile++) {
            bool is_last = tile == fields->xn;
            for (uint32_t line = 0; line <= last_line; line++) {
                for (uint32_t i = 0; i < (is_last ? fields->xb : fields->xa); i++)
                    path->offsets[path->bytes++ % PATH_BYTES] = at++;
                if (line < last_line)
                    at += is_last ? fields->off1b : fields->off1a;
                else
                    at += is_last ? fields->off3 : off2;
            }
        }
    }
    path->end = at;
}

/* Few values, so that fields are often equal or 0: that is when the text merges or omits parts. */
static struct geometry random_geometry(struct random *random)
{
    static const uint32_t widths[] = {0, 2, 4, 4, 6, 3}, counts[] = {0, 0, 1, 1, 2, 4};
    static const int32_t skips[] = {0, 0, 0, 8, 8, -4, 12, 400000};
    struct geometry fields = {0};
    while (geometry_bytes(&fields) == 0) {
        fields.xa = widths[random_below(random, 6)];
        fields.xb = widths[random_below(random, 5)];
        uint32_t *const count_fields[] = {&fields.xn, &fields.ya, &fields.yb, &fields.yn};
        for (size_t i = 0; i < COUNT_OF(count_fields); i++)
            *count_fields[i] = counts[random_below(random, 6)];
    }
    int32_t *const offsets[] = {&fields.off1a, &fields.off1b, &fields.off2a, &fields.off2b,
                                &fields.off3};
    for (size_t i = 0; i < COUNT_OF(offsets); i++)
        *offsets[i] = skips[random_below(random, i < 2 ? 7 : 8)];
    return fields;
}

static bool same_bytes(const struct path *a, const struct path *b)
{
    return a->bytes == b->bytes && memcmp(a->offsets, b->offsets, a->bytes * sizeof(int64_t)) == 0;
}

/* Each reading moves the same bytes in the same order, and one ends where the geometry does. */
static bool reads_back(const struct geometry *geometry, const char *text)
{
    static struct path truth, read;
    struct error error;
    struct geometry typed;
    struct notation_readings readings;
    if (!geometry_parse(text, DIGIC, &typed, &error) ||
        !notation_read(&text, DIGIC, &readings, &error) || *text)
        return false;
    walk(geometry, &truth);
    walk(&typed, &read);
    int64_t typed_end = read.end;
    bool is_same = same_bytes(&truth, &read), has_end = false;
    for (int i = 0; i < readings.count; i++) {
        struct geometry reading = fields_truncated(&readings.of[i]);
        walk(&reading, &read);
        is_same &= same_bytes(&truth, &read) && fields_fit(&readings.of[i], DIGIC) &&
                   read.end == typed_end + i * readings.of[0].end_doubt_bytes;
        has_end |= read.end == truth.end;
    }
    return is_same && has_end;
}

START_TEST(random_geometries_read_back_with_and_without_the_quirk)
{
    struct random random = {14};
    int quirks = 0;
    for (int i = 0; i < GEOMETRIES; i++) {
        struct geometry geometry = random_geometry(&random);
        struct geometry_text texts[] = {geometry_notation(&geometry),
                                        notation_with_quirk(&geometry)};
        quirks += strcmp(texts[0].text, texts[1].text) != 0;
        for (size_t n = 0; n < COUNT_OF(texts); n++)
            if (!reads_back(&geometry, texts[n].text))
                ck_abort_msg("%s printed as %s", geometry_format(&geometry).text, texts[n].text);
    }
    ck_assert_int_gt(quirks, GEOMETRIES / 10);
}
END_TEST

START_TEST(the_property_can_fail)
{
    const struct geometry crop = {.xb = 4, .yb = 2, .off1b = 8};
    ck_assert(reads_back(&crop, "(4, skip 8) x 3"));
    ck_assert(!reads_back(&crop, "(4, skip 6) x 3"));
    ck_assert(!reads_back(&crop, "(4, skip 8) x 2, 4, skip 2, 2"));
    ck_assert(!reads_back(&(struct geometry){.xb = 4, .yb = 2, .off3 = 8}, "4x3"));
}
END_TEST

static const struct {
    const char *text, *likelier, *other;
} examples[] = {
    {"720x480", "xb=720,yb=479", NULL},
    {"36, 38", "xa=36,xb=38,xn=1", NULL},
    {"(720, skip 240) x 480", "xb=720,yb=479,off1b=240", "xb=720,yb=479,off1b=240,off3=240"},
    {"720, skip 240", "xb=720,off3=240", "xb=720,off1b=240"},
    {"(64x6, (64, skip 16) x 5, 64) x 2, 64x3, (64, skip 16) x 3",
     "xa=64,xb=64,xn=1,ya=5,yb=2,yn=2,off1b=16", NULL},
    {"(72, skip 2) x 10, 72, skip 6", "xb=72,yb=10,off1b=2,off3=6",
     "xa=72,xb=72,xn=10,off1b=6,off2b=2"},
    {"((64, skip 8) x 3, 64) x 5, (64, skip 8) x 4", "xa=64,xb=64,xn=5,yb=3,off1a=8,off1b=8",
     "xa=64,xb=64,xn=5,yb=3,off1a=8,off1b=8,off3=8"},
    {"(32x2, (16, skip 8) x 1, 16, skip 4) x 3", "xa=32,xb=16,xn=1,ya=1,yb=1,yn=2,off1b=8,off3=4",
     NULL},
    {"4096x4x3, x4", "xa=4096,xn=3,yb=3", NULL},
};

START_TEST(the_likelier_reading_comes_first)
{
    struct error error;
    struct notation_readings readings;
    const char *text = examples[_i].text, *expected[] = {examples[_i].likelier, examples[_i].other};
    ck_assert(notation_is_meant(text) && notation_read(&text, DIGIC, &readings, &error));
    ck_assert_int_eq(readings.count, expected[1] ? 2 : 1);
    for (int i = 0; i < readings.count; i++) {
        struct geometry reading = fields_truncated(&readings.of[i]);
        struct geometry_text fields = geometry_format(&reading);
        ck_assert_str_eq(fields.text, expected[i]);
    }
}
END_TEST

START_TEST(the_quirk_needs_a_last_row_that_differs)
{
    struct error error;
    struct geometry geometry;
    const char *text = "(32x2, (16, skip 8) x 1, 16) x 2, 32x2, (16, skip 8) x 2";
    ck_assert(!geometry_parse(text, DIGIC, &geometry, &error));
    ck_assert(!geometry_parse("721x480", DIGIC, &geometry, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "xb = 721"));
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("notation");
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, random_geometries_read_back_with_and_without_the_quirk);
    tcase_add_test(tests, the_property_can_fail);
    tcase_add_loop_test(tests, the_likelier_reading_comes_first, 0, COUNT_OF(examples));
    tcase_add_test(tests, the_quirk_needs_a_last_row_that_differs);
    Suite *suite = suite_create("notation");
    suite_add_tcase(suite, tests);
    return suite;
}
