/* Stores the transfers of a log and its claims about them. */
#include "sim/tools/replay/transfer_log.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "models/edmac/extent.h"
#include "models/edmac/routing.h"

/* Only different values are kept, so a transfer with this many is known to differ already. */
#define CLAIMS_MAX 12

/* Magic Lantern gives this for a read channel that feeds no connection. */
#define NO_CONNECTION 0xFF

static void free_transfer(struct logged_transfer *transfer)
{
    free(transfer->model_case);
    free(transfer->sampling);
    free(transfer->claims);
    free(transfer->failure);
    free(transfer);
}

void transfer_log_destroy(struct transfer_log *log)
{
    for (size_t i = 0; i < log->count; i++)
        free_transfer(log->transfers[i]);
    free(log->transfers);
    free(log->name);
}

void transfer_log_fail(struct transfer_log *log, uint64_t line, const char *format, ...)
{
    if (log->failed)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(log->error.message, sizeof(log->error.message), format, arguments);
    va_end(arguments);
    error_prepend(&log->error, "%s:%" PRIu64, log->name, line);
    log->failed = true;
}

static bool make_room(struct transfer_log *log)
{
    if (log->count < log->room)
        return true;
    size_t room = 2 * log->room + 64;
    void *grown = reallocarray(log->transfers, room, sizeof(struct logged_transfer *));
    if (grown) {
        log->transfers = grown;
        log->room = room;
    }
    return grown;
}

struct logged_transfer *transfer_log_add(struct transfer_log *log, enum logged_kind kind,
                                         uint64_t line)
{
    if (log->count == LOG_TRANSFERS_MAX)
        transfer_log_fail(log, line, "the limit is %d transfers; cut the log into parts",
                          LOG_TRANSFERS_MAX);
    if (log->failed)
        return NULL;

    struct logged_transfer *transfer = malloc(sizeof(*transfer));
    struct model_case *model_case = kind == LOGGED_START ? NULL : calloc(1, sizeof(*model_case));
    if (!transfer || (!model_case && kind != LOGGED_START) || !make_room(log)) {
        free(transfer);
        free(model_case);
        transfer_log_fail(log, line, "out of memory");
        return NULL;
    }
    *transfer = (struct logged_transfer){.kind = kind,
                                         .line = line,
                                         .first_line = line,
                                         .over_line = NO_LINE,
                                         .start_us = NO_TIME,
                                         .connection = ROUTE_NONE,
                                         .model_case = model_case};
    return log->transfers[log->count++] = transfer;
}

void transfer_log_claim(struct transfer_log *log, struct logged_transfer *transfer,
                        struct claim claim)
{
    for (size_t i = 0; i < transfer->claim_count; i++) {
        struct claim *earlier = &transfer->claims[i];
        if (claim.kind <= CLAIM_END && earlier->kind == claim.kind &&
            earlier->logged.number == claim.logged.number) {
            earlier->repeats++;
            return;
        }
    }
    if (transfer->claim_count == CLAIMS_MAX)
        return;
    struct claim *grown = reallocarray(transfer->claims, transfer->claim_count + 1, sizeof(claim));
    if (!grown) {
        transfer_log_fail(log, claim.line, "out of memory");
        return;
    }
    transfer->claims = grown;
    transfer->claims[transfer->claim_count++] = claim;
}

void transfer_log_remove(struct transfer_log *log,
                         bool (*is_unwanted)(const struct logged_transfer *))
{
    size_t kept = 0;
    for (size_t i = 0; i < log->count; i++) {
        if (is_unwanted(log->transfers[i]))
            free_transfer(log->transfers[i]);
        else
            log->transfers[kept++] = log->transfers[i];
    }
    log->count = kept;
}

/* One sample of an activity log can show several transfers. */
static int by_line(const void *a, const void *b)
{
    const struct logged_transfer *first = *(struct logged_transfer *const *)a;
    const struct logged_transfer *second = *(struct logged_transfer *const *)b;
    if (first->line == second->line)
        return (int)first->channel - (int)second->channel;
    return first->line > second->line ? 1 : -1;
}

void transfer_log_sort(struct transfer_log *log)
{
    if (log->count > 0)
        qsort(log->transfers, log->count, sizeof(struct logged_transfer *), by_line);
}

const char *direction_name(enum direction direction)
{
    static const char *const names[] = {[DIRECTION_READ] = "read", [DIRECTION_WRITE] = "write"};
    return names[direction];
}

int logged_connection(uint64_t value)
{
    return value < NO_CONNECTION ? (int)value : ROUTE_NONE;
}

const struct claim *logged_claim(const struct logged_transfer *transfer, enum claim_kind kind)
{
    for (size_t i = 0; i < transfer->claim_count; i++)
        if (transfer->claims[i].kind == kind)
            return &transfer->claims[i];
    return NULL;
}

/* A notation leaves out empty lines, so they cannot be counted. */
static bool moves_alike(const struct geometry *own, const struct geometry *other)
{
    struct extent own_extent = geometry_extent(own), other_extent = geometry_extent(other);
    return geometry_bytes(own) == geometry_bytes(other) && own_extent.low == other_extent.low &&
           own_extent.high == other_extent.high &&
           (geometry_lines(own) == geometry_lines(other) || logged_has_empty_lines(own) ||
            logged_has_empty_lines(other));
}

bool logged_has_geometry(const struct logged_transfer *transfer,
                         const struct logged_geometry *notation)
{
    const struct geometry *own = &transfer->setup.transfer.geometry;
    const struct other_reading *other = &notation->other;
    int64_t end = geometry_end_offset(own);
    return logged_knows(transfer, KNOWN_GEOMETRY) && moves_alike(own, &notation->held) &&
           (end == geometry_end_offset(&notation->held) ||
            (other->exists && end == geometry_end_offset(&other->geometry)));
}

uint32_t logged_end_address(const struct logged_transfer *transfer)
{
    const struct transfer *held = &transfer->setup.transfer;
    return held->address + (uint32_t)geometry_end_offset(&held->geometry);
}

double logged_estimate_mb_per_s(const struct logged_transfer *transfer)
{
    return 1e6 * (double)transfer->bytes / (double)transfer->time_ps;
}

uint32_t logged_other_end_address(const struct logged_transfer *transfer)
{
    const struct setup *setup = &transfer->setup;
    return setup->transfer.address + (uint32_t)geometry_end_offset(&setup->other.geometry);
}

struct label logged_label(const struct logged_transfer *transfer)
{
    if (transfer->kind != LOGGED_START)
        return transfer->kind == LOGGED_COPY_CASE ? (struct label){"copy case"}
                                                  : (struct label){"flag pair"};
    struct label label;
    const char *direction = direction_name(transfer->direction);
    snprintf(label.text, sizeof(label.text), "%s%schannel %u", direction ? direction : "",
             direction ? " " : "", transfer->channel);
    return label;
}
