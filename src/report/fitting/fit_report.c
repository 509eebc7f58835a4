#include "src/report/fitting/fit_report.h"

#include "src/files/paths.h"
#include "src/report/fitting/fit_pages.h"
#include "src/report/fitting/fit_records.h"

#include <string.h>

static void compose(const ReportPreface *preface, Page *page)
{
    const FitReport *report = (const FitReport *)preface;
    const ColumnFits *fits = report->fits;
    for (size_t i = 0; i < fits->warnings.count && !report->hides_warnings; i++)
        page_say(page, EMPHASIS_ALERT, "Warning: %s.", fits->warnings.items[i]);
    if (fits->arrivals)
        fit_page_of_arrivals(page, fits);
    else
        fit_page_of_samples(page, fits, report->is_full);
}

static void put_members(const ReportPreface *preface, JsonWriter *json)
{
    fit_records_put_json(json, ((const FitReport *)preface)->fits);
}

static void put_csv(const ReportPreface *preface, FILE *out)
{
    fit_records_put_csv(out, ((const FitReport *)preface)->fits);
}

FitReport fit_report_of(const ColumnFits *fits, Arena *arena)
{
    const char *name = strcmp(fits->path, "-") == 0 ? "standard input" : path_base(fits->path);
    const char *title =
        arena_format(arena, "%s %s", fits->arrivals ? "Arrivals in" : "Fits to", name);
    return (FitReport){.preface = {.title = title,
                                   .compose = compose,
                                   .put_members = put_members,
                                   .put_csv = put_csv},
                       .fits = fits};
}
