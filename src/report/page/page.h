/* Where a report for people goes. It keeps what is said apart from how it looks. */
#ifndef SRC_REPORT_PAGE_PAGE_H
#define SRC_REPORT_PAGE_PAGE_H

#include "src/report/network/graph.h"
#include "src/report/page/chart.h"
#include "src/report/page/heat_map.h"
#include "src/report/page/table.h"

typedef enum { HEADING_TITLE, HEADING_PART, HEADING_SECTION } HeadingLevel;
typedef enum {
    EMPHASIS_NONE,
    EMPHASIS_ALERT,
    EMPHASIS_CODE, /* to be pasted: its lines are kept as they are, however long */
} Emphasis;

typedef struct {
    const char *title;
    HistogramShape shape;
    const double *amounts; /* `shape.cells + 2` */
    bool of_time;          /* the amounts are times, not counts */
} HistogramFigure;

/* A line of the answer with which a report opens. */
typedef struct {
    const char *topic, *text;
    bool is_alert;
} Headline;

/* What a box of the network says beside its name. */
typedef struct {
    const char *figure, *mishap; /* either may be NULL */
    bool is_bottleneck;
} BoxNote;

typedef struct {
    const Graph *graph;
    const BoxNote *notes; /* one for each box */
    const char *caption;
} NetworkFigure;

/* Embed it at the start of a struct to give it state. Texts are plain, and may be anything. */
typedef struct Page Page;
struct Page {
    void (*heading)(Page *page, HeadingLevel level, const char *text);
    void (*paragraph)(Page *page, Emphasis emphasis, const char *text);
    void (*headlines)(Page *page, const Headline *headlines, size_t count);
    void (*table)(Page *page, const ReportTable *table);
    void (*histogram)(Page *page, const HistogramFigure *figure);
    void (*chart)(Page *page, const Chart *chart);
    void (*row_chart)(Page *page, const RowChart *chart);
    void (*heat_map)(Page *page, const HeatMap *map);
    void (*network)(Page *page, const NetworkFigure *figure); /* only if it is graphical */
    bool is_graphical; /* pictures take little room, so they may repeat what a table says */
};

void page_say(Page *page, Emphasis emphasis, const char *format, ...) PRINTF_LIKE(3, 4);

/* Safe to print, and no wider than `width`, which is 16 or more. It cuts the middle out, since
   names in a family differ only at the end. The caller frees it. */
char *page_shortened(const char *text, size_t width);

/* The first line of `*text`, safe to print, which moves past it. The caller frees it. */
char *page_take_line(const char **text);

/* The upper edge of a cell. */
double page_histogram_edge(HistogramShape shape, int32_t cell);
/* `up to 2`, `2 to 4` or `over 20`, for the cells from `first` to `last` together. */
const char *page_histogram_range(Arena *arena, const HistogramFigure *figure, int32_t first,
                                 int32_t last);

typedef struct {
    double total, greatest;
} HistogramTotals;

HistogramTotals page_histogram_totals(const HistogramFigure *figure);

#endif
