/* The masters other than the EDMAC: their registers, their checks, and the kernel's paces. */
#include <stdio.h>
#include <string.h>

#include "models/edmac/golden.h"
#include "sim/input/scenario/scenario_file.h"
#include "tb/unit/rig.h"
#include "tb/unit/suite.h"

#define XDMAC_1 0xC0A20000u

static const char *const masters[] = {
    "[xdmac 0]\nsource = 0x1000\ndestination = 0x9004\nbytes = 600\n",
    ("[fdma 0]\ndirection = to-memory\new = 9\neh = 9\npw = 19\nph = 19\nfmsa = 4096\n"
     "dmd = 1\nrequest_low_us = 0.3\n"),
    "[zebra]\nvram = 0x20000\noverlay = 0x30000\nwidth = 100\nheight = 5\nover = 128\n",
};

static const char channels[] =
    "[system]\nframes = 2\n"
    "[connection 0]\nkind = sensor\nline_bytes = 700\nline_time_us = 5\n"
    "[channel 4]\nconnection = 0\naddress = 0x20000\ngeometry = xb=700,yb=7\nfps = 5000\n"
    "[connection 1]\nkind = card\nmb_per_s = 90\n"
    "[channel 8]\nconnection = 1\naddress = 0x20000\ngeometry = xb=700,yb=7\nafter = 4\n"
    "[connection 2]\nkind = display\nline_bytes = 100\nline_time_us = 2\n"
    "[channel 9]\nconnection = 2\naddress = 0x30000\ngeometry = xb=100,yb=30\nstart_us = 3\n";

static void read_text(struct scenario *scenario, const char *text)
{
    struct error error;
    ck_assert_msg(scenario_read_text(scenario, "text", text, strlen(text), NULL, &error) &&
                      scenario_validate(scenario, &error),
                  "%s", error.message);
}

enum sabotage {
    WRONG_ADDRESS,
    WRONG_BYTE,
    STOPS_EARLY,
    SABOTAGES,
};

/* A model with a fault in its third write. */
static struct {
    const struct peer_kind *sound;
    enum sabotage sabotage;
    unsigned writes;
    bool strikes;
} faulty;

static struct peer_step faulty_next(void *state, uint64_t now_ps)
{
    struct peer_step step = faulty.sound->next(state, now_ps);
    faulty.strikes = step.kind == PEER_WRITE && ++faulty.writes == 3;
    step.address += faulty.strikes && faulty.sabotage == WRONG_ADDRESS;
    if (faulty.strikes && faulty.sabotage == STOPS_EARLY)
        step.kind = PEER_DONE;
    return step;
}

static void faulty_move(void *state, uint8_t *bytes)
{
    faulty.sound->move(state, bytes);
    bytes[5] ^= faulty.strikes && faulty.sabotage == WRONG_BYTE;
}

START_TEST(each_check_fails_on_a_faulty_model)
{
    static const char *const phrases[] = {"of those that it writes", "a corrupt byte",
                                          "a wrong length"};
    struct scenario scenario;
    struct simulation simulation;
    read_text(&scenario, masters[_i / SABOTAGES]);
    struct peer_kind kind = *scenario.peer_jobs[0].kind;
    faulty.sound = scenario.peer_jobs[0].kind;
    faulty.sabotage = (enum sabotage)(_i % SABOTAGES);
    faulty.writes = 0;
    kind.next = faulty_next;
    kind.move = faulty_move;
    scenario.peer_jobs[0].kind = &kind;

    struct failure failure = rig_run(&simulation, &scenario).failure;
    ck_assert_int_eq(failure.verdict, VERDICT_MISMATCH);
    ck_assert_msg(strstr(failure.message, phrases[faulty.sabotage]) &&
                      strstr(failure.message, kind.info.name),
                  "%s", failure.message);
    simulation_destroy(&simulation);
    scenario_destroy(&scenario);
}
END_TEST

static uint32_t read_register(struct system *system, uint32_t offset)
{
    uint32_t value = 0;
    ck_assert(system_read_register(system, XDMAC_1 + offset, &value));
    return value;
}

static void start_copy(struct system *system, uint32_t enable, uint32_t destination)
{
    const uint32_t writes[][2] = {
        {0x00, enable}, {0x18, 0x1000}, {0x1C, destination}, {0x20, 4096 + 3}, {0x08, 0x30001}};
    for (size_t i = 0; i < COUNT_OF(writes); i++)
        ck_assert(system_write_register(system, XDMAC_1 + writes[i][0], writes[i][1]));
}

static bool holds_copy(struct system *system, uint32_t address, uint32_t count)
{
    uint8_t source[4100];
    memory_read(&system->memory, 0x1000, source, count);
    return memory_holds(&system->memory, address, source, count);
}

START_TEST(firmware_drives_xdmac_through_its_registers)
{
    struct camera camera = rig_camera("5d3");
    struct system *system = system_create(&camera);
    ck_assert(!system_write_register(system, XDMAC_1 + 0x04, 0));
    ck_assert(!system_write_register(system, 0xC0A50000, 0));
    start_copy(system, 0, 0x8000);
    ck_assert_uint_eq(read_register(system, 0x08), 0x30000);

    start_copy(system, 1, 0x8000);
    ck_assert_uint_eq(read_register(system, 0x08), 0x30001);
    start_copy(system, 1, 0xA000); /* while busy */
    ck_assert_int_eq(system_run_until(system, TIME_NEVER), SYSTEM_AT_REST);
    ck_assert_uint_eq(read_register(system, 0x08), 0x30000);
    ck_assert_uint_eq(read_register(system, 0x1C), 0x9000);
    ck_assert(holds_copy(system, 0x8000, 4096) && !holds_copy(system, 0x8000, 4099));
    ck_assert(!holds_copy(system, 0xA000, 16));
    ck_assert_int_eq(system_conclude(system), VERDICT_PASS);
    system_destroy(system);
}
END_TEST

START_TEST(xdmac_can_be_reset_and_restarted_at_any_moment)
{
    struct camera camera = rig_camera("5d3");
    struct system *system = system_create(&camera);
    start_copy(system, 1, 0x8000);
    system_run_until(system, (uint64_t)_i * 250 * PS_PER_NS);
    ck_assert(system_write_register(system, XDMAC_1, 0x80000000));
    start_copy(system, 1, 0xA000);
    system_run_until(system, TIME_NEVER);
    ck_assert_msg(system_conclude(system) == VERDICT_PASS, "%s", system->failure.message);
    ck_assert(!holds_copy(system, 0x8000, 4096) && holds_copy(system, 0xA000, 4096));
    system_destroy(system);
}
END_TEST

static struct run_result run_at_pace(const struct scenario *scenario, enum kernel_pace pace)
{
    struct simulation simulation;
    struct error error;
    ck_assert(simulation_init(&simulation, scenario, &error));
    simulation.system->kernel.pace = pace;
    struct run_result result = rig_finish(&simulation);
    simulation_destroy(&simulation);
    return result;
}

/* The zebra pass reads what the sensor is writing, so this also tries the checks on a race. */
START_TEST(every_pace_gives_the_same_result)
{
    char text[2048];
    struct scenario original;
    struct error error;
    snprintf(text, sizeof(text), "%s%s%s%s", channels, masters[0], masters[1], masters[2]);
    read_text(&original, text);
    struct scenario scenario = original;
    ck_assert(scenario_set(&scenario, "connection0.line_time_us", _i ? "0.3" : "5", &error));

    struct run_result fast = run_at_pace(&scenario, PACE_RUN_AHEAD);
    ck_assert_int_eq(fast.failure.verdict, _i ? VERDICT_OVERFLOW : VERDICT_PASS);
    for (enum kernel_pace pace = PACE_LOCKSTEP; pace <= PACE_EVERY_EDGE; pace++) {
        struct run_result slow = run_at_pace(&scenario, pace);
        ck_assert_uint_eq(slow.time_ps, fast.time_ps);
        ck_assert_str_eq(slow.failure.message, fast.failure.message);
        for (size_t i = 0; i < fast.master_count; i++) {
            ck_assert_mem_eq(&slow.masters[i].bus, &fast.masters[i].bus, sizeof(fast.masters->bus));
            ck_assert_int_eq(slow.masters[i].headroom_bytes, fast.masters[i].headroom_bytes);
        }
    }
    scenario_destroy(&original);
}
END_TEST

struct open_count {
    struct observer observer;
    uint64_t done_ps[PORT_BURSTS_MAX];
    unsigned grants, most_open;
};

static void count_open(struct observer *observer, const struct bus_master *master,
                       const struct burst *burst, uint64_t time_ps, uint64_t done_ps)
{
    struct open_count *count = CONTAINER_OF(observer, struct open_count, observer);
    unsigned open = 0;
    (void)master, (void)time_ps;
    count->done_ps[count->grants++ % PORT_BURSTS_MAX] = done_ps;
    for (size_t i = 0; i < PORT_BURSTS_MAX; i++)
        open += count->done_ps[i] > burst->ready_ps;
    if (open > count->most_open)
        count->most_open = open;
}

START_TEST(a_peer_keeps_to_open_bursts)
{
    struct scenario scenario;
    struct simulation simulation;
    struct error error;
    struct open_count count = {{.grant = count_open}};
    read_text(&scenario, masters[_i / 2]);
    scenario.camera.bus.burst_bytes = 16;
    scenario.camera.bus.open_bursts = 1 + (unsigned)_i % 2;
    ck_assert(simulation_init(&simulation, &scenario, &error));
    system_add_observer(simulation.system, &count.observer);

    ck_assert_int_eq(rig_finish(&simulation).failure.verdict, VERDICT_PASS);
    ck_assert_uint_eq(count.most_open, scenario.camera.bus.open_bursts);
    simulation_destroy(&simulation);
    scenario_destroy(&scenario);
}
END_TEST

START_TEST(text_in_memory_names_no_files)
{
    static const char *const texts[] = {
        "[load]\naddress = 0\nfile = x\n",
        "[connection 0]\nkind = sensor\npicture = x\n",
    };
    struct scenario scenario;
    struct error error;
    ck_assert(!scenario_read_text(&scenario, "text", texts[_i], strlen(texts[_i]), NULL, &error));
    ck_assert_str_eq(error.message, "text:3: a scenario that is not in a file can name no files");
    scenario_destroy(&scenario);
}
END_TEST

/* The reference code says where each byte goes, and shares nothing with peer_transfer(). */
START_TEST(a_peers_transfer_has_the_addresses_of_its_pass)
{
    static const char *const others[] = {
        "[xdmac 0]\nsource = 0x1000\ndestination = 0x9004\nbytes = 43\ncontrol = 0x91\n",
        "[xdmac 0]\nsource = 0x1000\ndestination = 0x9004\nbytes = 40\ncontrol = 0x61\n",
        "[fdma 0]\ndirection = from-memory\nlin = 1\new = 9\neh = 1\npsx = 3\npsy = 2\nfmsa = 9\n",
    };
    struct scenario scenario;
    size_t index = (size_t)_i / 2;
    bool written = _i % 2;
    read_text(&scenario,
              index < COUNT_OF(masters) ? masters[index] : others[index - COUNT_OF(masters)]);
    const struct peer_job *job = scenario.peer_jobs;
    struct transfer transfer = peer_transfer(job->kind, &job->settings, written);

    struct golden walk;
    uint64_t count = 0;
    golden_init(&walk, &transfer.geometry, transfer.address, 1);
    for (struct beat beat; golden_next_beat(&walk, &beat); count++)
        ck_assert_uint_eq(beat.address,
                          job->kind->reference.address(&job->settings, written, count));
    ck_assert_uint_eq(count, job->kind->reference.bytes(&job->settings, written));
    scenario_destroy(&scenario);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("masters");
    tcase_set_timeout(tests, 60);
    tcase_add_loop_test(tests, each_check_fails_on_a_faulty_model, 0,
                        COUNT_OF(masters) * SABOTAGES);
    tcase_add_test(tests, firmware_drives_xdmac_through_its_registers);
    tcase_add_loop_test(tests, xdmac_can_be_reset_and_restarted_at_any_moment, 0, 12);
    tcase_add_loop_test(tests, every_pace_gives_the_same_result, 0, 2);
    tcase_add_loop_test(tests, a_peer_keeps_to_open_bursts, 0, 2 * COUNT_OF(masters));
    tcase_add_loop_test(tests, a_peers_transfer_has_the_addresses_of_its_pass, 0, 12);
    tcase_add_loop_test(tests, text_in_memory_names_no_files, 0, 2);
    Suite *suite = suite_create("masters");
    suite_add_tcase(suite, tests);
    return suite;
}
