/*
 * What is to be optimised as the user states it, in text, before there is a model to check it
 * against. Throughout src/optimising/, a `problem` is set only on failure, and is the caller's to
 * free.
 */
#ifndef SRC_OPTIMISING_GOAL_H
#define SRC_OPTIMISING_GOAL_H

#include "lang/base/arena.h"
#include "src/experiment/planning/values.h"
#include "src/optimising/search/problem.h"

typedef enum { GOAL_MINIMIZE, GOAL_MAXIMIZE, GOAL_VARY, GOAL_SUBJECT_TO, GOAL_BUDGET } GoalField;
enum { GOAL_FIELDS = GOAL_BUDGET + 1 };

enum { MAX_VARIED = 500, MAX_BUDGET = 100000000 };

typedef struct {
    GoalField field;
    const char *text;
} GoalEntry;

/* A scalar, a cell or a whole array, with what it may be. */
typedef struct {
    const char *name;
    Dimension dimension;
    bool is_range; /* and not a list, so its ends were hardly meant as choices */
} Choices;

typedef struct {
    const char *text, *left, *right;
    Relation relation;
    double sign; /* the gap is this times the left less the right */
} Requirement;

/* A zeroed goal is empty. */
typedef struct {
    VECTOR(GoalEntry) entries; /* all that was added */
    const char *objective;     /* or NULL */
    bool maximizes;
    VECTOR(Choices) choices; /* a range of cells has one for each cell */
    VECTOR(Requirement) requirements;
    int64_t budget; /* or 0 */
    Arena arena;
} Goal;

void goal_free(Goal *goal);

/* The text is copied. A problem reads `takes a comparison, not 'x'`, for the caller to put the
   field's name before. */
bool goal_add(Goal *goal, GoalField field, const char *text, char **problem);
/* `subject-to`. */
const char *goal_option_name(GoalField field);

/* Whether the text has `@*`. */
bool goal_names_every_period(const char *text);
/* With that period's number in the place of each such star. */
const char *goal_for_period(Arena *arena, const char *text, int32_t period);

#endif
