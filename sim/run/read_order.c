/* Indexes a transfer's lines by their addresses. */
#include "sim/run/read_order.h"

#include <stdlib.h>

#include "models/edmac/golden.h"

#define SPANS_MAX       (1u << 22)
#define PEER_WORD_BYTES 4

/* Lines that follow each other in memory. */
struct read_span {
    int64_t low, high;
    int64_t reach; /* the highest `high` of this span and those before it */
    uint64_t bytes_before;
};

void read_order_init(struct read_order *order, const struct scenario *scenario, size_t master)
{
    *order = (struct read_order){master_footprint(scenario, master, false),
                                 scenario_master(scenario, master).peer_job};
}

void read_order_destroy(struct read_order *order)
{
    free(order->spans);
}

/* The spans so far. They are only counted if `items` is NULL. */
struct span_list {
    struct read_span *items, last;
    size_t count;
    uint64_t bytes;
};

static void add_read(struct span_list *list, int64_t low, uint32_t bytes)
{
    bool is_repeat = list->count > 0 && low == list->last.low && low + bytes == list->last.high;
    if (list->count == 0 || low != list->last.high) {
        list->count += !is_repeat;
        list->last = (struct read_span){.low = low, .bytes_before = list->bytes};
    }
    list->last.high = low + bytes;
    list->bytes += bytes;
    if (list->items)
        list->items[list->count - 1] = list->last;
}

static void add_lines(struct span_list *list, const struct geometry *geometry)
{
    struct golden walk;
    golden_init(&walk, geometry, 0, 2);
    for (; list->count <= SPANS_MAX && golden_seek_bytes(&walk); golden_next_line(&walk))
        add_read(list, (int32_t)walk.line.address, walk.line.bytes);
}

/* For a peer that reads some words more than once, which no geometry describes. */
static void add_words(struct span_list *list, const struct read_order *order)
{
    const struct peer_job *job = order->peer_job;
    while (list->count <= SPANS_MAX && list->bytes < order->footprint.frame_bytes) {
        uint32_t address = job->kind->reference.address(&job->settings, false, list->bytes);
        add_read(list, (int32_t)(address - order->footprint.first_frame.address), PEER_WORD_BYTES);
    }
}

/* Counts them, to a little over SPANS_MAX, and stores them unless `spans` is NULL. */
static size_t list_spans(const struct read_order *order, struct read_span *spans)
{
    const struct geometry *geometry = &order->footprint.first_frame.geometry;
    struct span_list list = {spans};
    if (geometry_bytes(geometry) == order->footprint.frame_bytes)
        add_lines(&list, geometry);
    else
        add_words(&list, order);
    return list.count;
}

static int by_offset(const void *a, const void *b)
{
    const struct read_span *first = a, *second = b;
    return (first->low > second->low) - (first->low < second->low);
}

static void make_index(struct read_order *order)
{
    order->is_indexed = true;
    size_t count = list_spans(order, NULL);
    if (count == 0 || count > SPANS_MAX || !(order->spans = calloc(count, sizeof(*order->spans))))
        return;
    order->span_count = list_spans(order, order->spans);
    qsort(order->spans, count, sizeof(*order->spans), by_offset);
    int64_t reach = INT64_MIN;
    for (struct read_span *span = order->spans; span < order->spans + count; span++)
        span->reach = reach = max_i64(reach, span->high);
}

static size_t count_spans_below(const struct read_order *order, int64_t offset)
{
    size_t low = 0, high = order->span_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (order->spans[middle].low < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint64_t read_order_needs(struct read_order *order, int64_t low, int64_t high)
{
    if (high <= order->footprint.extent.low || low >= order->footprint.extent.high)
        return 0;
    if (!order->is_indexed)
        make_index(order);
    if (!order->spans)
        return order->footprint.frame_bytes;

    uint64_t needed = 0;
    for (size_t i = count_spans_below(order, high); i-- > 0 && order->spans[i].reach > low;) {
        const struct read_span *span = &order->spans[i];
        if (span->high > low)
            needed = max_u64(needed, span->bytes_before +
                                         (uint64_t)(min_i64(high, span->high) - span->low));
    }
    return needed;
}
