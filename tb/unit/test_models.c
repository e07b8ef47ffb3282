/* The small passive models, each driven alone. */
#include <string.h>

#include "models/bus/arbiter.h"
#include "models/edmac/connection.h"
#include "models/edmac/golden.h"
#include "models/edmac/registers.h"
#include "models/edmac/routing.h"
#include "models/memory/memory.h"
#include "tb/unit/suite.h"

START_TEST(a_line_splits_at_word_boundaries)
{
    struct golden golden;
    struct beat beat;
    golden_init(&golden, &(struct geometry){.xb = 10, .off3 = -4}, 14, 8);
    ck_assert(golden_next_beat(&golden, &beat) && beat.address == 14 && beat.bytes == 2);
    ck_assert(golden_next_beat(&golden, &beat) && beat.address == 16 && beat.bytes == 8);
    ck_assert(!golden_next_beat(&golden, &beat));
    ck_assert_uint_eq(golden_pointer(&golden), 20);
}
END_TEST

START_TEST(flags_give_the_mode_of_each_generation)
{
    static const uint32_t rows[][3] = {
        {0x40001000, 16, 4}, {0x20001000, 8, 2}, {0x40000000, 4, 4}, {0x20000000, 2, 2}};
    ck_assert_uint_eq(mode_of_flags(rows[_i][0], 5), rows[_i][1]);
    ck_assert_uint_eq(mode_of_flags(rows[_i][0] ^ 0x20000000, 4), rows[_i][2]);
    ck_assert_uint_eq(mode_flags(rows[_i][1]), rows[_i][0]);
}
END_TEST

START_TEST(routing_registers_join_channels_to_connections)
{
    struct routing routing;
    routing_init(&routing);
    ck_assert_int_eq(routing_connection_of(&routing, 17), ROUTE_NONE);
    ck_assert(routing_write(&routing, 0xC0F05200, 6) && routing_write(&routing, 0xC0F05038, 7));
    ck_assert(routing_write(&routing, 0xC0F0501C, 3) && routing_write(&routing, 0xC0F0521C, 35));
    ck_assert(!routing_write(&routing, 0xC0F05220, 1));
    ck_assert_int_eq(routing_connection_of(&routing, 17), 6);
    ck_assert_int_eq(routing_connection_of(&routing, 25), 6);
    ck_assert_int_eq(routing_connection_of(&routing, 16), 3);
    ck_assert_int_eq(routing_connection_of(&routing, 33), 35);

    routing_write(&routing, 0xC0F05038, 12);
    ck_assert_int_eq(routing_connection_of(&routing, 40), 6);
    ck_assert_int_eq(routing_connection_of(&routing, 25), ROUTE_NONE);
    ck_assert_uint_eq(channel_base_address(25), 0xC0F26900);
    ck_assert(channel_exists(43, 5) && !channel_exists(44, 5) && !channel_exists(16, 3));
}
END_TEST

START_TEST(unequal_widths_cut_or_pad_each_word)
{
    uint8_t taken[16];
    connection_pass((const uint8_t *)"ABCDEFGHIJ", 10, 4, taken, 6, 2);
    ck_assert_mem_eq(taken, "ABEFIJ", 6);
    connection_pass((const uint8_t *)"ABCDEF", 6, 4, taken, 14, 8);
    ck_assert_mem_eq(taken, "ABCD\0\0\0\0EF\0\0\0\0", 14);
}
END_TEST

START_TEST(memory_has_aliases_and_reading_makes_no_page)
{
    struct memory memory = {0}, untouched = {0};
    uint8_t before[8], after[8];
    uint32_t address;
    memory_read(&memory, 0x04000FFC, before, 8);
    ck_assert_uint_eq(memory.pages, 0);

    memory_write(&memory, 0x44000FFE, (const uint8_t *)"abcd", 4);
    memory_read(&memory, 0x04000FFC, after, 8);
    memcpy(before + 2, "abcd", 4); // NOLINT(bugprone-not-null-terminated-result)
    ck_assert_mem_eq(after, before, 8);
    ck_assert_uint_eq(memory.pages, 2);
    ck_assert(memory_differs(&untouched, &memory, &address));
    ck_assert_uint_eq(address, 0x04000FFE);
    memory_destroy(&memory);
}
END_TEST

START_TEST(untouched_memory_has_no_short_period)
{
    static const struct memory memory;
    uint8_t first[16], later[16];
    memory_read(&memory, 0x02000000, first, 16);
    for (uint32_t distance = 1; distance < 0x10000000; distance += distance < 8192 ? 1 : distance) {
        memory_read(&memory, 0x02000000 + distance, later, 16);
        if (memcmp(first, later, 16) == 0)
            ck_abort_msg("period %u", distance);
    }
}
END_TEST

START_TEST(the_arbiter_takes_turns_or_goes_by_priority)
{
    static const struct {
        struct bus_config config;
        const char *order;
    } rows[] = {
        {{.grant_bursts = 1, .arbitration = ARBITRATION_ROUND_ROBIN}, "012012012"},
        {{.grant_bursts = 2, .arbitration = ARBITRATION_ROUND_ROBIN}, "001122012"},
        {{.grant_bursts = 1, .arbitration = ARBITRATION_PRIORITY}, "111202020"},
    };
    struct arbiter arbiter;
    struct arbiter_port ports[3] = {{0}, {.priority = 1}, {0}};
    arbiter_init(&arbiter, &rows[_i].config);
    for (unsigned i = 0; i < 9; i++) {
        if (i < 3)
            arbiter_add(&arbiter, &ports[i]);
        port_post(&ports[i % 3], &(struct burst){.ready_ps = 50});
    }
    ck_assert_ptr_null(arbiter_grant(&arbiter, 49));
    ck_assert_uint_eq(arbiter_next_ready(&arbiter), 50);

    char order[10] = "";
    for (unsigned i = 0; i < 9; i++) {
        struct arbiter_port *port = arbiter_grant(&arbiter, 50);
        port_take(port);
        order[i] = (char)('0' + (port - ports));
    }
    ck_assert_str_eq(order, rows[_i].order);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("models");
    tcase_add_test(tests, a_line_splits_at_word_boundaries);
    tcase_add_loop_test(tests, flags_give_the_mode_of_each_generation, 0, 4);
    tcase_add_test(tests, routing_registers_join_channels_to_connections);
    tcase_add_test(tests, unequal_widths_cut_or_pad_each_word);
    tcase_add_test(tests, memory_has_aliases_and_reading_makes_no_page);
    tcase_add_test(tests, untouched_memory_has_no_short_period);
    tcase_add_loop_test(tests, the_arbiter_takes_turns_or_goes_by_priority, 0, 3);
    Suite *suite = suite_create("models");
    suite_add_tcase(suite, tests);
    return suite;
}
