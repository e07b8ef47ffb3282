/* RAM as pages that are made when they are first written. */
#include "models/memory/memory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "models/memory/pattern.h"

#define SMALL_SLAB_BYTES (16 * PAGE_BYTES)
#define HUGE_SLAB_BYTES  (2u << 20)
#define TABLE_SPAN_BYTES (PAGES_PER_TABLE * PAGE_BYTES)

struct memory_slab {
    struct memory_slab *next;
    uint8_t *bytes;
};

void memory_destroy(struct memory *memory)
{
    for (size_t i = 0; i < PAGE_TABLES; i++)
        free(memory->tables[i]);
    while (memory->slabs) {
        struct memory_slab *slab = memory->slabs;
        memory->slabs = slab->next;
        free(slab->bytes);
        free(slab);
    }
}

/* Small runs stay small; large ones get huge pages, since page faults would dominate them. */
static bool add_slab(struct memory *memory)
{
    bool huge = memory->pages * PAGE_BYTES >= HUGE_SLAB_BYTES / 2;
    size_t size = huge ? HUGE_SLAB_BYTES : SMALL_SLAB_BYTES;
    struct memory_slab *slab = malloc(sizeof(*slab));
    uint8_t *bytes = slab ? aligned_alloc(huge ? size : 64, size) : NULL;
    if (!bytes) {
        free(slab);
        return false;
    }
    if (huge)
        madvise(bytes, size, MADV_HUGEPAGE);
    *slab = (struct memory_slab){memory->slabs, bytes};
    memory->slabs = slab;
    memory->spare = bytes;
    memory->spare_bytes = size;
    return true;
}

static uint8_t *find_page(const struct memory *memory, uint32_t physical)
{
    uint8_t **table = memory->tables[physical / TABLE_SPAN_BYTES];
    return table ? table[physical / PAGE_BYTES % PAGES_PER_TABLE] : NULL;
}

static uint8_t *make_page(struct memory *memory, uint32_t physical)
{
    uint8_t ***table = &memory->tables[physical / TABLE_SPAN_BYTES];
    if (!*table)
        *table = calloc(PAGES_PER_TABLE, sizeof(**table));
    if (!*table || (memory->spare_bytes == 0 && !add_slab(memory))) {
        memory->exhausted = true;
        return NULL;
    }
    uint8_t *page = memory->spare;
    memory->spare += PAGE_BYTES;
    memory->spare_bytes -= PAGE_BYTES;
    memory->pages++;
    pattern_fill(physical - physical % PAGE_BYTES, page, PAGE_BYTES);
    (*table)[physical / PAGE_BYTES % PAGES_PER_TABLE] = page;
    return page;
}

static uint32_t within_page(uint32_t address, size_t count)
{
    uint32_t room = PAGE_BYTES - address % PAGE_BYTES;
    return count < room ? (uint32_t)count : room;
}

/* These use memmove(), since GCC makes memcpy() a string instruction that is slow to start. */
void memory_read(const struct memory *memory, uint32_t address, uint8_t *bytes, size_t count)
{
    for (uint32_t take; count > 0; address += take, bytes += take, count -= take) {
        take = within_page(address, count);
        const uint8_t *page = find_page(memory, physical_address(address));
        if (page)
            memmove(bytes, page + address % PAGE_BYTES, take);
        else
            pattern_fill(physical_address(address), bytes, take);
    }
}

void memory_write(struct memory *memory, uint32_t address, const uint8_t *bytes, size_t count)
{
    for (uint32_t take; count > 0; address += take, bytes += take, count -= take) {
        take = within_page(address, count);
        uint8_t *page = find_page(memory, physical_address(address));
        if (!page)
            page = make_page(memory, physical_address(address));
        if (page)
            memmove(page + address % PAGE_BYTES, bytes, take);
    }
}

/* The page's bytes, worked out into `scratch` if it was never written. */
static const uint8_t *page_contents(const struct memory *memory, uint32_t physical,
                                    uint8_t scratch[PAGE_BYTES])
{
    const uint8_t *page = find_page(memory, physical);
    if (page)
        return page;
    pattern_fill(physical - physical % PAGE_BYTES, scratch, PAGE_BYTES);
    return scratch;
}

bool memory_holds(const struct memory *memory, uint32_t address, const uint8_t *bytes, size_t count)
{
    uint8_t scratch[PAGE_BYTES];
    for (uint32_t take; count > 0; address += take, bytes += take, count -= take) {
        take = within_page(address, count);
        const uint8_t *page = page_contents(memory, physical_address(address), scratch);
        if (memcmp(page + address % PAGE_BYTES, bytes, take) != 0)
            return false;
    }
    return true;
}

static bool page_differs(const struct memory *a, const struct memory *b, uint32_t physical,
                         uint32_t *address)
{
    uint8_t scratch_a[PAGE_BYTES], scratch_b[PAGE_BYTES];
    const uint8_t *page_a = page_contents(a, physical, scratch_a);
    const uint8_t *page_b = page_contents(b, physical, scratch_b);
    if (memcmp(page_a, page_b, PAGE_BYTES) == 0)
        return false;
    for (*address = physical; *page_a++ == *page_b++;)
        ++*address;
    return true;
}

bool memory_differs(const struct memory *a, const struct memory *b, uint32_t *address)
{
    for (uint32_t table = 0; table < PAGE_TABLES; table++) {
        if (!a->tables[table] && !b->tables[table])
            continue;
        for (uint32_t page = 0; page < PAGES_PER_TABLE; page++) {
            uint32_t physical = table * TABLE_SPAN_BYTES + page * PAGE_BYTES;
            if ((find_page(a, physical) || find_page(b, physical)) &&
                page_differs(a, b, physical, address))
                return true;
        }
    }
    return false;
}
