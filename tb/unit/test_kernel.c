/* Tests of the simulation kernel and its signals. */
#include <stdio.h>
#include <string.h>

#include "sim/core/kernel/signal.h"
#include "tb/unit/suite.h"

/* A process that notes each time it runs, and then does what its test says. */
struct probe {
    struct process process;
    char name;
    void (*then)(struct probe *probe);
};

static const struct clock fast = {3}, slow = {10};
static struct kernel kernel;
static struct signal count;
static char history[256];

static void note(struct process *process)
{
    struct probe *probe = CONTAINER_OF(process, struct probe, process);
    size_t length = strlen(history);
    snprintf(history + length, sizeof(history) - length, "%c%d=%d ", probe->name,
             (int)kernel.now_ps, (int)signal_read(&count, kernel.now_ps));
    if (probe->then)
        probe->then(probe);
}

static void add(struct probe *probe, char name, const struct clock *clock, unsigned rank,
                void (*then)(struct probe *))
{
    *probe = (struct probe){{note, clock, rank}, name, then};
    kernel_add(&kernel, &probe->process);
}

static void reset(void)
{
    kernel = (struct kernel){0};
    count = (struct signal){0};
    history[0] = '\0';
}

static void tick(struct probe *probe)
{
    process_wake_next_edge(&probe->process);
}

static void drive_one(struct probe *probe)
{
    signal_drive(&count, kernel.now_ps, kernel.now_ps + probe->process.clock->period_ps, 1);
}

static void await_two(struct probe *probe)
{
    if (signal_read(&count, kernel.now_ps) < 2)
        signal_await(&count, &probe->process, 2, 0);
}

START_TEST(two_clocks_interleave_in_time_and_then_by_rank)
{
    struct probe a, b;
    add(&a, 'a', &fast, 2, tick);
    add(&b, 'b', &slow, 1, tick);
    process_wake_at(&a.process, 24);
    process_wake_at(&b.process, 20);
    ck_assert(kernel_run(&kernel, 31));
    ck_assert_str_eq(history, "b20=0 a24=0 a27=0 b30=0 a30=0 ");
    ck_assert_uint_eq(kernel.now_ps, 31);
}
END_TEST

START_TEST(the_sooner_of_two_wakes_wins_and_then_nothing_is_left)
{
    struct probe a;
    add(&a, 'a', &slow, 0, NULL);
    process_wake_at(&a.process, 50);
    process_wake_at(&a.process, 20);
    process_wake_at(&a.process, 90);
    ck_assert(!kernel_run(&kernel, TIME_NEVER));
    ck_assert_str_eq(history, "a20=0 ");
}
END_TEST

START_TEST(a_driven_value_is_not_seen_in_the_same_instant)
{
    struct probe writer, reader;
    add(&writer, 'w', &slow, 0, drive_one);
    add(&reader, 'r', &slow, 1, tick);
    process_wake_at(&writer.process, 10);
    process_wake_at(&reader.process, 10);
    kernel_run(&kernel, 20);
    ck_assert_str_eq(history, "w10=0 r10=0 r20=1 ");
}
END_TEST

START_TEST(a_waiter_sleeps_until_its_value_takes_effect)
{
    struct probe a;
    add(&a, 'a', &slow, 0, await_two);
    process_wake_at(&a.process, 0);
    if (_i == 0) /* it waits first; otherwise the changes are already on their way */
        ck_assert(!kernel_run(&kernel, 0));
    signal_drive(&count, 0, 30, 1);
    signal_drive(&count, 0, 70, 5);
    ck_assert(!kernel_run(&kernel, TIME_NEVER));
    ck_assert_str_eq(history, "a0=0 a70=5 ");
}
END_TEST

START_TEST(at_the_slowest_pace_a_sleeper_runs_on_every_edge)
{
    struct probe a;
    add(&a, 'a', &slow, 0, await_two);
    kernel.pace = PACE_EVERY_EDGE;
    process_wake_at(&a.process, 0);
    signal_drive(&count, 0, 30, 2);
    ck_assert(!kernel_run(&kernel, TIME_NEVER));
    ck_assert_str_eq(history, "a0=0 a10=0 a20=0 a30=2 ");
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("kernel");
    tcase_add_checked_fixture(tests, reset, NULL);
    tcase_add_test(tests, two_clocks_interleave_in_time_and_then_by_rank);
    tcase_add_test(tests, the_sooner_of_two_wakes_wins_and_then_nothing_is_left);
    tcase_add_test(tests, a_driven_value_is_not_seen_in_the_same_instant);
    tcase_add_loop_test(tests, a_waiter_sleeps_until_its_value_takes_effect, 0, 2);
    tcase_add_test(tests, at_the_slowest_pace_a_sleeper_runs_on_every_edge);
    Suite *suite = suite_create("kernel");
    suite_add_tcase(suite, tests);
    return suite;
}
