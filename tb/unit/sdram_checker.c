/* Applies a datasheet's timing rules to a trace of SDRAM commands. */
#include "sdram_checker.h"

#include <string.h>

#define BANKS_MAX 16
#define LONG_AGO  (-1000000000LL)

struct bank_history {
    bool open;
    unsigned row;
    long long activate, precharge, read, write;
};

/* The clock of the last command of each kind, and the command in hand. */
struct history {
    const struct datasheet *part;
    struct trace_verdict *verdict;
    struct bank_history banks[BANKS_MAX];
    long long activates[4]; /* the newest first */
    long long command, read, write, refresh;
    long long refreshes;

    long long now;
    struct bank_history *bank;
    unsigned row;
};

static bool require(struct history *h, bool holds, const char *rule, const char *detail)
{
    if (!holds) {
        h->verdict->rule = rule;
        snprintf(h->verdict->detail, sizeof h->verdict->detail, "at clock %lld, %s", h->now,
                 detail);
    }
    return holds;
}

static bool waited(struct history *h, const char *rule, long long since, long long clocks)
{
    char detail[120];

    if (h->now - since >= clocks)
        return true;
    snprintf(detail, sizeof detail, "%lld clocks after the command at %lld, which needs %lld",
             h->now - since, since, clocks);
    return require(h, false, rule, detail);
}

static bool check_activate(struct history *h)
{
    const struct datasheet *part = h->part;
    bool ok = require(h, !h->bank->open, "bank state", "the bank is already open") &&
              waited(h, "tRC", h->bank->activate, part->tRC) &&
              waited(h, "tRP", h->bank->precharge, part->tRP) &&
              waited(h, "tRRD", h->activates[0], part->tRRD) &&
              waited(h, "tFAW", h->activates[3], part->tFAW);

    memmove(h->activates + 1, h->activates, 3 * sizeof h->activates[0]);
    h->activates[0] = h->bank->activate = h->now;
    h->bank->open = true;
    h->bank->row = h->row;
    return ok;
}

/* `latency` is from this command to its data. */
static bool check_column(struct history *h, long long latency)
{
    const struct datasheet *part = h->part;

    return require(h, h->bank->open && h->bank->row == h->row, "bank state",
                   "the row is not open") &&
           waited(h, "tRCD", h->bank->activate, part->tRCD) &&
           waited(h, "tCCD", h->read, part->tCCD) && waited(h, "tCCD", h->write, part->tCCD) &&
           waited(h, "data bus", h->read, part->CL + part->BL / 2 - latency) &&
           waited(h, "data bus", h->write, part->CWL + part->BL / 2 - latency);
}

static bool check_read(struct history *h)
{
    const struct datasheet *part = h->part;
    bool ok = check_column(h, part->CL) &&
              waited(h, "tWTR", h->write, part->CWL + part->BL / 2 + part->tWTR);

    h->read = h->bank->read = h->now;
    return ok;
}

static bool check_write(struct history *h)
{
    const struct datasheet *part = h->part;
    /* As Micron's models have it. DDR and DDR2 need one clock fewer. */
    long long on_ddr3 = part->CL + part->BL / 2 + 2 - part->CWL;
    bool ok = check_column(h, part->CWL) &&
              waited(h, "read to write", h->read, part->is_ddr3 ? on_ddr3 : on_ddr3 - 1);

    h->write = h->bank->write = h->now;
    return ok;
}

static bool check_precharge(struct history *h)
{
    const struct datasheet *part = h->part;
    /* A burst longer than the part's prefetch of 2 tCCD words reads the array again. */
    long long last_prefetch = (part->BL - 2 * part->tCCD) / 2;
    bool ok = require(h, h->bank->open, "bank state", "the bank is already closed") &&
              waited(h, "tRAS", h->bank->activate, part->tRAS) &&
              waited(h, "tRTP", h->bank->read, last_prefetch + part->tRTP) &&
              waited(h, "BL", h->bank->read, part->BL / 2) &&
              waited(h, "tWR", h->bank->write, part->CWL + part->BL / 2 + part->tWR);

    h->bank->precharge = h->now;
    h->bank->open = false;
    return ok;
}

static bool check_refresh(struct history *h)
{
    for (const struct bank_history *bank = h->banks; bank < h->banks + BANKS_MAX; bank++)
        if (!require(h, !bank->open, "bank state", "a refresh finds a bank open") ||
            !waited(h, "tRC", bank->activate, h->part->tRC) ||
            !waited(h, "tRP", bank->precharge, h->part->tRP))
            return false;
    h->refresh = h->now;
    h->refreshes++;
    return true;
}

/* Datasheets let eight refreshes be late. This lets one be. */
static bool check_any_command(struct history *h)
{
    bool ok = waited(h, "command bus", h->command, 1) &&
              waited(h, "tRFC", h->refresh, h->part->tRFC) &&
              require(h, h->now <= (h->refreshes + 2) * h->part->tREFI, "tREFI",
                      "two refreshes are overdue");

    h->command = h->now;
    return ok;
}

static bool check_line(struct history *h, const char *line)
{
    static const struct {
        const char *name;
        bool (*check)(struct history *h);
    } commands[] = {
        {"activate", check_activate},   {"read", check_read},       {"write", check_write},
        {"precharge", check_precharge}, {"refresh", check_refresh},
    };
    char name[16], extra;
    int bank;
    unsigned column;

    if (sscanf(line, "%15lld %15s %*d %*d %*d %9d %x %x %c", &h->now, name, &bank, &h->row, &column,
               &extra) == 5) {
        bool bank_exists = bank >= 0 && bank < h->part->banks && bank < BANKS_MAX;
        h->bank = bank_exists ? &h->banks[bank] : NULL;
        for (size_t i = 0; i < sizeof commands / sizeof commands[0]; i++)
            if (strcmp(name, commands[i].name) == 0)
                return require(h, bank_exists || commands[i].check == check_refresh, "bank state",
                               "the part has no such bank") &&
                       check_any_command(h) && commands[i].check(h);
    }
    return require(h, false, "syntax", "the line is not CLOCK NAME 0 0 0 BANK 0xROW 0xCOLUMN");
}

bool trace_check(FILE *trace, const struct datasheet *part, struct trace_verdict *verdict)
{
    struct history h = {
        .part = part,
        .verdict = verdict,
        .activates = {LONG_AGO, LONG_AGO, LONG_AGO, LONG_AGO},
        .command = LONG_AGO,
        .read = LONG_AGO,
        .write = LONG_AGO,
        .refresh = LONG_AGO,
    };
    char line[256];

    *verdict = (struct trace_verdict){0};
    for (int i = 0; i < BANKS_MAX; i++)
        h.banks[i] = (struct bank_history){false, 0, LONG_AGO, LONG_AGO, LONG_AGO, LONG_AGO};
    while (fgets(line, sizeof line, trace)) {
        verdict->commands++;
        if (!check_line(&h, line))
            return false;
    }
    return require(&h, verdict->commands > 0, "syntax", "the trace is empty");
}
