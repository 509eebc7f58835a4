#include "lang/editing.h"
#include "tests/support/suite.h"

#include <stdlib.h>

/* The cursor stands at the `|`. */
static const struct {
    const char *text, *described;
} PLACES[] = {
    {"$BEGIN: F1 *F;;E|X(3);2:", "facility, field 2: service time"},
    {"$BEGIN: F1 *F;;EX(3)|;2:", "facility, field 2: service time"},
    {"$BEGIN: F1 *F;;EX(3);|", "facility, field 3: servers"},
    {"$BEGIN: F1 *F;\n  ; ! a comment; of two parts\n  EX(|", "facility, field 2: service time"},
    {"$BEGIN: |F1 *F;;EX(3):", "facility: serves transactions, one to a server"},
    {"$BEGIN: F1 *F;;EX(3):|", ""},
    {"$BEGIN: Q1 *Q;/d/LI|FO:", "queue, field 3: discipline"},
    {"$BEGIN: Q1 *Q;/3/LIFO;|:", "queue, field 4: output rule"},
    {"$BEGIN: Q1 *Q;PATIENCE=|4:", "queue, PATIENCE=: how long a transaction will wait"},
    {"$BEGIN: Q1 *Q;5;PATIENCE=4;|2:", "queue, field 2: accumulate"},
    {"$BEGIN: Q1 *Q;;;;;;|1:", "queue: no such field"},
    {"$BEGIN: S1 *S;1;/L/|9:", "source, field 7: limit"},
    {"$BEGIN: A1 *A;4;*TE|RM:", "auxiliary, transfer field: where to go next"},
    {"$BEGIN: A1 *A;4;GOTO-|Q:", "auxiliary, transfer field: where to go next"},
    {"$BEGIN: *B;Q;;X=1;Y=|2%;V%:", "branch, field 3: assignments"},
    {"$BEGIN: *B;Q;;X=1;Y=2%;|V%:", "branch, field 4: variables"},
    {"$BEGIN: *B;Q;;;|V%:", "branch, field 4: variables"},
    {"$BEGIN:\nS1 *S;EX(1)\nQ1 *Q;|5:", "queue, field 1: capacity"},
    {"$BEGIN: F *F;;3;UPTIME=|9;2:",
     "facility, UPTIME=: each server fails this long after its last repair"},
    {"$BEGIN: F *F;;3;UPTIME=9;|2:", "facility, field 3: servers"},
    {"$BEGIN: S *S;RATE=2;;;|1:", "source, field 3: mark"},
    {"$RUNS=|5:", "$RUNS=n:  how many runs"},
    {"$STOP: $BEGIN: Q1 *Q;|", ""},
    {"|", ""},
};

static char *described_at_bar(const char *marked)
{
    int cursor = (int)strcspn(marked, "|");
    char *text = memory_format("%.*s%s", cursor, marked, marked + cursor + 1);
    Listing *listing = listing_new("", text, strlen(text));
    StringBuilder described = {0};
    editing_describe(listing, (uint32_t)cursor, &described);
    listing_free(listing);
    free(text);
    return string_take(&described);
}

TEST_EACH(the_field_under_the_cursor_is_named, PLACES)
{
    char *described = described_at_bar(PLACES[row].text);
    ck_assert_str_eq(described, PLACES[row].described);
    free(described);
}

TEST(a_section_is_known_far_from_its_start)
{
    StringBuilder text = {0};
    string_add(&text, "$BEGIN:\n");
    for (int i = 0; i < 5000; i++)
        string_format(&text, "Q%d *Q;5:\n", i);
    string_add(&text, "LAST *F;;|1:");
    char *described = described_at_bar(text.text);
    ck_assert_str_eq(described, "facility, field 2: service time");
    free(described);
    string_free(&text);
}

TEST(a_statement_longer_than_the_look_back_can_start_with_any_word)
{
    StringBuilder text = {0};
    string_add(&text, "$PRE-RUN:\n");
    for (int i = 0; i < 2000; i++)
        string_add(&text, "IF,X>1,THEN,X=0,ENDIF,\n");
    string_add(&text, "X=|1%:");
    char *described = described_at_bar(text.text);
    ASSERT_CONTAINS(described, "$PRE-RUN");
    free(described);
    string_free(&text);
}

/* A letter for each TextRole. */
static const char LETTERS[ROLE_COUNT + 1] = " ckmdfnsp";

static const struct {
    const char *text, *roles;
} COLOURINGS[] = {
    {"$BEGIN: S1 *S;EX(2.5);*TERM: ! why", /* */
     "kkkkkkp dd mmpff nnn pmkkkkp ccccc"},
    {"$BEGIN: LEN *Q;/d/LIFO;*EX:", /* */
     "kkkkkkp ddd mmppppkkkkpm  p"},
    {"$BEGIN: *B;L/L;;IF,X>1,THEN,SIM=STOP,ENDIF%:", /* */
     "kkkkkkp mmp  kppkk   n kkkk kkk kkkk kkkkkpp"},
    {"$BEGIN: Q *Q;SEIZE=R;PICK=LO(AGE):", /* */
     "kkkkkkp d mmpkkkkk  pkkkk kk fff p"},
    {"$PROJECT;a *Q 12:", /* */
     "kkkkkkkkssssssssp"},
    {"$FILES: 7=\"a!b\": $NONE", /* */
     "kkkkkkp n sssssp      "},
};

TEST_EACH(a_word_has_the_role_of_its_place, COLOURINGS)
{
    const char *text = COLOURINGS[row].text;
    Listing *listing = listing_new("", text, strlen(text));
    TextRole roles[80];
    char letters[80] = "";
    editing_roles(listing, (Span){0, listing->length}, roles);
    for (uint32_t i = 0; i < listing->length; i++)
        letters[i] = LETTERS[roles[i]];
    ck_assert_str_eq(letters, COLOURINGS[row].roles);
    listing_free(listing);
}
