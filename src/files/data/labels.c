#include "src/files/data/labels.h"

#include "lang/base/fingerprint.h"
#include "lang/text/names.h"

#include <string.h>

static uint32_t *find_slot(const Labels *labels, const char *folded)
{
    size_t at = (size_t)(fingerprint_of_text(folded) % labels->slot_count);
    while (labels->slots[at] && strcmp(labels->folded.items[labels->slots[at] - 1], folded) != 0)
        at = (at + 1) % labels->slot_count;
    return &labels->slots[at];
}

static void grow(Labels *labels)
{
    free(labels->slots);
    labels->slot_count = 4 * labels->texts.count + 61;
    labels->slots = memory_zeroed(labels->slot_count, sizeof *labels->slots);
    for (size_t i = 0; i < labels->texts.count; i++)
        *find_slot(labels, labels->folded.items[i]) = (uint32_t)i + 1;
}

size_t labels_number(Labels *labels, CellText cell, Arena *arena)
{
    if (2 * labels->texts.count >= labels->slot_count)
        grow(labels);
    char *folded = cell_fold(cell);
    uint32_t *slot = find_slot(labels, folded);
    if (!*slot) {
        char *text = cell_copy(cell);
        VECTOR_PUSH(&labels->texts, arena_format(arena, "%s", text));
        VECTOR_PUSH(&labels->folded, arena_format(arena, "%s", folded));
        *slot = (uint32_t)labels->texts.count;
        free(text);
    }
    free(folded);
    return *slot - 1;
}

void labels_free(Labels *labels)
{
    VECTOR_FREE(&labels->texts);
    VECTOR_FREE(&labels->folded);
    free(labels->slots);
    *labels = (Labels){0};
}
