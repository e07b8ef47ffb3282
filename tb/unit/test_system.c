/* Random transfers through the whole system, against plain loops. */
#include <stdlib.h>
#include <string.h>

#include "models/edmac/connection.h"
#include "tb/unit/rig.h"
#include "tb/unit/suite.h"

#define CASES_PER_SEED 60
#define WRITE_CHANNEL  1
#define READ_CHANNEL   9

static const char *const cameras[] = {"5d3", "60d"};

static uint8_t byte_at(const struct memory *memory, uint32_t address)
{
    uint8_t byte;
    memory_read(memory, address, &byte, 1);
    return byte;
}

static void assert_pass(const struct failure *failure)
{
    ck_assert_msg(failure->verdict == VERDICT_PASS, "%s", failure->message);
}

static void assert_same_memory(const struct memory *actual, const struct memory *expected)
{
    uint32_t address = 0;
    bool differs = memory_differs(actual, expected, &address);
    ck_assert_msg(!differs, "memory differs at 0x%08x", address);
}

/* A plain run of bytes with as many words as `other`, in a mode of its own. */
static struct transfer linear_partner(uint64_t *seed, const struct camera *camera,
                                      const struct transfer *other)
{
    unsigned mode = 2u << rig_random(seed, camera->digic >= 5 ? 4 : 2);
    uint64_t words = connection_words(geometry_bytes(&other->geometry),
                                      mode_of_flags(other->flags, camera->digic));
    uint32_t bytes = (uint32_t)words * mode - 2 * rig_random(seed, mode / 2);
    struct geometry geometry = {.xa = 4096, .xn = bytes / 4096, .xb = bytes % 4096};
    return (struct transfer){geometry, 0x03100000 + rig_random(seed, 256), mode_flags(mode)};
}

static void random_copy(uint64_t *seed, struct scenario *scenario)
{
    struct camera camera = rig_camera(cameras[rig_random(seed, 2)]);
    camera.bus.burst_bytes = 16u << rig_random(seed, 5);
    camera.bus.fifo_bytes = camera.bus.burst_bytes + 32 + 16 * rig_random(seed, 32);
    camera.bus.latency_clocks = rig_random(seed, 10);
    struct transfer awkward = rig_random_transfer(seed, &camera);
    struct transfer linear = linear_partner(seed, &camera, &awkward);
    scenario_init(scenario, &camera);
    if (rig_random(seed, 2))
        scenario_add_copy(scenario, &awkward, &linear);
    else
        scenario_add_copy(scenario, &linear, &awkward);
}

static void assert_copied(const struct scenario *scenario, const struct system *system,
                          const struct run_result *result)
{
    static const struct memory untouched;
    size_t read_bytes, written_bytes;
    uint32_t *from = rig_byte_addresses(&scenario->jobs[0].transfer, &read_bytes);
    uint32_t *to = rig_byte_addresses(&scenario->jobs[1].transfer, &written_bytes);
    unsigned read_mode = result->channels[0].mode, write_mode = result->channels[1].mode;

    struct memory expected = {0};
    for (size_t i = 0; i < written_bytes; i++) {
        size_t within = i % write_mode, source = i / write_mode * read_mode + within;
        uint8_t byte =
            within < read_mode && source < read_bytes ? byte_at(&untouched, from[source]) : 0;
        memory_write(&expected, to[i], &byte, 1);
    }
    assert_same_memory(&system->memory, &expected);
    ck_assert_uint_eq(result->channels[0].bytes, read_bytes);
    ck_assert_uint_eq(result->channels[1].bytes, written_bytes);
    ck_assert_uint_eq(result->channels[0].end_address, from[read_bytes]);
    ck_assert_uint_eq(result->channels[1].end_address, to[written_bytes]);
    memory_destroy(&expected);
    free(from);
    free(to);
}

static struct run_result run_at_pace(struct simulation *simulation, const struct scenario *scenario,
                                     enum kernel_pace pace, struct back_pressure pressure)
{
    struct error error;
    ck_assert(simulation_init(simulation, scenario, &error));
    simulation->system->kernel.pace = pace;
    system_set_back_pressure(simulation->system, pressure);
    return rig_finish(simulation);
}

START_TEST(random_copies_move_the_right_bytes_under_back_pressure)
{
    uint64_t seed = 1000000u * (uint64_t)_i;
    for (int i = 0; i < CASES_PER_SEED; i++) {
        struct scenario scenario;
        struct simulation simulation;
        random_copy(&seed, &scenario);
        struct back_pressure pressure = {30 * rig_random(&seed, 3), seed};
        struct run_result result = run_at_pace(&simulation, &scenario, PACE_RUN_AHEAD, pressure);
        assert_pass(&result.failure);
        assert_copied(&scenario, simulation.system, &result);
        simulation_destroy(&simulation);
    }
}
END_TEST

static void assert_same_times(const struct run_result *a, const struct run_result *b)
{
    ck_assert_str_eq(a->failure.message, b->failure.message);
    ck_assert_uint_eq(a->time_ps, b->time_ps);
    ck_assert_uint_eq(a->beats_checked, b->beats_checked);
    ck_assert_mem_eq(&a->sdram, &b->sdram, sizeof(a->sdram));
    for (size_t i = 0; i < a->channel_count; i++) {
        ck_assert_uint_eq(a->channels[i].busy_ps, b->channels[i].busy_ps);
        ck_assert_mem_eq(&a->channels[i].bus, &b->channels[i].bus, sizeof(a->channels[i].bus));
        if (a->failure.verdict == VERDICT_PASS)
            ck_assert_uint_eq(a->channels[i].stall_ps, b->channels[i].stall_ps);
    }
}

START_TEST(clocking_every_edge_gives_the_same_times_as_skipping)
{
    uint64_t seed = 77000000u + 1000000u * (uint64_t)_i;
    for (int i = 0; i < CASES_PER_SEED / 3; i++) {
        struct scenario scenario;
        random_copy(&seed, &scenario);
        scenario.jobs[0].frames = scenario.jobs[1].frames = 1 + rig_random(&seed, 2);
        struct transfer bystander = rig_random_transfer(&seed, &scenario.camera);
        scenario.jobs[scenario.job_count++] = (struct job){
            .channel = rig_random(&seed, 2) ? WRITE_CHANNEL : READ_CHANNEL,
            .transfer = bystander,
            .frames = 1,
        };
        if (i % 5 == 0)
            scenario.jobs[1].fault = (struct fault){FAULT_ADDRESS, rig_random(&seed, 100)};
        struct back_pressure pressure = {40 * rig_random(&seed, 2), seed};

        struct run_result results[3];
        for (enum kernel_pace pace = PACE_RUN_AHEAD; pace <= PACE_EVERY_EDGE; pace++) {
            struct simulation simulation;
            results[pace] = run_at_pace(&simulation, &scenario, pace, pressure);
            simulation_destroy(&simulation);
            assert_same_times(&results[PACE_RUN_AHEAD], &results[pace]);
        }
    }
}
END_TEST

START_TEST(slicing_a_run_does_not_change_it)
{
    uint64_t seed = 5;
    for (int i = 0; i < CASES_PER_SEED; i++) {
        struct scenario scenario;
        struct simulation whole, sliced;
        struct error error;
        random_copy(&seed, &scenario);
        struct run_result expected = rig_run(&whole, &scenario);

        ck_assert(simulation_init(&sliced, &scenario, &error));
        for (uint64_t until_ps = 0; simulation_advance(&sliced, until_ps);)
            until_ps += rig_random(&seed, 90000);
        struct run_result result = rig_finish(&sliced);
        assert_same_times(&expected, &result);
        simulation_destroy(&whole);
        simulation_destroy(&sliced);
    }
}
END_TEST

/* A source that counts, so that the test knows every byte of the stream. */
struct counting_source {
    struct stream_device device;
    uint32_t position;
};

static uint8_t stream_byte(size_t position)
{
    return (uint8_t)(position % 251);
}

static uint32_t count_ready(struct stream_device *device, uint64_t now_ps, uint32_t wanted_bytes,
                            uint64_t *retry_ps)
{
    (void)device, (void)now_ps, (void)wanted_bytes, (void)retry_ps;
    return UINT32_MAX;
}

static void count_out(struct stream_device *device, uint64_t now_ps, uint8_t *bytes, uint32_t count)
{
    (void)now_ps;
    for (uint32_t i = 0; i < count; i++)
        bytes[i] = stream_byte(((struct counting_source *)device)->position++);
}

static uint32_t read_register(struct system *system, uint32_t offset)
{
    uint32_t value = 0;
    ck_assert(system_read_register(system, channel_base_address(WRITE_CHANNEL) + offset, &value));
    return value;
}

static void write_register(struct system *system, uint32_t offset, uint32_t value)
{
    ck_assert(system_write_register(system, channel_base_address(WRITE_CHANNEL) + offset, value));
}

/* Puts the first `limit` bytes of the stream in `memory`, and gives the address of the next. */
static uint32_t write_stream(struct memory *memory, const struct transfer *transfer, size_t limit)
{
    size_t count;
    uint32_t *addresses = rig_byte_addresses(transfer, &count);
    for (size_t i = 0; i < limit; i++)
        memory_write(memory, addresses[i], &(uint8_t){stream_byte(i)}, 1);
    uint32_t next = addresses[limit];
    free(addresses);
    return next;
}

START_TEST(an_abort_keeps_what_came_before_and_the_channel_runs_again)
{
    uint64_t seed = 31000000u + 1000000u * (uint64_t)_i;
    for (int i = 0; i < CASES_PER_SEED; i++) {
        struct camera camera = rig_camera(cameras[i % 2]);
        struct transfer transfer = rig_random_transfer(&seed, &camera);
        transfer.geometry.xa += 2; /* with no empty lines, the pointer is that of the next byte */
        transfer.geometry.xb += 64;
        uint64_t bytes = geometry_bytes(&transfer.geometry);

        struct system *system = system_create(&camera);
        struct counting_source source = {{.ready_bytes = count_ready, .move = count_out}};
        system->links.sources[1] = &source.device;
        struct register_write route = routing_join(WRITE_CHANNEL, 1);
        system_write_register(system, route.address, route.value);
        system_start_transfer(system, WRITE_CHANNEL, &transfer);

        const struct channel *channel = system->channels[WRITE_CHANNEL];
        uint32_t stop_bytes = rig_random(&seed, (uint32_t)bytes - 48);
        while (channel->driver.accepted_bytes < stop_bytes)
            system_run_until(system, system->kernel.now_ps + system->engine_clock.period_ps);
        write_register(system, EDMAC_ABORT, EDMAC_ABORT_KEY);
        uint32_t pointer = read_register(system, EDMAC_ADDRESS);
        system_run_until(system, TIME_NEVER);

        struct memory expected = {0};
        ck_assert_uint_lt(channel->driver.master.stats.bytes, bytes);
        ck_assert_uint_ge(channel->driver.master.stats.bytes, stop_bytes);
        ck_assert_uint_eq(pointer,
                          write_stream(&expected, &transfer, channel->driver.master.stats.bytes));
        ck_assert_uint_eq(read_register(system, EDMAC_ADDRESS), pointer);
        ck_assert_uint_eq(read_register(system, EDMAC_CONTROL), 0);
        ck_assert_uint_eq(read_register(system, EDMAC_REASON), EDMAC_REASON_ABORT);
        assert_same_memory(&system->memory, &expected);

        /* A start without a new address goes on from the pointer. */
        source.position = 0;
        transfer.address = pointer;
        write_register(system, EDMAC_CONTROL, EDMAC_CONTROL_START);
        system_run_until(system, TIME_NEVER);
        ck_assert_uint_eq(read_register(system, EDMAC_REASON), EDMAC_REASON_DONE);
        ck_assert_uint_eq(read_register(system, EDMAC_ADDRESS),
                          write_stream(&expected, &transfer, bytes));
        assert_same_memory(&system->memory, &expected);
        system_conclude(system);
        assert_pass(&system->failure);
        memory_destroy(&expected);
        system_destroy(system);
    }
}
END_TEST

START_TEST(registers_keep_the_bits_of_their_generation)
{
    static const uint32_t kept[2][11] = {
        {0, 0xFFFFFFFF, 0xFFFFFFFF, 0x0FFF1FFF, 0x7FFFFFFE, 0x0FFFFFFF, 0x0007FFFE, 0xFFFFFFFE,
         0x0007FFFE, 0xFFFFFFFE, 0xFFFFFFFE},
        {0, 0xFFFFFFFF, 0xFFFFFFFF, 0x0FFF1FFF, 0x7FFFFFFE, 0x0FFF1FFF, 0x0001FFFE, 0x0FFFFFFE,
         0x0001FFFE, 0x0FFFFFFE, 0x0FFFFFFE},
    };
    struct camera camera = rig_camera(cameras[_i]);
    struct system *system = system_create(&camera);
    for (uint32_t offset = EDMAC_FLAGS; offset <= EDMAC_OFF3; offset += 4) {
        write_register(system, offset, 0xFFFFFFFF);
        ck_assert_uint_eq(read_register(system, offset), kept[_i][offset / 4]);
    }
    write_register(system, EDMAC_UNKNOWN_40, 0x12345678);
    ck_assert_uint_eq(read_register(system, EDMAC_UNKNOWN_40), 0x12345678);
    ck_assert(!system_write_register(system, channel_base_address(7), 0));
    assert_pass(&system->failure);
    system_destroy(system);
}
END_TEST

START_TEST(a_busy_channel_ignores_new_settings)
{
    struct camera camera = rig_camera("5d3");
    struct system *system = system_create(&camera);
    struct transfer transfer = {{.xb = 1024, .yb = 9, .off1b = 16}, 0x1000, mode_flags(16)};
    system_start_transfer(system, WRITE_CHANNEL, &transfer);
    system_start_transfer(system, WRITE_CHANNEL, &(struct transfer){{.xb = 2}, 0x9000, 0});
    ck_assert_uint_eq(read_register(system, EDMAC_CONTROL), 1);
    system_run_until(system, TIME_NEVER);
    ck_assert_uint_eq(read_register(system, EDMAC_ADDRESS), 0x1000 + 10 * 1024 + 9 * 16);
    ck_assert_uint_eq(read_register(system, EDMAC_REASON), EDMAC_REASON_DONE);
    ck_assert_uint_eq(read_register(system, EDMAC_REASON), 0);
    ck_assert_int_eq(system_conclude(system), VERDICT_PASS);
    system_destroy(system);
}
END_TEST

/*
 * By hand, with a 10 ns engine clock, DDR-400 (5 ns; tRCD 3, CWL 1) and 2 clocks of latency:
 * edges 1-10 write registers and 11 starts; the walker offers a line after 12 and the splitter a
 * beat after 13; 14 and 15 take the two beats, so the burst asks at 160 ns, SDRAM clock 32.
 * Activate 32, write 35, data 36 to 40, which is 200 ns; served at 220 ns, where the interrupt is.
 */
START_TEST(a_lone_burst_takes_the_time_worked_out_by_hand)
{
    struct camera camera = {
        .digic = 5,
        .ram_bytes = PHYSICAL_SPAN_BYTES,
        .engine_period_ps = 10000,
        .bus = {.burst_bytes = 128,
                .fifo_bytes = 256,
                .open_bursts = 16,
                .grant_bursts = 1,
                .queue_bursts = 2,
                .latency_clocks = 2},
        .sdram = {.tCK_ps = 5000,
                  .banks = 4,
                  .columns = 1024,
                  .BL = 8,
                  .bus_bits = 32,
                  .timings = {3, 1, 3, 3, 8, 11, 2, 0, 1, 3, 2, 0, 14, 1562}},
    };
    struct scenario scenario;
    struct simulation simulation;
    scenario_init(&scenario, &camera);
    scenario_add_copy(&scenario, NULL, &(struct transfer){{.xb = 32}, 0, mode_flags(16)});
    struct run_result result = rig_run(&simulation, &scenario);
    ck_assert_uint_eq(result.time_ps, 220000);
    ck_assert_uint_eq(result.channels[0].bus.latency_max_ps, 60000);
    simulation_destroy(&simulation);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("system");
    tcase_add_loop_test(tests, random_copies_move_the_right_bytes_under_back_pressure, 0, 4);
    tcase_add_loop_test(tests, clocking_every_edge_gives_the_same_times_as_skipping, 0, 4);
    tcase_add_test(tests, slicing_a_run_does_not_change_it);
    tcase_add_loop_test(tests, an_abort_keeps_what_came_before_and_the_channel_runs_again, 0, 2);
    tcase_add_loop_test(tests, registers_keep_the_bits_of_their_generation, 0, 2);
    tcase_add_test(tests, a_busy_channel_ignores_new_settings);
    tcase_add_test(tests, a_lone_burst_takes_the_time_worked_out_by_hand);
    Suite *suite = suite_create("system");
    suite_add_tcase(suite, tests);
    return suite;
}
