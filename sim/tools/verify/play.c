/* Runs one case on the checked system. */
#include "sim/tools/verify/play.h"

#include "sim/base/random.h"
#include "sim/tools/verify/coverage_monitor.h"

#define POKES_MAX       6
#define POKE_GAP_CLOCKS 24

struct player {
    const struct verify_case *test;
    struct case_watcher *watcher; /* or NULL */
    struct system *system;
    struct coverage_monitor monitor;
    struct random noise;
    struct channel *channels[SIDE_COUNT]; /* those in use, the read channel first */
    enum side sides[SIDE_COUNT];
    unsigned channel_count;
    bool was_aborted; /* the round before */
};

/* Like system_run_until(), in the watcher's slices. None goes past the time when it comes to rest.
 */
static enum system_state run_until(struct player *player, uint64_t until_ps)
{
    struct system *system = player->system;
    while (player->watcher) {
        uint64_t due_ps = kernel_next_due(&system->kernel), goal_ps = min_u64(due_ps, until_ps);
        if (goal_ps == TIME_NEVER)
            goal_ps = system_rest_ps(system);
        uint64_t slice_ps = min_u64(goal_ps, player->watcher->pace(player->watcher));
        enum system_state state = system_run_until(system, slice_ps);
        if (state == SYSTEM_FAILED || slice_ps == until_ps ||
            (due_ps == TIME_NEVER && slice_ps == goal_ps))
            return state;
    }
    return system_run_until(system, until_ps);
}

/* An access runs the system for one clock, which any watcher allows. */
static uint32_t begin_access(struct player *player, const struct channel *channel, uint32_t offset)
{
    if (player->watcher && player->system->failure.verdict == VERDICT_PASS)
        player->watcher->pace(player->watcher);
    return channel_base_address(channel->number) + offset;
}

static void write_register(struct player *player, const struct channel *channel, uint32_t offset,
                           uint32_t value)
{
    system_write_register(player->system, begin_access(player, channel, offset), value);
}

/* The system checks every value that is read. */
static uint32_t read_register(struct player *player, const struct channel *channel, uint32_t offset)
{
    uint32_t value = 0;
    system_read_register(player->system, begin_access(player, channel, offset), &value);
    return value;
}

static uint32_t junk(struct player *player)
{
    return player->test->noisy ? random_word(&player->noise) : 0;
}

static void program(struct player *player, const struct channel *channel,
                    const struct case_transfer *side)
{
    unsigned digic = case_digic(player->test);
    struct transfer transfer = case_transfer_of(side);
    if (player->test->noisy) {
        do
            transfer.flags = junk(player);
        while (mode_of_flags(transfer.flags, digic) != side->mode);
        /* Neither of these should wake an idle channel. */
        write_register(player, channel, EDMAC_CONTROL, junk(player) & ~EDMAC_CONTROL_START);
        write_register(player, channel, EDMAC_ABORT, junk(player));
    }
    struct register_image image = registers_encode(&transfer);
    /* A plain case relies on what a reset leaves, so that this is checked too. */
    bool trusts_reset = !player->test->noisy && channel->driver.stats.transfers == 0;
    for (uint32_t offset = EDMAC_FLAGS; offset <= EDMAC_OFF3; offset += 4) {
        uint32_t word = image.words[offset / 4];
        bool as_reset = offset == EDMAC_FLAGS ? side->mode == mode_of_flags(0, digic) : word == 0;
        if (!trusts_reset || !as_reset)
            write_register(player, channel, offset,
                           word ^ (junk(player) & ~register_mask(offset, digic)));
    }
}

/* A read that loses no interrupt, or a write that a busy channel should shrug off. */
static void poke(struct player *player)
{
    struct random *noise = &player->noise;
    const struct channel *channel = player->channels[random_below(noise, player->channel_count)];
    uint32_t offset = 4 * random_below(noise, EDMAC_UNKNOWN_40 / 4 + 2);
    uint32_t value = random_word(noise);
    if (random_chance(noise, 30))
        offset = random_chance(noise, 50) ? EDMAC_ADDRESS : EDMAC_REASON;
    if (offset == EDMAC_ABORT)
        value &= ~(1u << random_below(noise, 2));
    if (channel->monitor.registers.busy && random_chance(noise, 50))
        write_register(player, channel, offset, value);
    else if (channel->monitor.registers.busy || offset != EDMAC_REASON)
        read_register(player, channel, offset);
}

static uint64_t clocks_from_now_ps(const struct system *system, uint64_t clocks)
{
    return system->kernel.now_ps + clocks * system->engine_clock.period_ps;
}

static void run_with_pokes(struct player *player, uint64_t until_ps)
{
    struct system *system = player->system;
    for (unsigned i = 0; player->test->noisy && i < POKES_MAX; i++) {
        uint64_t poke_ps =
            clocks_from_now_ps(system, random_scale(&player->noise, POKE_GAP_CLOCKS));
        if (poke_ps >= until_ps || run_until(player, poke_ps) != SYSTEM_RUNNING)
            break;
        poke(player);
    }
    run_until(player, until_ps);
}

/* Either end of a copy may go first. */
static void write_to_all(struct player *player, uint32_t offset, uint32_t value)
{
    unsigned first = junk(player) % SIDE_COUNT;
    for (unsigned i = 0; i < player->channel_count; i++)
        write_register(player, player->channels[(first + i) % player->channel_count], offset,
                       value | junk(player));
}

static void note_whole_round(struct player *player, const struct case_round *round)
{
    struct coverage *coverage = player->monitor.coverage;
    const struct channel *first = player->channels[0];
    if (first->driver.accepted_bytes == 0)
        return;
    if (player->channel_count == SIDE_COUNT)
        coverage_note_modes(coverage, first->driver.stream.mode,
                            player->channels[1]->driver.stream.mode);
    else
        coverage_note(coverage, first->reads ? BIN_READ_ALONE : BIN_WRITE_ALONE, true);

    enum bin after_done = round->resumes ? BIN_RESUME_AFTER_DONE : BIN_RESTART_AFTER_DONE;
    enum bin after_abort = round->resumes ? BIN_RESUME_AFTER_ABORT : BIN_RESTART_AFTER_ABORT;
    coverage_note(coverage, player->was_aborted ? after_abort : after_done,
                  first->driver.stats.transfers > 1);
}

static void answer_interrupts(struct player *player, const struct case_round *round)
{
    bool aborted = false;
    for (unsigned i = 0; i < player->channel_count; i++) {
        const struct channel *channel = player->channels[i];
        if (read_register(player, channel, EDMAC_REASON) == EDMAC_REASON_DONE)
            coverage_monitor_note_done(&player->monitor, channel);
        else
            aborted = true;
        for (uint32_t offset = 0; offset <= EDMAC_UNKNOWN_40; offset += 4)
            read_register(player, channel, offset);
    }
    if (!aborted)
        note_whole_round(player, round);
    player->was_aborted = aborted;
}

/* False if a check failed, or a channel never finished. */
static bool play_round(struct player *player, const struct case_round *round)
{
    struct system *system = player->system;
    for (unsigned i = 0; i < player->channel_count && !round->resumes; i++)
        program(player, player->channels[i], &round->sides[player->sides[i]]);
    write_to_all(player, EDMAC_CONTROL, EDMAC_CONTROL_START);
    if (round->aborts) {
        run_with_pokes(player, clocks_from_now_ps(system, (uint64_t)round->abort_clocks));
        write_to_all(player, EDMAC_ABORT, EDMAC_ABORT_KEY);
    }
    run_with_pokes(player, TIME_NEVER);

    for (unsigned i = 0; i < player->channel_count; i++)
        if (player->channels[i]->monitor.registers.busy)
            return false;
    answer_interrupts(player, round);
    return system->failure.verdict == VERDICT_PASS;
}

static bool connect_channels(struct player *player)
{
    const struct verify_case *test = player->test;
    struct channel *channel = NULL;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        if (!case_uses(test, side))
            continue;
        channel = system_channel(player->system, test->channels[side]);
        if (!channel)
            return false;
        player->channels[player->channel_count] = channel;
        player->sides[player->channel_count++] = side;
        /* Connection 0 feeds or drains at full speed. */
        struct register_write route =
            routing_join(channel->number, test->copies ? test->connection : 0);
        system_write_register(player->system, route.address, route.value);
    }
    if (channel)
        channel->fault = test->fault;
    return channel != NULL;
}

static void play_rounds(struct player *player, struct case_outcome *outcome)
{
    const struct verify_case *test = player->test;
    struct system *system = player->system;
    *outcome = (struct case_outcome){0};
    system_set_back_pressure(system, (struct back_pressure){test->stall_percent, test->noise_seed});
    if (test->lockstep)
        system_need_time_order(system, true);
    coverage_monitor_attach(&player->monitor, system, &outcome->coverage);

    for (unsigned i = 0; i < test->round_count; i++)
        if (!play_round(player, &test->rounds[i]))
            break;
    outcome->verdict = system_conclude(system);
    for (unsigned i = 0; i < player->channel_count; i++)
        outcome->beats += channel_beats(player->channels[i]);
}

static bool play(const struct verify_case *test, const struct case_cameras *cameras,
                 struct case_watcher *watcher, struct case_outcome *outcome,
                 struct failure *failure)
{
    struct camera camera = cameras->of[test->camera];
    if (test->own_bus)
        camera.bus = test->bus;
    struct player player = {test, watcher, system_create(&camera), .noise = {test->noise_seed}};
    if (!player.system)
        return false;
    system_use_design(player.system, cameras->design, test->noise_seed);
    bool played = connect_channels(&player) && (!watcher || watcher->begin(watcher, player.system));
    if (played) {
        play_rounds(&player, outcome);
        if (watcher)
            watcher->end(watcher);
        played = !system_exhausted(player.system);
        if (failure)
            *failure = player.system->failure;
    }
    system_destroy(player.system);
    return played;
}

bool case_play(const struct verify_case *test, const struct case_cameras *cameras,
               struct case_outcome *outcome, struct failure *failure)
{
    return play(test, cameras, NULL, outcome, failure);
}

bool case_watch(const struct verify_case *test, const struct case_cameras *cameras,
                struct case_watcher *watcher)
{
    struct case_outcome outcome;
    return play(test, cameras, watcher, &outcome, NULL);
}
