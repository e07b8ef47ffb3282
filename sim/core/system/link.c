/* Moves words along a connection, between channels' FIFOs and devices. */
#include "sim/core/system/link.h"

#include <string.h>

#include "models/edmac/connection.h"
#include "models/min_max.h"
#include "sim/core/system/ranks.h"

/*
 * A link moves all the words that both ends allow in one go, and is then busy for a clock each.
 * The channels are told of them all at the next edge. That is exact: a channel takes at most a word
 * a clock too, so it cannot overtake the link.
 */

static uint64_t left_bytes(const struct stream *stream)
{
    return stream->bytes - stream->link_bytes;
}

/* Only the last word of a stream may be partial. */
static uint64_t words_in(uint64_t ready_bytes, uint64_t stream_left_bytes, unsigned width)
{
    return ready_bytes >= stream_left_bytes ? connection_words(stream_left_bytes, width)
                                            : ready_bytes >> __builtin_ctz(width);
}

/* Each of these three gives the words that one end allows now. If none, the link is put to sleep.
 */

static uint64_t channel_allows(struct link *link, struct stream *stream, unsigned width)
{
    const struct wiring *wiring = link->wiring;
    uint64_t room_bytes = stream->reads ? 0 : wiring->camera->bus.fifo_bytes;
    uint64_t served_bytes = signal_read(&stream->master->served, wiring->kernel->now_ps);
    uint64_t words =
        words_in(served_bytes + room_bytes - stream->link_bytes, left_bytes(stream), width);
    if (words == 0 && left_bytes(stream) > 0)
        signal_await(&stream->master->served, &link->process,
                     stream->link_bytes + min_u64(width, left_bytes(stream)) - room_bytes,
                     link->free_ps);
    return words;
}

static uint64_t writers_allow(struct link *link, unsigned source_width)
{
    uint64_t words = UINT64_MAX;
    for (unsigned i = 0; i < link->writer_count && words > 0; i++) {
        struct stream *writer = link->writers[i];
        if (left_bytes(writer) > 0)
            words = min_u64(
                words, channel_allows(link, writer, source_width ? source_width : writer->mode));
    }
    return words == UINT64_MAX ? 0 : words;
}

static uint64_t device_allows(struct link *link, uint64_t stream_left_bytes, unsigned width)
{
    uint64_t retry_ps = TIME_NEVER;
    uint32_t ready_bytes =
        link->device->ready_bytes(link->device, link->wiring->kernel->now_ps,
                                  (uint32_t)min_u64(width, stream_left_bytes), &retry_ps);
    uint64_t words = words_in(ready_bytes, stream_left_bytes, width);
    if (words == 0 && retry_ps != TIME_NEVER)
        process_wake_at(&link->process,
                        max_u64(clock_edge_from(link->process.clock, retry_ps), link->free_ps));
    return words;
}

static void occupy(struct link *link, uint64_t clocks)
{
    link->free_ps = link->wiring->kernel->now_ps + clocks * link->process.clock->period_ps;
}

/* Counts `words` off a channel's stream, and gives their bytes. */
static uint32_t count_off(struct link *link, struct stream *stream, uint64_t words, unsigned width)
{
    uint64_t now_ps = link->wiring->kernel->now_ps;
    uint32_t bytes = (uint32_t)min_u64(words * width, left_bytes(stream));
    stream->link_bytes += bytes;
    stream->link_done_ps = link->free_ps;
    signal_drive(&stream->linked, now_ps, now_ps + link->process.clock->period_ps,
                 stream->link_bytes);
    return bytes;
}

static bool pass_through(struct link *link)
{
    struct stream *reader = link->reader;
    uint64_t words = reader ? channel_allows(link, reader, reader->mode) : 0;
    if (words == 0 || (words = min_u64(words, writers_allow(link, 0))) == 0)
        return false;

    occupy(link, words);
    uint32_t given_bytes = count_off(link, reader, words, reader->mode);
    const uint8_t *given = fifo_pop(&reader->fifo, given_bytes);
    const uint8_t *expected = data_check_take(reader->check, given_bytes);
    for (unsigned i = 0; i < link->writer_count; i++) {
        struct stream *writer = link->writers[i];
        uint32_t bytes = count_off(link, writer, words, writer->mode);
        connection_pass(given, given_bytes, reader->mode, fifo_push(&writer->fifo, bytes), bytes,
                        writer->mode);
        data_check_give(writer->check, bytes, expected, given_bytes, reader->mode);
    }
    return true;
}

/* Every write channel gets the same bytes, at the pace of the narrowest. */
static bool feed_from_source(struct link *link)
{
    unsigned widest = 0, narrowest = UINT32_MAX;
    uint64_t most_left_bytes = 0;
    for (unsigned i = 0; i < link->writer_count; i++) {
        const struct stream *writer = link->writers[i];
        if (left_bytes(writer) == 0)
            continue;
        widest = max_u32(widest, writer->mode);
        narrowest = min_u32(narrowest, writer->mode);
        most_left_bytes = max_u64(most_left_bytes, left_bytes(writer));
    }
    uint64_t words = widest ? writers_allow(link, widest) : 0;
    if (words == 0 || (words = min_u64(words, device_allows(link, most_left_bytes, widest))) == 0)
        return false;

    uint8_t given[FIFO_BYTES_MAX];
    uint32_t given_bytes = (uint32_t)min_u64(words * widest, most_left_bytes);
    link->device->move(link->device, link->wiring->kernel->now_ps, given, given_bytes);
    occupy(link, connection_words(given_bytes, narrowest));
    for (unsigned i = 0; i < link->writer_count; i++) {
        struct stream *writer = link->writers[i];
        uint32_t bytes = count_off(link, writer, words, widest);
        memcpy(fifo_push(&writer->fifo, bytes), given, bytes);
        data_check_give(writer->check, bytes, given, bytes, writer->mode);
    }
    return true;
}

static bool drain_to_sink(struct link *link)
{
    struct stream *reader = link->reader;
    uint64_t words = channel_allows(link, reader, reader->mode);
    if (words == 0 ||
        (words = min_u64(words, device_allows(link, left_bytes(reader), reader->mode))) == 0)
        return false;

    uint64_t now_ps = link->wiring->kernel->now_ps;
    occupy(link, words);
    uint32_t bytes = count_off(link, reader, words, reader->mode);
    uint8_t *given = fifo_pop(&reader->fifo, bytes);
    if (!data_check_delivered(reader->check, now_ps, reader->master->stats.beats, given, bytes))
        wiring_stop_on_failure(link->wiring);
    link->device->move(link->device, now_ps, given, bytes);
    return true;
}

static void link_run(struct process *process)
{
    struct link *link = CONTAINER_OF(process, struct link, process);
    bool busy = process->kernel->now_ps < link->free_ps;
    if (!busy && link->passes_through)
        busy = pass_through(link);
    else if (!busy)
        busy = link->reader ? drain_to_sink(link) : feed_from_source(link);
    if (busy)
        process_wake_at(process, link->free_ps);
}

static struct stream_device *device_for(struct links *links, struct link *link,
                                        const struct stream *stream)
{
    int connection = stream->connection;
    struct stream_device *const *devices = stream->reads ? links->sinks : links->sources;
    if (connection != ROUTE_NONE && devices[connection])
        return devices[connection];
    if (stream->reads)
        free_sink_init(&link->free_stream);
    else if (!link->free_stream.device.move)
        free_source_init(&link->free_stream,
                         connection == ROUTE_NONE ? EDMAC_CONNECTIONS : (unsigned)connection);
    return &link->free_stream.device;
}

void links_join(struct links *links, struct stream *stream, uint64_t bytes, unsigned mode)
{
    const struct wiring *wiring = links->wiring;
    int connection = routing_connection_of(links->routing, stream->channel);
    bool passes = connection != ROUTE_NONE && connection_passes_through((unsigned)connection);
    bool shared = passes || (connection != ROUTE_NONE && !stream->reads);
    struct link *link =
        shared ? &links->of_connection[connection] : &links->of_channel[stream->channel];

    if (!link->wiring) {
        link->process = (struct process){link_run, wiring->engine_clock, RANK_LINK};
        link->wiring = wiring;
        link->passes_through = passes;
        kernel_add(wiring->kernel, &link->process);
    }
    stream->connection = connection;
    stream->link = link;
    stream->mode = mode;
    stream->bytes = bytes;
    stream->link_bytes = 0;
    fifo_clear(&stream->fifo);
    signal_clear(&stream->linked);
    link->device = passes ? NULL : device_for(links, link, stream);
    if (link->device && link->device->start)
        link->device->start(link->device, wiring->kernel->now_ps, stream->bytes);
    if (stream->reads)
        link->reader = stream;
    else
        link->writers[link->writer_count++] = stream;
    process_wake_next_edge(&link->process);
}

void link_leave(struct stream *stream)
{
    struct link *link = stream->link;
    if (!link)
        return;
    if (link->reader == stream)
        link->reader = NULL;
    for (unsigned i = 0; i < link->writer_count; i++)
        if (link->writers[i] == stream)
            link->writers[i] = link->writers[--link->writer_count];
    stream->link = NULL;
    process_wake_next_edge(&link->process);
}
