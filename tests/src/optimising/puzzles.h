/* Noisy problems that cost next to nothing, and whose true figures are formulas. */
#ifndef TESTS_SRC_OPTIMISING_PUZZLES_H
#define TESTS_SRC_OPTIMISING_PUZZLES_H

#include "src/optimising/search/search.h"

enum { PUZZLE_MOST = 32 }; /* dimensions, or outputs */

/* One replication's chance. With none, a puzzle gives its true means. */
typedef struct {
    uint64_t seed, replication;
} Luck;

typedef struct {
    double outputs[PUZZLE_MOST], overload;
    bool fails;
} Play;

typedef struct {
    const char *name;
    size_t dimensions;
    double low, high; /* of each; whole numbers unless real */
    bool is_real;
    double start;
    int64_t budget;
    double best, tolerance; /* of the objective */
    Play (*play)(const double *x, const Luck *luck);
    size_t limits;
    bool has_exact_objective, is_certain;
    double (*rule)(const double *x); /* its gap; or NULL */
    Relation relation;
} Puzzle;

enum { PUZZLE_COUNT = 22 };
extern const Puzzle PUZZLES[PUZZLE_COUNT];

typedef struct {
    Decision decision;
    Play truth;      /* of the winner */
    int64_t runs;    /* as the puzzle counted them */
    bool broke_rule; /* a design that was run did */
} Solution;

/* It is stopped after `stop_at` runs, unless that is 0. */
Solution puzzle_solve(const Puzzle *puzzle, int64_t budget, uint64_t seed, int64_t stop_at);
/* Truly feasible, and within the tolerance of the best. */
bool puzzle_is_solved(const Puzzle *puzzle, const Solution *solution);

#endif
