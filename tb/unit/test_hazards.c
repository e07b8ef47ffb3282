/* The closed forms and the warnings, against a walk of every line with the golden model. */
#include <stdlib.h>
#include <string.h>

#include "models/edmac/golden.h"
#include "models/edmac/registers.h"
#include "models/min_max.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/geometry/hazards/overlap.h"
#include "sim/input/geometry/hazards/remedies.h"
#include "tb/unit/suite.h"

#define CASES     3000
#define BYTES_MAX 2048
#define MIB       (1024 * 1024)

static const struct camera large = {.name = "5D3", .digic = 5, .ram_bytes = 512 * MIB};
static const struct camera small = {.name = "700D", .digic = 5, .ram_bytes = 256 * MIB};

struct walk {
    size_t count;
    int64_t offsets[BYTES_MAX]; /* of each byte, in order */
    int64_t end_offset;
};

static uint32_t below(unsigned *seed, uint32_t limit)
{
    return (uint32_t)rand_r(seed) % limit;
}

static int32_t random_offset(unsigned *seed)
{
    int32_t near = 2 * (int32_t)below(seed, 60) - 40;
    return below(seed, 12) ? near : near + ((int32_t)below(seed, 13) - 6) * 256 * MIB;
}

static struct transfer random_transfer(unsigned *seed)
{
    struct transfer transfer = {.flags = mode_flags(2)};
    struct geometry *geometry = &transfer.geometry;
    do {
        geometry->xa = below(seed, 9);
        geometry->xb = 2 * below(seed, 5);
        uint32_t *counts[] = {&geometry->xn, &geometry->ya, &geometry->yb, &geometry->yn};
        for (size_t i = 0; i < COUNT_OF(counts); i++)
            *counts[i] = below(seed, 4);
    } while (geometry_bytes(geometry) == 0);
    geometry->off1a = 2 * (int32_t)below(seed, 40) - 30;
    geometry->off1b = 2 * (int32_t)below(seed, 40) - 30;
    geometry->off2a = random_offset(seed);
    geometry->off2b = random_offset(seed);
    geometry->off3 = random_offset(seed);
    transfer.address = below(seed, 16) * 256 * MIB;
    transfer.address += below(seed, 800) - 400;
    return transfer;
}

static struct walk walk_of(const struct geometry *geometry)
{
    struct walk walk = {0};
    struct golden golden;
    for (golden_init(&golden, geometry, 0, 2); !golden.finished; golden_next_line(&golden)) {
        for (uint32_t i = 0; i < golden.line.bytes; i++)
            walk.offsets[walk.count++] = walk.end_offset++;
        walk.end_offset += golden.line.offset;
    }
    return walk;
}

static struct extent walked_extent(const struct walk *walk)
{
    struct extent extent = {INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < walk->count; i++) {
        extent.low = min_i64(extent.low, walk->offsets[i]);
        extent.high = walk->offsets[i] >= extent.high ? walk->offsets[i] + 1 : extent.high;
    }
    return extent;
}

static size_t visits(const struct walk *walk, uint32_t start, int64_t address)
{
    size_t count = 0;
    for (size_t i = 0; i < walk->count; i++)
        count += physical_address((uint32_t)(start + walk->offsets[i] - address)) == 0;
    return count;
}

static bool warns(const struct camera *camera, const struct transfer *transfer, const char *code)
{
    static struct warnings warnings;
    warnings.count = 0;
    hazards_of_transfer(&warnings, NULL, camera, transfer, true);
    return warnings_have(&warnings, code);
}

static struct transfer transfer_of(const char *text, uint32_t address)
{
    struct error error;
    struct transfer transfer = {.address = address, .flags = mode_flags(16)};
    ck_assert_msg(geometry_parse(text, 5, &transfer.geometry, &error), "%s", error.message);
    return transfer;
}

static void assert_both_outcomes(unsigned found)
{
    ck_assert_uint_gt(found, CASES / 20);
    ck_assert_uint_lt(found, CASES - CASES / 20);
}

START_TEST(closed_forms_equal_the_walk)
{
    for (unsigned i = 0, seed = 1; i < CASES; i++) {
        struct geometry geometry = random_transfer(&seed).geometry;
        struct walk walk = walk_of(&geometry);
        ck_assert_int_eq(geometry_end_offset(&geometry), walk.end_offset);
        ck_assert_int_eq(geometry_extent(&geometry).low, walked_extent(&walk).low);
        ck_assert_int_eq(geometry_extent(&geometry).high, walked_extent(&walk).high);
    }
}
END_TEST

START_TEST(self_overlap_is_exact)
{
    unsigned found = 0;
    for (unsigned i = 0, seed = 2; i < CASES; i++) {
        struct transfer transfer = random_transfer(&seed);
        struct walk walk = walk_of(&transfer.geometry);
        bool expected = false;
        for (size_t byte = 0; byte < walk.count && !expected; byte++)
            expected = visits(&walk, 0, walk.offsets[byte]) > 1;
        ck_assert_msg(warns(&large, &transfer, "self-overlap") == expected, "%s",
                      geometry_format(&transfer.geometry).text);

        struct lattices own = geometry_lattices(&transfer.geometry, 0);
        if (expected)
            ck_assert_uint_gt(
                visits(&walk, 0, overlap_within(&own, PHYSICAL_SPAN_BYTES, 10000).address), 1);
        found += expected;
    }
    assert_both_outcomes(found);
}
END_TEST

START_TEST(overlap_of_a_copy_is_exact)
{
    unsigned found = 0;
    for (unsigned i = 0, seed = 3; i < CASES; i++) {
        struct transfer read = random_transfer(&seed), write = random_transfer(&seed);
        struct walk from = walk_of(&read.geometry), to = walk_of(&write.geometry);
        bool expected = false;
        for (size_t byte = 0; byte < to.count && !expected; byte++)
            expected = visits(&from, read.address, write.address + to.offsets[byte]) > 0;

        struct warnings warnings = {0};
        hazards_of_copy(&warnings, &large, &read, &write);
        ck_assert_int_eq(warnings_have(&warnings, "overlap"), expected);

        struct lattices first = geometry_lattices(&read.geometry, read.address);
        struct lattices second = geometry_lattices(&write.geometry, write.address);
        int64_t shared = overlap_between(&first, &second, PHYSICAL_SPAN_BYTES, 10000).address;
        ck_assert(!expected ||
                  (visits(&from, read.address, shared) && visits(&to, write.address, shared)));
        found += expected;
    }
    assert_both_outcomes(found);
}
END_TEST

START_TEST(leaving_ram_or_a_buffer_is_exact)
{
    unsigned left_ram = 0, left_buffer = 0;
    for (unsigned i = 0, seed = 4; i < CASES; i++) {
        struct transfer transfer = random_transfer(&seed);
        struct walk walk = walk_of(&transfer.geometry);
        struct extent extent = walked_extent(&walk);
        int64_t start = physical_address(transfer.address);
        const struct camera *camera = i % 2 ? &small : &large;
        bool outside = start + extent.low < 0 || start + extent.high > camera->ram_bytes;
        ck_assert_int_eq(warns(camera, &transfer, "leaves-ram"), outside);
        left_ram += outside;

        uint32_t lead = below(&seed, 200), length = 1 + below(&seed, 800);
        struct warnings warnings = {0};
        hazards_of_buffer(&warnings, NULL, camera, &transfer,
                          (transfer.address - lead) ^ 0x40000000, length);
        outside = lead + extent.low < 0 || lead + extent.high > length;
        ck_assert_int_eq(warnings_have(&warnings, "leaves-buffer"), outside);
        left_buffer += outside;
    }
    assert_both_outcomes(left_ram);
    assert_both_outcomes(left_buffer);
}
END_TEST

START_TEST(remedies_keep_their_promises)
{
    unsigned same_bytes = 0, whole_words = 0;
    for (unsigned i = 0, seed = 5; i < CASES; i++) {
        struct transfer transfer = random_transfer(&seed);
        struct geometry *geometry = &transfer.geometry, original = *geometry;
        if ((geometry->xb == 0 && remedy_zero_width(geometry, 5)) ||
            (geometry_is_single_line(geometry) && remedy_single_line(geometry, 5))) {
            struct walk before = walk_of(&original), after = walk_of(geometry);
            ck_assert_mem_eq(&before, &after, offsetof(struct walk, end_offset));
            ck_assert(!warns(&large, &transfer, "zero-width"));
            ck_assert(!warns(&large, &transfer, "single-line"));
            same_bytes++;
        }
        if (geometry_bytes(geometry) % 16 != 0 &&
            remedy_partial_word(geometry, i % 2 ? FIELD_XB : FIELD_YB, 16, 5)) {
            ck_assert_uint_eq(walk_of(geometry).count % 16, 0);
            whole_words++;
        }
    }
    assert_both_outcomes(same_bytes);
    assert_both_outcomes(whole_words);
}
END_TEST

START_TEST(large_interleaved_regions_do_not_overlap)
{
    static const struct {
        const char *read, *write;
        uint32_t distance;
    } pairs[] = {
        {"xb=1024,yb=32767,off1b=1024", "xb=1024,yb=32767,off1b=1024", 0x40000400},
        {"xb=16,yb=32767,off1b=2032", "xb=16,yb=32767,off1b=1008", 512},
        {"xa=32,xb=32,xn=63,ya=15,yb=15,yn=511,off1a=4064,off1b=4064,off2a=-61440,off2b=-61440,"
         "off3=2048",
         "xb=2048,yb=8191,off1b=2048", 2048},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        struct transfer read = transfer_of(pairs[i].read, MIB);
        struct transfer write = transfer_of(pairs[i].write, MIB + pairs[i].distance);
        struct warnings warnings = {0};
        hazards_of_transfer(&warnings, NULL, &large, &read, true);
        hazards_of_copy(&warnings, &large, &read, &write);
        ck_assert_msg(warnings.count == 0, "%s", warnings.items[0].message);

        write.address += 510;
        hazards_of_copy(&warnings, &large, &read, &write);
        ck_assert(warnings_have(&warnings, "overlap"));
    }
}
END_TEST

START_TEST(a_search_that_runs_out_says_so)
{
    struct lattices first = lattices_of_rectangle(0, 2, 30000, 60002);
    struct lattices second = lattices_of_rectangle(20000, 2, 30000, 60004);
    ck_assert_int_eq(overlap_between(&first, &second, 0, 100).verdict, OVERLAP_UNKNOWN);
    /* 20002 * 60002 = 20000 + 20001 * 60004 */
    struct overlap overlap = overlap_between(&first, &second, 0, 1000000);
    ck_assert_int_eq(overlap.verdict, OVERLAP_FOUND);
    ck_assert_int_eq(overlap.address, 1200160004);
}
END_TEST

START_TEST(unequal_ends_of_a_copy)
{
    struct transfer read = transfer_of("xb=1024,yb=1", MIB);
    struct transfer write = transfer_of("xb=256,yb=1", 2 * MIB);
    struct warnings warnings = {0};
    hazards_of_copy(&warnings, &large, &read, &write);
    ck_assert_uint_eq(warnings.count, 1);
    ck_assert_ptr_nonnull(strstr(warnings.items[0].message, "128 words and the writer takes 32"));

    write.flags = mode_flags(4);
    warnings.count = 0;
    hazards_of_copy(&warnings, &large, &read, &write);
    ck_assert_uint_eq(warnings.count, 1);
    ck_assert_str_eq(warnings.items[0].code, "unequal-widths");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("hazards");
    TCase *tests = tcase_create("hazards");
    tcase_add_test(tests, closed_forms_equal_the_walk);
    tcase_add_test(tests, self_overlap_is_exact);
    tcase_add_test(tests, overlap_of_a_copy_is_exact);
    tcase_add_test(tests, leaving_ram_or_a_buffer_is_exact);
    tcase_add_test(tests, remedies_keep_their_promises);
    tcase_add_test(tests, large_interleaved_regions_do_not_overlap);
    tcase_add_test(tests, a_search_that_runs_out_says_so);
    tcase_add_test(tests, unequal_ends_of_a_copy);
    suite_add_tcase(suite, tests);
    return suite;
}
