#include "lang/vocabulary/sections.h"

#include <string.h>
#include <strings.h>

const SectionForm SECTIONS[SECTION_KINDS] = {
#define X(NAME, declare, define, ...) [SECTION_##NAME] = {__VA_ARGS__},
    SECTION_ROWS(X)
#undef X
};

Section section_starting(const char *text)
{
    for (Section section = SECTION_PROJECT; section < SECTION_KINDS; section++)
        if (!strncasecmp(text, SECTIONS[section].word, strlen(SECTIONS[section].word)))
            return section;
    return SECTION_NONE;
}
