/* Where a report for people goes. It keeps what is said apart from how it looks. */
#ifndef SRC_REPORT_PAGE_PAGE_H
#define SRC_REPORT_PAGE_PAGE_H

#include "lang/model/model.h"
#include "src/report/page/table.h"

typedef enum { HEADING_TITLE, HEADING_PART, HEADING_SECTION } HeadingLevel;
typedef enum { TONE_PLAIN, TONE_ALERT } Tone;

typedef struct {
    const char *title;
    HistogramShape shape;
    const double *amounts; /* `shape.cells + 2` */
    bool of_time;          /* the amounts are times, not counts */
} HistogramFigure;

typedef struct {
    const char *title;
    const double *times, *values; /* times ascend; a value may be NaN */
    size_t count;
    double transient; /* where statistics start */
} PlotFigure;

/* Embed it at the start of a struct to give it state. Texts are plain, and may be anything. */
typedef struct Page Page;
struct Page {
    void (*heading)(Page *page, HeadingLevel level, const char *text);
    void (*paragraph)(Page *page, Tone tone, const char *text);
    void (*table)(Page *page, const ReportTable *table);
    void (*histogram)(Page *page, const HistogramFigure *figure);
    void (*plot)(Page *page, const PlotFigure *figure);
};

void page_say(Page *page, Tone tone, const char *format, ...) PRINTF_LIKE(3, 4);

/* `up to 2`, `2 to 4` or `over 20`, for the cells from `first` to `last` together. */
const char *histogram_range(Arena *arena, const HistogramFigure *figure, int32_t first,
                            int32_t last);

typedef struct {
    double total, greatest;
} HistogramTotals;

HistogramTotals histogram_totals(const HistogramFigure *figure);

/* The least and the greatest of the finite values that it has taken. */
typedef struct {
    double low, high;
} ValueRange;

ValueRange range_empty(void);
void range_take(ValueRange *range, double value);
/* With 0, unless that would flatten the plot. */
ValueRange plot_value_range(const PlotFigure *figure);

#endif
