/*
 * The bytes in RAM. A page is made when it is first written; until then it reads as a fixed
 * function of its address. Addresses may be cached or uncached.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "models/camera.h"

#define PAGE_BYTES      4096u
#define PAGES_PER_TABLE 256u
#define PAGE_TABLES     (PHYSICAL_SPAN_BYTES / PAGE_BYTES / PAGES_PER_TABLE)

struct memory_slab;

/* A zeroed one is ready for use. */
struct memory {
    uint8_t **tables[PAGE_TABLES];
    struct memory_slab *slabs;
    uint8_t *spare;
    size_t spare_bytes;
    size_t pages;
    bool exhausted; /* the host ran out of memory, and a write was lost */
};

void memory_destroy(struct memory *memory);

void memory_read(const struct memory *memory, uint32_t address, uint8_t *bytes, size_t count);
void memory_write(struct memory *memory, uint32_t address, const uint8_t *bytes, size_t count);
bool memory_holds(const struct memory *memory, uint32_t address, const uint8_t *bytes,
                  size_t count);

/* Looks at every page that either has. If they differ, gives the lowest such physical address. */
bool memory_differs(const struct memory *a, const struct memory *b, uint32_t *address);
