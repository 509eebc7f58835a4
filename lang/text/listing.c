#include "lang/text/listing.h"

#include "lang/base/vector.h"
#include "lang/text/display.h"

#include <string.h>

Source *source_new(const char *name, const char *text, size_t length)
{
    Source *source = memory_zeroed(1, sizeof *source);
    source->name = memory_format("%s", name);
    source->text = memory_zeroed(length + 1, 1);
    if (length)
        memcpy(source->text, text, length);
    source->length = (uint32_t)length;

    VECTOR(uint32_t) starts = {0};
    VECTOR_PUSH(&starts, 0);
    for (uint32_t offset = 0; offset < source->length; offset++)
        if (text[offset] == '\n')
            VECTOR_PUSH(&starts, offset + 1);
    source->line_starts = starts.items;
    source->line_count = (uint32_t)starts.count;
    return source;
}

void source_free(Source *source)
{
    if (!source)
        return;
    free(source->name);
    free(source->text);
    free(source->line_starts);
    free(source);
}

SourcePosition source_position(const Source *source, uint32_t offset)
{
    if (offset > source->length)
        offset = source->length;
    uint32_t line = 0, beyond = source->line_count;
    while (beyond - line > 1) {
        uint32_t middle = line + (beyond - line) / 2;
        if (source->line_starts[middle] <= offset)
            line = middle;
        else
            beyond = middle;
    }
    uint32_t start = source->line_starts[line];
    size_t before = character_count(source->text + start, offset - start);
    return (SourcePosition){line + 1, (uint32_t)before + 1};
}
