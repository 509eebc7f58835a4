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
RunPages run_pages(const Results *results);
/* `Run 7 (TELLERS=3)`. */
const char *run_page_title(Arena *arena, const Results *results, RunPage page);

/* Results that hold the one run. They borrow from `results`, and last as long as the arena. */
const Results *results_of_run(Arena *arena, const Results *results, RunPage page);
void add_report_text(StringBuilder *out, const Results *results);

#endif
