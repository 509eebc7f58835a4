#include "lang/base/fingerprint.h"
#include "lang/text/names.h"

#include "tests/support/suite.h"

#include <stdlib.h>

static const char *const FOLDS[][2] = {
    {"SYS TIME", "systime"}, {"a\tb\u00A0c\u200Bd\u00ADe\f", "abcde"},
    {"CAFÉ", "café"},        {"CAFE\u0301", "café"},
    {"Straße", "strasse"},   {"ΟΔΟΣ", "οδοσ"},
    {"οδος", "οδοσ"},        {"o\uFB03ce", "office"},
    {"Ｑ１", "q1"},          {"", ""},
};

TEST_EACH(names_fold, FOLDS)
{
    char *folded = name_fold(FOLDS[row][0], strlen(FOLDS[row][0]));
    ck_assert_str_eq(folded, FOLDS[row][1]);
    free(folded);
}

TEST(the_hash_matches_the_published_vector)
{
    ck_assert(fingerprint_of_text("foobar") == 0x85944171F73967E8U);
}

static const char *const SLIPS[][2] = {
    {"ENDF", "ENDIF"}, {"lien", "LINE"}, {"Q3", "Q1"},   {"systme", "SYS TIME"},
    {"cafe", "Café"},  {"Y", NULL},      {"BANK", NULL},
};

TEST_EACH(the_nearest_likely_name_is_suggested, SLIPS)
{
    static const char *const KNOWN[] = {"ELSE", "ENDIF", "LINE",     "Q1",
                                        "Q2",   "X",     "SYS TIME", "Café"};
    Suggestion suggestion = {.wanted = SLIPS[row][0]};
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++)
        name_consider_suggestion(&suggestion, KNOWN[i]);
    ck_assert_pstr_eq(suggestion.best, SLIPS[row][1]);
}

TEST(folding_again_changes_nothing)
{
    static const char SPACING_CEDILLA[] = "C\xC2\xB8";
    char *folded = name_fold(SPACING_CEDILLA, strlen(SPACING_CEDILLA));
    char *again = name_fold(folded, strlen(folded));
    ck_assert_str_eq(again, folded);
    free(folded);
    free(again);
}
