/* Any options of --fit and any table after them give a report that is safe to show, or a message.
 */
#include "src/fitting/columns/columns.h"
#include "src/report/fitting/fit_report.h"
#include "tests/fuzz/fuzzing.h"

#include <math.h>
#include <string.h>

/* Each sample takes a search for every family, which is slow but no fault. */
enum { MOST_REPEATS = 3, MOST_LOOKS = 40 };

typedef struct {
    ColumnsRequest request;
    const char *columns[MOST_REPEATS], *only[MOST_REPEATS];
} Asked;

static double time_of(const char *text)
{
    double time = strtod(text, NULL);
    return time > 0 && isfinite(time) ? time : 0;
}

/* As the command does, it keeps the options of samples apart from those of arrivals. */
static void ask(Asked *asked, OptionLine line)
{
    ColumnsRequest *request = &asked->request;
    if (!strcmp(line.name, "column") && request->column_count < MOST_REPEATS)
        asked->columns[request->column_count++] = line.text;
    else if (!strcmp(line.name, "only") && request->only_count < MOST_REPEATS)
        asked->only[request->only_count++] = line.text;
    else if (!strcmp(line.name, "dates"))
        request->dates = *line.text == 'D' ? DATES_DMY : DATES_MDY;
    else if (!strcmp(line.name, "unit"))
        request->unit = (ClockUnit)(CLOCK_SECONDS + strlen(line.text) % 4);
    else if (!strcmp(line.name, "arrivals"))
        request->of_arrivals = !request->by && !request->censored;
    else if (!strcmp(line.name, "by") && !request->of_arrivals)
        request->by = line.text;
    else if (!strcmp(line.name, "censored") && !request->of_arrivals)
        request->censored = line.text;
    else if (!strcmp(line.name, "every") && request->of_arrivals)
        request->every = time_of(line.text);
    else if (!strcmp(line.name, "cycle") && request->of_arrivals)
        request->cycle = time_of(line.text);
    else if (!strcmp(line.name, "counts") && request->of_arrivals)
        request->counts = line.text;
}

static bool goes_on(void *context, const char *what, double share)
{
    (void)what, (void)share;
    return ++*(int *)context <= MOST_LOOKS;
}

static void fit(const DataFile *file, const ColumnsRequest *request, Arena *arena)
{
    ColumnFits fits = {0};
    char *problem = NULL;
    int looks = 0;
    if (columns_fit(file, request, &(DataProgress){goes_on, &looks}, &fits, &problem)) {
        FitReport report = fit_report_of(&fits, arena);
        require_reportable(&(Report){.preface = &report.preface});
    } else {
        require(problem || looks > MOST_LOOKS, "a refusal has a message");
    }
    free(problem);
    columns_free_fits(&fits);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    Arena arena = {0};
    Asked asked = {.request = {.path = "fuzz.csv", .unit = CLOCK_MINUTES, .threads = 1}};
    asked.request.columns = asked.columns;
    asked.request.only = asked.only;
    for (OptionLine line; take_option_line(&arena, &bytes, &length, &line);)
        ask(&asked, line);
    StringBuilder table = {0};
    string_add_bytes(&table, (const char *)bytes, length);
    char *problem = NULL;
    DataFile *file = data_file_take("fuzz.csv", &table, NULL, &problem);
    if (file)
        fit(file, &asked.request, &arena);
    else
        accept_text(problem);
    data_file_free(file);
    arena_free(&arena);
    return 0;
}
