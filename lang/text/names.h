/* Names as the language compares them. */
#ifndef LANG_TEXT_NAMES_H
#define LANG_TEXT_NAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Every kind of space, tabs, form feeds and what has no width; not a line feed. */
bool text_is_blank(int32_t code);
/* The hyphens, dashes and minus sign that word processors put for `-`, and that itself. */
bool text_is_minus(int32_t code);

/* Without blanks, case-folded, composed (NFKC) and with plain hyphens, so that equal names have
   equal bytes. The caller frees it. */
char *name_fold(const char *text, size_t length);

/* The search for what a misspelt name was meant to be. Start with `{.wanted = name}`. */
typedef struct {
    const char *wanted;
    const char *best; /* borrowed; NULL until a candidate is near enough to be likely */
    size_t distance;
} Suggestion;

/* Neither name need be folded. The first of equally near candidates is kept. */
void name_consider_suggestion(Suggestion *suggestion, const char *candidate);

#endif
