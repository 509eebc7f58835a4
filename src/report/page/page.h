/* Where a report for people goes. It keeps what is said apart from how it looks. */
#ifndef SRC_REPORT_PAGE_PAGE_H
#define SRC_REPORT_PAGE_PAGE_H

#include "lang/model/model.h"
#include "src/report/page/table.h"

typedef enum { HEADING_TITLE, HEADING_PART, HEADING_SECTION } HeadingLevel;
typedef enum { EMPHASIS_NONE, EMPHASIS_ALERT } Emphasis;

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

enum { MOST_SWEEP_SERIES = 8 };

typedef struct {
    size_t scenario, series;
    const char *label;
    double x, mean, half_width; /* the last two may be NaN */
} SweepPoint;

/* One measure across scenarios. */
typedef struct {
    const char *title, *x_title;
    const char *unit;   /* `%`, or empty */
    SweepPoint *points; /* by series, then by x */
    size_t point_count, series_count;
    const char *series_names[MOST_SWEEP_SERIES]; /* if there are several */
    bool is_continuous;                          /* x is a parameter, not the scenario's number */
} SweepFigure;

typedef struct {
    const char *label;
    double mean, half_width; /* either may be NaN */
    bool is_real;
} DifferenceBar;

/* The differences between scenarios in one measure. */
typedef struct {
    const char *title;
    const DifferenceBar *bars;
    size_t count;
} DifferenceFigure;

/* Embed it at the start of a struct to give it state. Texts are plain, and may be anything. */
typedef struct Page Page;
struct Page {
    void (*heading)(Page *page, HeadingLevel level, const char *text);
    void (*paragraph)(Page *page, Emphasis emphasis, const char *text);
    void (*table)(Page *page, const ReportTable *table);
    void (*histogram)(Page *page, const HistogramFigure *figure);
    void (*plot)(Page *page, const PlotFigure *figure);
    /* These three are NULL for a page that cannot draw them. */
    void (*sweep)(Page *page, const SweepFigure *figure);
    void (*differences)(Page *page, const DifferenceFigure *figure);
    void (*network)(Page *page, const Model *model);
};

void page_say(Page *page, Emphasis emphasis, const char *format, ...) PRINTF_LIKE(3, 4);

/* The upper edge of a cell. */
double page_histogram_edge(HistogramShape shape, int32_t cell);
/* `up to 2`, `2 to 4` or `over 20`, for the cells from `first` to `last` together. */
const char *page_histogram_range(Arena *arena, const HistogramFigure *figure, int32_t first,
                                 int32_t last);

typedef struct {
    double total, greatest;
} HistogramTotals;

HistogramTotals page_histogram_totals(const HistogramFigure *figure);

/* The least and the greatest of the finite values that it has taken. */
typedef struct {
    double low, high;
} ValueRange;

ValueRange page_range_empty(void);
void page_range_take(ValueRange *range, double value);
/* With 0, unless that would flatten a plot. */
ValueRange page_range_from_zero(ValueRange range);
ValueRange page_plot_value_range(const PlotFigure *figure);

#endif
