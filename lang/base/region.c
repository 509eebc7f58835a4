#include "lang/base/region.h"

#include <stdint.h>
#include <string.h>

enum { FIRST_CHUNK = 1 << 16, LARGEST_USUAL_CHUNK = 1 << 23 };

static size_t round_up(size_t bytes, size_t unit)
{
    return (bytes + unit - 1) / unit * unit;
}

static RegionChunk new_chunk(Region *region, size_t bytes)
{
    size_t doublings = region->chunks.count;
    size_t usual = doublings < 7 ? (size_t)FIRST_CHUNK << doublings : LARGEST_USUAL_CHUNK;
    size_t size = bytes > usual ? bytes : usual;
    size_t alignment = size >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
    size = round_up(size, alignment);
    unsigned char *memory = aligned_alloc(alignment, size);
    if (!memory)
        region->exhausted(region);
    memory_prefer_huge_pages(memory, size);
    return (RegionChunk){memory, size, 0};
}

static RegionChunk *chunk_with_room(Region *region, size_t bytes)
{
    RegionChunk *chunks = region->chunks.items;
    size_t found = region->current;
    if (region->chunks.count && chunks[found].size - chunks[found].used >= bytes)
        return &chunks[found];
    for (found = 0; found < region->chunks.count; found++)
        if (chunks[found].size - chunks[found].used >= bytes)
            break;
    if (found == region->chunks.count) {
        RegionChunk chunk = new_chunk(region, bytes);
        VECTOR_PUSH(&region->chunks, chunk);
    }
    region->current = found;
    return &region->chunks.items[found];
}

static void *carve(Region *region, size_t bytes)
{
    if (bytes > SIZE_MAX / 4)
        region->exhausted(region);
    bytes = round_up(bytes, REGION_GRAIN);
    size_t alignment = bytes % CACHE_LINE ? REGION_GRAIN : CACHE_LINE;
    RegionChunk *chunk = chunk_with_room(region, bytes);
    /* Chunks are whole cache lines, so aligning cannot take the room that was found. */
    chunk->used = round_up(chunk->used, alignment) + bytes;
    return chunk->bytes + chunk->used - bytes;
}

void *region_allocate(Region *region, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes))
        region->exhausted(region);
    return memset(carve(region, bytes), 0, bytes);
}

void *region_take_fresh(Region *region, size_t bytes)
{
    if (bytes > REGION_SMALL_BYTES)
        bytes = (size_t)1 << (64 - __builtin_clzll(bytes - 1));
    return carve(region, bytes);
}

void *region_grow(Region *region, void *block, size_t bytes, size_t new_bytes)
{
    unsigned char *grown = region_take(region, new_bytes);
    memset(grown + bytes, 0, new_bytes - bytes);
    if (block) {
        memcpy(grown, block, bytes);
        region_give(region, block, bytes);
    }
    return grown;
}

/* The room doubles whenever the count is a power of two. */
void *region_with_room(Region *region, void *items, size_t count, size_t size)
{
    return count & (count - 1)
               ? items
               : region_grow(region, items, count * size, (count ? 2 * count : 1) * size);
}

typedef struct {
    SpareBlock *spare[REGION_CLASSES];
    size_t current, chunk_count;
} ImageHeader;

size_t region_image_size(const Region *region)
{
    size_t size = sizeof(ImageHeader);
    for (size_t i = 0; i < region->chunks.count; i++)
        size += sizeof(size_t) + region->chunks.items[i].used;
    return size;
}

void region_save(const Region *region, unsigned char *image)
{
    ImageHeader header = {.current = region->current, .chunk_count = region->chunks.count};
    memcpy(header.spare, region->spare, sizeof header.spare);
    memcpy(image, &header, sizeof header);
    image += sizeof header;
    for (size_t i = 0; i < header.chunk_count; i++) {
        const RegionChunk *chunk = &region->chunks.items[i];
        memcpy(image, &chunk->used, sizeof chunk->used);
        memcpy(image + sizeof chunk->used, chunk->bytes, chunk->used);
        image += sizeof chunk->used + chunk->used;
    }
}

void region_restore(Region *region, const unsigned char *image)
{
    ImageHeader header;
    memcpy(&header, image, sizeof header);
    image += sizeof header;
    region_clear(region);
    memcpy(region->spare, header.spare, sizeof header.spare);
    region->current = header.current;
    for (size_t i = 0; i < header.chunk_count; i++) {
        RegionChunk *chunk = &region->chunks.items[i];
        memcpy(&chunk->used, image, sizeof chunk->used);
        memcpy(chunk->bytes, image + sizeof chunk->used, chunk->used);
        image += sizeof chunk->used + chunk->used;
    }
}

void region_clear(Region *region)
{
    memset(region->spare, 0, sizeof region->spare);
    region->current = 0;
    for (size_t i = 0; i < region->chunks.count; i++)
        region->chunks.items[i].used = 0;
}

void region_free(Region *region)
{
    region_clear(region);
    for (size_t i = 0; i < region->chunks.count; i++)
        free(region->chunks.items[i].bytes);
    VECTOR_FREE(&region->chunks);
}
