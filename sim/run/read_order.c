/* Indexes a transfer's lines by their addresses. */
#include "sim/run/read_order.h"

#include <stdlib.h>

#include "models/edmac/golden.h"

#define SPANS_MAX (1u << 22)

/* Lines that follow each other in memory. */
struct read_span {
    int64_t low, high;
    int64_t reach; /* the highest `high` of this span and those before it */
    uint64_t bytes_before;
};

void read_order_init(struct read_order *order, const struct scenario *scenario, size_t master)
{
    *order = (struct read_order){master_footprint(scenario, master, false)};
}

void read_order_destroy(struct read_order *order)
{
    free(order->spans);
}

/* Counts them, to a little over SPANS_MAX, and stores them unless `spans` is NULL. */
static size_t list_spans(const struct geometry *geometry, struct read_span *spans)
{
    struct golden walk;
    size_t count = 0;
    uint64_t bytes = 0;
    int64_t high = 0;
    golden_init(&walk, geometry, 0, 2);
    for (; count <= SPANS_MAX && golden_seek_bytes(&walk); golden_next_line(&walk)) {
        int64_t low = (int32_t)walk.line.address;
        bool is_new = count == 0 || low != high;
        high = low + walk.line.bytes;
        count += is_new;
        if (spans && is_new)
            spans[count - 1] = (struct read_span){.low = low, .bytes_before = bytes};
        if (spans)
            spans[count - 1].high = high;
        bytes += walk.line.bytes;
    }
    return count;
}

static int by_offset(const void *a, const void *b)
{
    const struct read_span *first = a, *second = b;
    return (first->low > second->low) - (first->low < second->low);
}

static void make_index(struct read_order *order)
{
    const struct geometry *geometry = &order->footprint.first_frame.geometry;
    order->is_indexed = true;
    if (geometry_bytes(geometry) != order->footprint.frame_bytes)
        return;
    size_t count = list_spans(geometry, NULL);
    if (count == 0 || count > SPANS_MAX || !(order->spans = calloc(count, sizeof(*order->spans))))
        return;
    order->span_count = list_spans(geometry, order->spans);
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
