/* The SDRAM controller: works out the clock of each command from the part's timings. */
#include "models/memory/sdram.h"

#include "models/min_max.h"

#define ROW_CLOSED UINT32_MAX
#define NO_CLOCK   UINT64_MAX

static uint32_t log2_of(uint32_t power_of_two)
{
    return (uint32_t)__builtin_ctz(power_of_two);
}

static void derive_delays(struct sdram *sdram)
{
    const struct sdram_timings *t = &sdram->config.timings;
    uint32_t column_clocks = sdram->config.BL / 2;
    uint32_t read_end = t->CL + column_clocks;
    uint32_t write_end = t->CWL + column_clocks;
    /* Between a read's last word and a write's first. */
    uint32_t rest_clocks = sdram_is_ddr3(&sdram->config) ? 2 : 1;

    sdram->column_clocks = column_clocks;
    sdram->after_read = (struct sdram_delays){
        .data = t->CL,
        .read = column_clocks,
        .write = (uint32_t)max_u64(read_end + rest_clocks, t->CWL + column_clocks) - t->CWL,
        /* The array is read every tCCD during a burst, and tRTP counts from the last time. */
        .precharge = column_clocks - t->tCCD + (uint32_t)max_u64(t->tRTP, t->tCCD),
    };
    sdram->after_write = (struct sdram_delays){
        .data = t->CWL,
        .read = write_end + t->tWTR,
        .write = column_clocks,
        .precharge = write_end + t->tWR,
    };
}

void sdram_init(struct sdram *sdram, const struct sdram_config *config)
{
    *sdram = (struct sdram){
        .config = *config,
        .access_shift = log2_of(sdram_access_bytes(config)),
        .row_shift = log2_of(sdram_row_bytes(config)),
        .bank_bits = log2_of(config->banks),
        .refresh_due_clock = config->timings.tREFI,
    };
    derive_delays(sdram);
    for (uint32_t bank = 0; bank < config->banks; bank++)
        sdram->banks[bank].open_row = ROW_CLOSED;
}

static void announce(const struct sdram *sdram, struct sdram_command command,
                     uint64_t arrival_clock)
{
    if (sdram->observer.command)
        sdram->observer.command(sdram->observer.context, &command, arrival_clock,
                                min_u64(arrival_clock, sdram->refresh_due_clock));
}

/* Books the data bus's clocks up to `clock` that have no cause yet. */
static void charge(struct sdram *sdram, uint64_t *cause_clocks, uint64_t clock)
{
    if (clock > sdram->accounted_clock) {
        *cause_clocks += clock - sdram->accounted_clock;
        sdram->accounted_clock = clock;
    }
}

/* The slots of the request `age` requests ago; 1 is the last one. */
static struct sdram_slots *past_slots(struct sdram *sdram, uint64_t age)
{
    return &sdram->slots[(sdram->account.requests - age) % SDRAM_QUEUE_MAX];
}

static bool slot_taken(struct sdram *sdram, uint64_t clock)
{
    for (uint64_t age = 1; age <= SDRAM_QUEUE_MAX; age++) {
        const struct sdram_slots *slots = past_slots(sdram, age);
        if (clock >= slots->end)
            return false;
        if (clock == slots->precharge || clock == slots->activate)
            return true;
        if (clock >= slots->first_column)
            return ((clock - slots->first_column) & (sdram->column_clocks - 1)) == 0;
    }
    /* It would overtake more requests than the queue holds. */
    return true;
}

static uint64_t free_slot_from(struct sdram *sdram, uint64_t clock)
{
    while (slot_taken(sdram, clock))
        clock++;
    return clock;
}

static uint64_t precharge(struct sdram *sdram, uint32_t bank_number, uint64_t from_clock,
                          uint64_t arrival_clock)
{
    struct sdram_bank *bank = &sdram->banks[bank_number];
    uint64_t clock = free_slot_from(sdram, max_u64(from_clock, bank->precharge_ready));

    announce(sdram,
             (struct sdram_command){clock, SDRAM_PRECHARGE, bank_number, bank->open_row, 0, 0},
             arrival_clock);
    bank->open_row = ROW_CLOSED;
    bank->activate_ready = max_u64(bank->activate_ready, clock + sdram->config.timings.tRP);
    return clock;
}

static uint64_t activate(struct sdram *sdram, uint32_t bank_number, uint32_t row,
                         uint64_t arrival_clock)
{
    const struct sdram_timings *t = &sdram->config.timings;
    struct sdram_bank *bank = &sdram->banks[bank_number];
    uint64_t *window_ready = &sdram->window_ready[sdram->activates++ % SDRAM_FAW_ACTIVATES];
    uint64_t clock = free_slot_from(sdram, max_u64(max_u64(arrival_clock, bank->activate_ready),
                                                   max_u64(sdram->activate_ready, *window_ready)));

    announce(sdram, (struct sdram_command){clock, SDRAM_ACTIVATE, bank_number, row, 0, 0},
             arrival_clock);
    *bank = (struct sdram_bank){
        .open_row = row,
        .activate_ready = clock + t->tRC,
        .column_ready = clock + t->tRCD,
        .precharge_ready = clock + t->tRAS,
    };
    sdram->activate_ready = clock + t->tRRD;
    *window_ready = clock + t->tFAW;
    return clock;
}

/* A refresh waits for the requests before it, closes every bank, and holds up those after it. */
static void refresh(struct sdram *sdram, uint64_t arrival_clock)
{
    const struct sdram_config *config = &sdram->config;
    uint64_t bus_clock = max_u64(sdram->refresh_due_clock, past_slots(sdram, 1)->end);
    uint64_t clock = bus_clock;

    /* The bank used last is the last that may close. */
    for (uint32_t step = 1; step <= config->banks; step++) {
        uint32_t bank = (sdram->last_bank + step) & (config->banks - 1);
        if (sdram->banks[bank].open_row != ROW_CLOSED)
            bus_clock = precharge(sdram, bank, bus_clock, arrival_clock) + 1;
        clock = max_u64(clock, sdram->banks[bank].activate_ready);
    }
    announce(sdram, (struct sdram_command){.clock = clock, .kind = SDRAM_REFRESH}, arrival_clock);
    for (uint32_t bank = 0; bank < config->banks; bank++)
        sdram->banks[bank].activate_ready = clock + config->timings.tRFC;

    charge(sdram, &sdram->account.idle_clocks, min_u64(arrival_clock, sdram->refresh_due_clock));
    charge(sdram, &sdram->account.refresh_clocks, clock + config->timings.tRFC);
    sdram->account.refreshes++;
    sdram->refresh_due_clock += config->timings.tREFI;
}

/* With nothing else to do, each refresh is like the one before, and the last can stand for all. */
static void skip_idle_refreshes(struct sdram *sdram, uint64_t arrival_clock)
{
    const struct sdram_timings *t = &sdram->config.timings;
    uint64_t due_clock = sdram->refresh_due_clock;
    bool last_was_on_time = sdram->banks[0].activate_ready + t->tREFI == due_clock + t->tRFC;
    if (!last_was_on_time || sdram->observer.command || arrival_clock < due_clock + t->tREFI)
        return;

    uint64_t count = (arrival_clock - due_clock) / t->tREFI;
    sdram->refresh_due_clock += count * t->tREFI;
    sdram->account.refreshes += count;
    sdram->account.refresh_clocks += count * t->tRFC;
    sdram->accounted_clock += count * t->tRFC;
}

static void refresh_until(struct sdram *sdram, uint64_t clock, uint64_t arrival_clock)
{
    while (clock >= sdram->refresh_due_clock) {
        refresh(sdram, arrival_clock);
        skip_idle_refreshes(sdram, arrival_clock);
    }
}

static uint32_t bank_of(const struct sdram *sdram, uint32_t address)
{
    uint32_t digits = address >> sdram->row_shift;

    if (sdram->config.bank_map == BANK_MAP_XOR)
        for (uint32_t shift = sdram->bank_bits; shift < 32; shift *= 2)
            digits ^= digits >> shift;
    return digits & (sdram->config.banks - 1);
}

/* Announces `count` commands like `first`, each for the access after the one before. */
static void announce_columns(const struct sdram *sdram, struct sdram_command first, uint32_t count,
                             uint64_t arrival_clock)
{
    const struct sdram_config *config = &sdram->config;

    for (struct sdram_command command = first; count > 0; count--) {
        command.column = command.address / (config->bus_bits / 8) % config->columns;
        announce(sdram, command, arrival_clock);
        command.clock += sdram->column_clocks;
        command.address += sdram_access_bytes(config);
    }
}

struct sdram_schedule sdram_submit(struct sdram *sdram, uint64_t arrival_clock, uint32_t address,
                                   uint32_t bytes, bool write)
{
    struct sdram_account *account = &sdram->account;
    const struct sdram_delays *delays = write ? &sdram->after_write : &sdram->after_read;
    uint64_t bus_ready = max_u64(arrival_clock, write ? sdram->write_ready : sdram->read_ready);

    refresh_until(sdram, bus_ready, arrival_clock);

    uint32_t bank_number = bank_of(sdram, address);
    uint32_t row = address >> sdram->row_shift >> sdram->bank_bits;
    struct sdram_bank *bank = &sdram->banks[bank_number];
    struct sdram_slots slots = {.precharge = NO_CLOCK, .activate = NO_CLOCK};

    if (bank->open_row == row) {
        account->row_hits++;
    } else {
        if (bank->open_row != ROW_CLOSED)
            slots.precharge = precharge(sdram, bank_number, arrival_clock, arrival_clock);
        slots.activate = activate(sdram, bank_number, row, arrival_clock);
    }

    uint32_t first_access = address >> sdram->access_shift;
    uint32_t accesses = ((address + bytes - 1) >> sdram->access_shift) - first_access + 1;
    uint64_t first_clock = max_u64(bus_ready, bank->column_ready);
    uint64_t last_clock = first_clock + (accesses - 1) * sdram->column_clocks;
    uint64_t done_clock = last_clock + delays->data + sdram->column_clocks;

    if (sdram->observer.command)
        announce_columns(sdram,
                         (struct sdram_command){first_clock, write ? SDRAM_WRITE : SDRAM_READ,
                                                bank_number, row, 0,
                                                first_access << sdram->access_shift},
                         accesses, arrival_clock);

    sdram->read_ready = last_clock + delays->read;
    sdram->write_ready = last_clock + delays->write;
    sdram->last_bank = bank_number;
    bank->precharge_ready = max_u64(bank->precharge_ready, last_clock + delays->precharge);
    slots.first_column = first_clock;
    slots.end = last_clock + 1;
    sdram->slots[account->requests++ % SDRAM_QUEUE_MAX] = slots;

    /* A clock that several causes would have taken goes to the first of these. */
    charge(sdram, &account->idle_clocks, arrival_clock + delays->data);
    charge(sdram, &account->turnaround_clocks, bus_ready + delays->data);
    charge(sdram, &account->row_change_clocks, first_clock + delays->data);
    charge(sdram, &account->data_clocks, done_clock);
    account->useful_bytes += bytes;
    account->moved_bytes += accesses << sdram->access_shift;
    return (struct sdram_schedule){last_clock, done_clock};
}

void sdram_idle_until(struct sdram *sdram, uint64_t clock)
{
    refresh_until(sdram, clock, clock);
    charge(sdram, &sdram->account.idle_clocks, clock);
}
