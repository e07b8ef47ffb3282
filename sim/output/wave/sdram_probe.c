/* Turns the SDRAM's commands and data into a waveform's signals. */
#include "sim/output/wave/sdram_probe.h"

#include "models/min_max.h"
#include "sim/output/wave/master_probe.h"

#define LANE_BITS_MAX 32
#define CLOSED_ROW    UINT32_MAX

enum {
    GRANTED,
    GRANTED_ADDRESS,
    GRANTED_BYTES,
    GRANTED_ROW
};

static const struct signal_spec bus_specs[] = {
    [GRANTED] = {"granted", WAVE_MASTER_BITS, DETAIL_BURSTS, WAVE_FLOATING},
    [GRANTED_ADDRESS] = {"address", 32, DETAIL_BURSTS, WAVE_FLOATING},
    [GRANTED_BYTES] = {"bytes", 11, DETAIL_BURSTS, WAVE_FLOATING},
    [GRANTED_ROW] = {"row_found", 2, DETAIL_BURSTS, WAVE_FLOATING},
};

enum {
    CLOCK,
    COMMAND,
    BANK,
    ROW,
    COLUMN,
    DATA_BUS,
    DATA_FOR
};

static const struct signal_spec specs[] = {
    [CLOCK] = {"clock", 1, DETAIL_ALL, 0},
    [COMMAND] = {"command", 3, DETAIL_BEATS, WAVE_FLOATING},
    [BANK] = {"bank", 3, DETAIL_BEATS, WAVE_FLOATING},
    [ROW] = {"row", 20, DETAIL_BEATS, WAVE_FLOATING},
    [COLUMN] = {"column", 12, DETAIL_BEATS, WAVE_FLOATING},
    [DATA_BUS] = {"data_bus", 6, DETAIL_BURSTS, WAVE_FLOATING},
    [DATA_FOR] = {"data_for", WAVE_MASTER_BITS, DETAIL_BURSTS, WAVE_FLOATING},
};

/* waves/words.txt names these two. */
enum row_found {
    ROW_HIT,
    ROW_EMPTY,
    ROW_MISS
};
enum data_bus_use {
    READING,
    WRITING,
    TURNAROUND,
    ROW_CHANGE,
    REFRESHING
};

static const struct sdram_config *config_of(const struct sdram_probe *probe)
{
    return &probe->system->camera.sdram;
}

/* Declares NAME_0, NAME_1 and so on. */
static unsigned declare_numbered(struct changes *changes, const char *stem, unsigned count,
                                 unsigned bits, enum wave_detail detail)
{
    unsigned first = (unsigned)changes->signal_count;
    for (unsigned i = 0; i < count; i++) {
        char name[32];
        snprintf(name, sizeof(name), "%s_%u", stem, i);
        changes_declare(changes, WAVE_TOP_SCOPE ".sdram",
                        &(struct signal_spec){name, bits, detail, WAVE_FLOATING}, 1);
    }
    return first;
}

void sdram_probe_init(struct sdram_probe *probe, const struct system *system,
                      struct changes *changes)
{
    const struct sdram_config *config = &system->camera.sdram;
    unsigned lane_bits = min_u32(config->bus_bits, LANE_BITS_MAX);
    *probe = (struct sdram_probe){.system = system,
                                  .changes = changes,
                                  .lanes = config->bus_bits / lane_bits,
                                  .lane_bytes = lane_bits / 8};
    probe->first_bus_signal =
        changes_declare(changes, WAVE_TOP_SCOPE ".bus", bus_specs, COUNT_OF(bus_specs));
    probe->first_signal = changes_declare(changes, WAVE_TOP_SCOPE ".sdram", specs, COUNT_OF(specs));
    probe->first_row_signal =
        declare_numbered(changes, "open_row", config->banks, specs[ROW].bits, DETAIL_BEATS);
    probe->first_data_signal =
        declare_numbered(changes, "data", probe->lanes, lane_bits, DETAIL_ALL);
}

uint64_t sdram_probe_warm_up_ps(const struct camera *camera)
{
    const struct sdram_config *config = &camera->sdram;
    const struct sdram_timings *t = &config->timings;
    uint64_t data_clocks = camera->bus.burst_bytes * 8 / config->bus_bits / 2 + config->BL;
    uint64_t burst_clocks = data_clocks + t->CL + t->CWL + t->tWTR + t->tWR + t->tRTP + t->tRC +
                            t->tRP + t->tRCD + t->tFAW;
    /* It may wait for a full queue, and a refresh costs no more than a burst and tRFC. */
    return (camera->bus.queue_bursts + 1) * (2 * burst_clocks + t->tRFC) * config->tCK_ps;
}

void sdram_probe_attach(struct sdram_probe *probe, uint64_t time_ps)
{
    const struct sdram *sdram = &probe->system->bus.sdram;
    probe->account = sdram->account;
    for (unsigned bank = 0; bank < config_of(probe)->banks; bank++)
        if (sdram->banks[bank].open_row != CLOSED_ROW)
            changes_set(probe->changes, probe->first_row_signal + bank, time_ps,
                        sdram->banks[bank].open_row);
}

static void pulse(struct sdram_probe *probe, unsigned signal, uint64_t from_clock,
                  uint64_t to_clock, uint64_t value)
{
    uint64_t period_ps = config_of(probe)->tCK_ps;
    changes_pulse(probe->changes, probe->first_signal + signal, from_clock * period_ps,
                  to_clock * period_ps, value);
}

static void show_refresh(struct sdram_probe *probe, uint64_t clock, uint64_t settled_clock)
{
    pulse(probe, DATA_BUS, max_u64(settled_clock, probe->data_end_clock),
          clock + config_of(probe)->timings.tRFC, REFRESHING);
    probe->precharged = false; /* those were the refresh's own */
}

static bool is_access(const struct sdram_command *command)
{
    return command->kind == SDRAM_READ || command->kind == SDRAM_WRITE;
}

static void show_command(struct sdram_probe *probe, const struct sdram_command *command)
{
    uint64_t clock = command->clock;
    pulse(probe, COMMAND, clock, clock + 1, command->kind);
    if (command->kind == SDRAM_REFRESH)
        return;
    pulse(probe, BANK, clock, clock + 1, command->bank);
    pulse(probe, ROW, clock, clock + 1, command->row);
    if (is_access(command))
        pulse(probe, COLUMN, clock, clock + 1, command->column);
    else
        changes_set(probe->changes, probe->first_row_signal + command->bank,
                    clock * config_of(probe)->tCK_ps,
                    command->kind == SDRAM_ACTIVATE ? command->row : WAVE_FLOATING);
}

void sdram_probe_command(struct sdram_probe *probe, const struct sdram_command *command,
                         uint64_t settled_clock)
{
    if (probe->changes->detail >= DETAIL_BEATS)
        show_command(probe, command);
    if (command->kind == SDRAM_REFRESH)
        show_refresh(probe, command->clock, settled_clock);
    if (is_access(command) && probe->accesses++ == 0)
        probe->first_access = *command;
    probe->activated |= command->kind == SDRAM_ACTIVATE;
    probe->precharged |= command->kind == SDRAM_PRECHARGE;
}

/* A word crosses on each edge of the clock. Those of an access that nobody asked for are x. */
static void show_words(struct sdram_probe *probe, const struct burst *burst, uint64_t from_clock)
{
    const struct sdram_config *config = config_of(probe);
    uint32_t address = probe->first_access.address, low = physical_address(burst->address);
    uint64_t half_clocks = 2 * from_clock;
    for (unsigned words = probe->accesses * config->BL; words > 0; words--, half_clocks++) {
        uint64_t to_ps = words > 1 ? TIME_NEVER : (half_clocks + 1) * config->tCK_ps / 2;
        for (unsigned lane = 0; lane < probe->lanes; lane++, address += probe->lane_bytes) {
            uint8_t bytes[LANE_BITS_MAX / 8];
            uint64_t value = 0;
            memory_read(&probe->system->memory, address, bytes, probe->lane_bytes);
            for (unsigned i = probe->lane_bytes; i-- > 0;)
                value = value << 8 | bytes[i];
            bool wanted = address + probe->lane_bytes > low && address < low + burst->bytes;
            changes_pulse(probe->changes, probe->first_data_signal + lane,
                          half_clocks * config->tCK_ps / 2, to_ps, wanted ? value : WAVE_UNKNOWN);
        }
    }
}

/* The clocks that the controller has just booked to each cause lie right before the data. */
static void show_data_bus(struct sdram_probe *probe, unsigned master, const struct burst *burst)
{
    const struct sdram_config *config = config_of(probe);
    const struct sdram_account *account = &probe->system->bus.sdram.account;
    uint64_t data_clock =
        probe->first_access.clock + (burst->write ? config->timings.CWL : config->timings.CL);
    uint64_t row_change_clock =
        data_clock - (account->row_change_clocks - probe->account.row_change_clocks);
    uint64_t turnaround_clock =
        row_change_clock - (account->turnaround_clocks - probe->account.turnaround_clocks);
    probe->data_end_clock = data_clock + probe->accesses * config->BL / 2;
    probe->account = *account;

    pulse(probe, DATA_BUS, turnaround_clock, row_change_clock, TURNAROUND);
    pulse(probe, DATA_BUS, row_change_clock, data_clock, ROW_CHANGE);
    pulse(probe, DATA_BUS, data_clock, probe->data_end_clock, burst->write ? WRITING : READING);
    pulse(probe, DATA_FOR, data_clock, probe->data_end_clock, master);
    if (probe->changes->detail == DETAIL_ALL)
        show_words(probe, burst, data_clock);
}

/* The bus shows the burst granted last, until its data has crossed. */
static void clear_bus_by(struct sdram_probe *probe, uint64_t time_ps)
{
    uint64_t end_ps = probe->data_end_clock * config_of(probe)->tCK_ps;
    if (!probe->shows_burst || end_ps > time_ps)
        return;
    for (unsigned i = 0; i < COUNT_OF(bus_specs); i++)
        changes_set(probe->changes, probe->first_bus_signal + i, end_ps, WAVE_FLOATING);
    probe->shows_burst = false;
}

void sdram_probe_grant(struct sdram_probe *probe, unsigned master, const struct burst *burst,
                       uint64_t time_ps)
{
    clear_bus_by(probe, time_ps);
    show_data_bus(probe, master, burst);
    const uint64_t values[] = {
        [GRANTED] = master,
        [GRANTED_ADDRESS] = burst->address,
        [GRANTED_BYTES] = burst->bytes,
        [GRANTED_ROW] = !probe->activated   ? ROW_HIT
                        : probe->precharged ? ROW_MISS
                                            : ROW_EMPTY,
    };
    for (unsigned i = 0; i < COUNT_OF(values); i++)
        changes_set(probe->changes, probe->first_bus_signal + i, time_ps, values[i]);
    probe->shows_burst = true;
    probe->accesses = 0;
    probe->activated = probe->precharged = probe->has_idle_copy = false;
}

static void on_idle_command(void *context, const struct sdram_command *command,
                            uint64_t arrival_clock, uint64_t settled_clock)
{
    (void)arrival_clock;
    sdram_probe_command(context, command, settled_clock);
}

/*
 * An idle controller works out its refreshes only when the next burst comes, too late for the
 * file. A copy of it does them now; when they are told again, that changes nothing.
 */
static void show_idle_refreshes(struct sdram_probe *probe, uint64_t time_ps)
{
    const struct sdram *sdram = &probe->system->bus.sdram;
    uint64_t period_ps = config_of(probe)->tCK_ps;
    if (time_ps < sdram->refresh_due_clock * period_ps)
        return;
    if (!probe->has_idle_copy) {
        probe->idle_copy = *sdram;
        probe->idle_copy.observer = (struct sdram_observer){on_idle_command, probe};
        probe->has_idle_copy = true;
    }
    sdram_idle_until(&probe->idle_copy, time_ps / period_ps);
}

void sdram_probe_tick(struct sdram_probe *probe, uint64_t time_ps)
{
    show_idle_refreshes(probe, time_ps);
    clear_bus_by(probe, time_ps);
}

void sdram_probe_clock(struct sdram_probe *probe, uint64_t from_ps, uint64_t to_ps)
{
    const struct clock *clock = &probe->system->bus.clock;
    for (uint64_t edge_ps = clock_edge_from(clock, from_ps); edge_ps <= to_ps;
         edge_ps += clock->period_ps)
        changes_pulse(probe->changes, probe->first_signal + CLOCK, edge_ps,
                      edge_ps + clock->period_ps / 2, 1);
}
