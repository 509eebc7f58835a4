#include "lang/text/names.h"

#include "lang/base/bounds.h"
#include "lang/text/display.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { LONGEST_SUGGESTED = 64 };

typedef struct {
    int32_t codes[LONGEST_SUGGESTED];
    size_t count;
} Letters;

bool text_is_blank(int32_t code)
{
    if (code < 0x80)
        return code == ' ' || (code >= '\t' && code <= '\r' && code != '\n');
    utf8proc_category_t category = utf8proc_category(code);
    return category == UTF8PROC_CATEGORY_ZS || category == UTF8PROC_CATEGORY_CF;
}

bool text_is_minus(int32_t code)
{
    return code == '-' || (code >= 0x2010 && code <= 0x2015) || code == 0x2212;
}

/* Replaces valid UTF-8. */
static char *map_text(char *text, utf8proc_option_t options)
{
    uint8_t *mapped = NULL;
    if (utf8proc_map((const uint8_t *)text, 0, &mapped, options | UTF8PROC_NULLTERM) < 0)
        memory_exhausted();
    free(text);
    return (char *)mapped;
}

static char *fold_once(const char *text, size_t length)
{
    StringBuilder kept = {0};
    bool is_ascii = true;
    for (size_t offset = 0; offset < length;) {
        int32_t code;
        offset += text_read_character(text + offset, length - offset, &code);
        if (text_is_blank(code))
            continue;
        code = text_is_minus(code) ? '-' : code;
        is_ascii &= code < 0x80;
        uint8_t bytes[4];
        utf8proc_ssize_t size =
            utf8proc_encode_char(code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code, bytes);
        string_add_bytes(&kept, (const char *)bytes, (size_t)size);
    }
    char *folded = string_take(&kept);
    if (is_ascii)
        return folded;
    /* Compatibility forms, such as the ligatures that come out of a PDF, are decomposed first:
       they may hold capitals. */
    folded = map_text(folded, UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT);
    return map_text(folded, UTF8PROC_COMPOSE | UTF8PROC_CASEFOLD);
}

/* Composing can bring in a blank: a spacing cedilla becomes a blank and a combining one. */
char *name_fold(const char *text, size_t length)
{
    char *folded = fold_once(text, length);
    if (text_character_count(folded, strlen(folded)) == strlen(folded))
        return folded;
    char *again = fold_once(folded, strlen(folded));
    free(folded);
    return again;
}

/* False if the name is too long to be worth it. */
static bool spell(const char *name, Letters *letters)
{
    char *folded = name_fold(name, strlen(name));
    size_t length = strlen(folded), offset = 0;
    for (letters->count = 0; offset < length && letters->count < LONGEST_SUGGESTED;)
        offset += text_read_character(folded + offset, length - offset,
                                      &letters->codes[letters->count++]);
    free(folded);
    return offset == length;
}

/* The letters to add, drop, change or swap with a neighbour. */
static size_t edit_distance(const Letters *a, const Letters *b)
{
    unsigned char table[LONGEST_SUGGESTED + 1][LONGEST_SUGGESTED + 1];
    size_t cost = 0;
    for (size_t i = 0; i <= a->count; i++)
        for (size_t j = 0; j <= b->count; j++) {
            cost = i + j;
            if (i && j)
                cost =
                    least_size(least_size(table[i - 1][j], table[i][j - 1]) + 1,
                               (size_t)table[i - 1][j - 1] + (a->codes[i - 1] != b->codes[j - 1]));
            if (i > 1 && j > 1 && a->codes[i - 1] == b->codes[j - 2] &&
                a->codes[i - 2] == b->codes[j - 1])
                cost = least_size(cost, table[i - 2][j - 2] + 1U);
            table[i][j] = (unsigned char)cost;
        }
    return cost;
}

void name_consider_suggestion(Suggestion *suggestion, const char *candidate)
{
    Letters wanted, offered;
    if (!spell(suggestion->wanted, &wanted) || !spell(candidate, &offered))
        return;
    size_t longer = wanted.count > offered.count ? wanted.count : offered.count;
    size_t distance = edit_distance(&wanted, &offered);
    /* One slip in three letters, rounded; nothing is like a single other letter. */
    if (distance <= (longer + 1) / 3 && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}
