/* The words that have a meaning in one place each. */
#ifndef LANG_VOCABULARY_TERMS_H
#define LANG_VOCABULARY_TERMS_H

typedef struct {
    const char *word;
    const char *usage; /* the word with what goes with it, or NULL if it stands alone */
    const char *meaning;
} Term;

/* Each list ends with a zeroed term. These are in the order of their enums in the model. */
extern const Term TERM_DISCIPLINES[];
extern const Term TERM_MERGE_RULES[];
extern const Term TERM_SELECTION_RULES[];
extern const Term TERM_BRANCH_TYPES[];
extern const Term TERM_VARIABLE_TYPES[];
extern const Term TERM_SHIFTS[];
/* These two start from the second value of theirs. */
extern const Term TERM_PICKS[];
extern const Term TERM_CLOCK_UNITS[];
/* Where one of these has two words, they stand for 0 and 1. */
extern const Term TERM_SWITCH_STATES[];
extern const Term TERM_PREEMPTION_RIGHTS[];
extern const Term TERM_RESOURCE_OPTIONS[];
extern const Term TERM_OBSERVED_TIMES[];
extern const Term TERM_POSITIONS[];
extern const Term TERM_LOOP_ACTIONS[];

typedef struct {
    const char *heading;
    const Term *terms;
} TermList;

/* All of them, and the words that need no list, for the help. It ends with a zeroed list. */
extern const TermList TERM_LISTS[];

#endif
