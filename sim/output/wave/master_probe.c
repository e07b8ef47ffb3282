/* Turns a master's bursts into a waveform's signals. */
#include "sim/output/wave/master_probe.h"

#include <string.h>

#include "models/min_max.h"

enum {
    REQUEST,
    GRANT,
    BURST_ADDRESS,
    BURST_BYTES,
    BURSTS_WAITING
};

static const struct signal_spec specs[] = {
    [REQUEST] = {"request", 1, DETAIL_BURSTS, 0},
    [GRANT] = {"grant", 1, DETAIL_BURSTS, 0},
    [BURST_ADDRESS] = {"burst_address", 32, DETAIL_BURSTS, WAVE_FLOATING},
    [BURST_BYTES] = {"burst_bytes", 11, DETAIL_BEATS, WAVE_FLOATING},
    [BURSTS_WAITING] = {"bursts_waiting", 5, DETAIL_BEATS, 0},
};

static bool is_plain(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

/* "read channel 25" becomes "read 25", which fits in a burst on the screen. */
static void make_title(char *title, const char *name)
{
    static const char dropped[] = " channel ";
    for (; *name; name++) {
        if (strncmp(name, dropped, strlen(dropped)) == 0)
            name += strlen(dropped) - 1;
        *title++ = (char)(is_plain(*name) || *name == ' ' ? *name : '_');
    }
    *title = '\0';
}

static bool is_taken(const struct master_probe *probes, size_t count, const char *scope)
{
    static const char *const reserved[] = {WAVE_TOP_SCOPE ".", WAVE_TOP_SCOPE ".bus",
                                           WAVE_TOP_SCOPE ".sdram"};
    bool taken = false;
    for (size_t i = 0; i < COUNT_OF(reserved); i++)
        taken |= strcmp(reserved[i], scope) == 0;
    for (size_t i = 0; i < count; i++)
        taken |= strcmp(probes[i].scope, scope) == 0;
    return taken;
}

void master_probe_init(struct master_probe *probes, size_t index, const struct bus_master *master,
                       struct changes *changes)
{
    struct master_probe *probe = &probes[index];
    *probe =
        (struct master_probe){.master = master, .changes = changes, .first_request_ps = TIME_NEVER};
    make_title(probe->title, master->name.text);
    size_t length =
        (size_t)snprintf(probe->scope, sizeof(probe->scope), WAVE_TOP_SCOPE ".%s", probe->title);
    for (char *space; (space = strchr(probe->scope, ' '));)
        *space = '_';
    for (unsigned copy = 2; is_taken(probes, index, probe->scope); copy++)
        snprintf(probe->scope + length, sizeof(probe->scope) - length, "_%u", copy);
    probe->first_signal = changes_declare(changes, probe->scope, specs, COUNT_OF(specs));
}

static void set(struct master_probe *probe, unsigned signal, uint64_t time_ps, uint64_t value)
{
    changes_set(probe->changes, probe->first_signal + signal, time_ps, value);
}

static const struct burst *burst_of(const struct master_probe *probe, unsigned number)
{
    return &probe->master->port.bursts[number % PORT_BURSTS_MAX];
}

/* The master asks for the oldest of its bursts that wait. */
static void show_request(struct master_probe *probe, uint64_t time_ps)
{
    unsigned waiting = probe->asked - probe->granted;
    const struct burst *oldest = burst_of(probe, probe->granted);
    set(probe, REQUEST, time_ps, waiting > 0);
    set(probe, BURST_ADDRESS, time_ps, waiting > 0 ? oldest->address : WAVE_FLOATING);
    set(probe, BURST_BYTES, time_ps, waiting > 0 ? oldest->bytes : WAVE_FLOATING);
    set(probe, BURSTS_WAITING, time_ps, waiting);
}

void master_probe_attach(struct master_probe *probe)
{
    probe->asked = probe->granted = probe->master->port.granted;
}

void master_probe_tick(struct master_probe *probe, uint64_t time_ps)
{
    while (probe->asked != probe->master->port.posted &&
           burst_of(probe, probe->asked)->ready_ps <= time_ps) {
        uint64_t ready_ps = burst_of(probe, probe->asked++)->ready_ps;
        probe->first_request_ps = min_u64(probe->first_request_ps, ready_ps);
        show_request(probe, ready_ps);
    }
}

void master_probe_grant(struct master_probe *probe, uint64_t time_ps, uint64_t until_ps)
{
    master_probe_tick(probe, time_ps);
    probe->granted++;
    show_request(probe, time_ps);
    changes_pulse(probe->changes, probe->first_signal + GRANT, time_ps, until_ps, 1);
}
