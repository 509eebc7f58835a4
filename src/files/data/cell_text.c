#include "src/files/data/cell_text.h"

#include "lang/text/display.h"
#include "lang/text/names.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { COLUMNS_QUOTED = 40 };

size_t cell_blank_size(const char *text)
{
    if ((unsigned char)*text < 0x80)
        return *text == ' ' || *text == '\t' || *text == '\f' || *text == '\v';
    int32_t code;
    size_t size = text_read_character(text, strnlen(text, 4), &code);
    return text_is_blank(code) ? size : 0;
}

CellText cell_trimmed(const char *start, const char *end)
{
    for (size_t size; start < end && (size = cell_blank_size(start));)
        start += size;
    while (end > start) {
        const char *last = start + text_character_before(start, (size_t)(end - start));
        if (!cell_blank_size(last))
            break;
        end = last;
    }
    return (CellText){start, end};
}

char *cell_copy(CellText cell)
{
    char *copy = memory_zeroed(cell_length(cell) + 1, 1), *kept = copy;
    for (const char *at = cell.start; at < cell.end; at++) {
        *kept++ = *at == '\n' ? ' ' : *at;
        at += *at == '"' && at + 1 < cell.end && at[1] == '"';
    }
    return copy;
}

char *cell_fold(CellText cell)
{
    char *copy = cell_copy(cell), *folded = name_fold(copy, strlen(copy));
    free(copy);
    return folded;
}

char *cell_quote(CellText cell)
{
    char *text = cell_copy(cell);
    size_t shown = display_prefix(text, COLUMNS_QUOTED);
    char *quoted = memory_format("'%.*s%s'", (int)shown, text, text[shown] ? "..." : "");
    free(text);
    return quoted;
}

static bool folds_to(CellText cell, const char *folded)
{
    char *own = cell_fold(cell);
    bool is_same = strcmp(own, folded) == 0;
    free(own);
    return is_same;
}

/* Plain ASCII is compared where it lies, since this is done for every row. */
bool cell_says(CellText cell, const char *folded)
{
    const char *wanted = folded;
    for (const char *at = cell.start; at < cell.end; at++) {
        if ((unsigned char)*at >= 0x80 || *at == '"' || (unsigned char)*wanted >= 0x80)
            return folds_to(cell, folded);
        if (*at == ' ' || (*at >= '\t' && *at <= '\r'))
            continue;
        if ((*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at) != *wanted++)
            return false;
    }
    return !*wanted;
}

bool cell_is_among(CellText cell, const char *const *words)
{
    enum { LONGEST_WORD = 48 };
    if (cell_length(cell) > LONGEST_WORD)
        return false;
    char plain[LONGEST_WORD + 1], *kept = plain;
    bool is_ascii = true;
    for (const char *at = cell.start; at < cell.end; at++) {
        is_ascii &= (unsigned char)*at < 0x80;
        if (*at != ' ')
            *kept++ = (char)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
    }
    *kept = '\0';
    char *folded = is_ascii ? NULL : cell_fold(cell);
    const char *text = folded ? folded : plain;
    while (*words && (**words != *text || strcmp(*words, text) != 0))
        words++;
    free(folded);
    return *words != NULL;
}

static utf8proc_category_t next_category(const char **at, const char *end)
{
    int32_t code;
    *at += text_read_character(*at, (size_t)(end - *at), &code);
    return utf8proc_category(code);
}

bool cell_has_letter(CellText cell)
{
    for (const char *at = cell.start; at < cell.end;) {
        utf8proc_category_t category = next_category(&at, cell.end);
        if (category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO)
            return true;
    }
    return false;
}

bool cell_is_whole_number(CellText cell)
{
    const char *at = cell.start;
    while (at < cell.end && is_digit(*at))
        at++;
    return at == cell.end && at > cell.start;
}

bool cell_starts_like_a_number(CellText cell)
{
    for (const char *at = cell.start; at < cell.end;) {
        utf8proc_category_t category = next_category(&at, cell.end);
        if (category == UTF8PROC_CATEGORY_ND)
            return true;
        if (category <= UTF8PROC_CATEGORY_LO)
            break;
    }
    return false;
}

bool cell_is_missing(CellText cell)
{
    static const char *const WORDS[] = {"na",   "n/a", "nan",  "null",   "none", "-",
                                        "--",   "?",   "n.a.", "<na>",   "nat",  "\\n",
                                        "#n/a", "#nv", "#na",  "(null)", ".",    NULL};
    return !cell_length(cell) || (!is_digit(*cell.start) && cell_is_among(cell, WORDS));
}
