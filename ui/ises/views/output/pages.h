/* The report as text: of the whole study, or of one of its runs. */
#ifndef UI_ISES_VIEWS_OUTPUT_PAGES_H
#define UI_ISES_VIEWS_OUTPUT_PAGES_H

#include "src/experiment/results.h"

/* A run that has been observed. */
typedef struct {
    size_t scenario;
    size_t first, count; /* among the scenario's observations */
} RunPage;

typedef VECTOR(RunPage) RunPages;

/* By scenario, then in their order. The caller frees the vector. */
RunPages pages_of_runs(const Results *results);
/* `Run 7 (TELLERS=3)`. */
const char *page_run_title(Arena *arena, const Results *results, RunPage page);

/* Results that hold the one run. They borrow from `results`, and last as long as the arena. */
const Results *page_results(Arena *arena, const Results *results, RunPage page);
void page_add_report(StringBuilder *out, const Results *results, bool is_full);

#endif
