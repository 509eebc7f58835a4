#include "lang/text/listing.h"

#include "lang/base/vector.h"
#include "lang/text/display.h"

#include <string.h>

Listing *listing_new(const char *name, const char *text, size_t length)
{
    Listing *listing = memory_zeroed(1, sizeof *listing);
    listing->name = memory_format("%s", name);
    listing->text = memory_zeroed(length + 1, 1);
    if (length)
        memcpy(listing->text, text, length);
    listing->length = (uint32_t)length;

    VECTOR(uint32_t) starts = {0};
    VECTOR_PUSH(&starts, 0);
    for (uint32_t offset = 0; offset < listing->length; offset++)
        if (text[offset] == '\n')
            VECTOR_PUSH(&starts, offset + 1);
    listing->line_starts = starts.items;
    listing->line_count = (uint32_t)starts.count;
    return listing;
}

void listing_free(Listing *listing)
{
    if (!listing)
        return;
    free(listing->name);
    free(listing->text);
    free(listing->line_starts);
    free(listing);
}

ListingPosition listing_position(const Listing *listing, uint32_t offset)
{
    if (offset > listing->length)
        offset = listing->length;
    uint32_t line = 0, beyond = listing->line_count;
    while (beyond - line > 1) {
        uint32_t middle = line + (beyond - line) / 2;
        if (listing->line_starts[middle] <= offset)
            line = middle;
        else
            beyond = middle;
    }
    uint32_t start = listing->line_starts[line];
    size_t before = text_character_count(listing->text + start, offset - start);
    return (ListingPosition){line + 1, (uint32_t)before + 1};
}
