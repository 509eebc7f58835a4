/* How each measure is shown: its table, its heading and its unit. A new measure is a row there. */
#ifndef SRC_REPORT_CONTENT_COLUMNS_H
#define SRC_REPORT_CONTENT_COLUMNS_H

#include "src/experiment/results.h"
#include "src/report/page/page.h"

typedef enum {
    SHOWN_PLAIN = 0,
    SHOWN_WITH_HALF_WIDTH = 1,
    SHOWN_UNLESS_ZERO = 2, /* left out if it is 0 in every row */
    SHOWN_COMPARED = 4,    /* shown for scenarios side by side */
    SHOWN_BY_PERIOD = 8,   /* among those shown for each period, unless all are asked for */
    SHOWN_SHARE = 16,
    SHOWN_TIME = 32,
    SHOWN_OF_VALUES = 64, /* in the unit of its variable */
    SHOWN_BEST_LOWEST = 128,
    SHOWN_MINOR = 256, /* by class only if all are asked for */
} MeasureStyle;

typedef struct {
    const char *group, *heading;
    MeasureKind measure;
    unsigned style;
} MeasureColumn;

enum { MOST_MEASURE_COLUMNS = 16 };

typedef struct {
    const char *title, *row_heading;
    unsigned subjects; /* a bit for each SubjectKind */
    struct {
        const char *heading; /* NULL for none */
        Opcode changed_by;
    } size;                                      /* the capacity, servers or units */
    MeasureColumn columns[MOST_MEASURE_COLUMNS]; /* up to one with no heading */
    bool of_states; /* which are measured as TIME.BASED variables are */
} MeasureTable;

/* Up to one with no title. */
extern const MeasureTable COLUMNS_BY_TABLE[];

/* A set of MeasureStyle. */
unsigned columns_style(const MeasureLayout *layout, int32_t slot);
/* Whether its capacity, servers or units began as INF. */
bool columns_has_no_limit(const Scenario *scenario, const Subject *subject);
/* The same styles, but where there is no limit the number at work stands in for a utilization. */
unsigned columns_style_in(const Scenario *scenario, int32_t slot);

typedef struct {
    double scale;
    const char *sign; /* `%`, or empty */
    const char *word; /* `minutes`, or empty */
    bool is_time;
} MeasureUnit;

MeasureUnit columns_unit(const Model *model, const MeasureLayout *layout, int32_t slot);
/* `Wait (minutes)`, or just `Wait`. */
const char *columns_with_unit(Arena *arena, const char *heading, MeasureUnit unit);
/* `0.45 +/- 0.01 minutes`, `73% +/- 2%` or `undefined`. */
const char *columns_in_words(Arena *arena, const Summary *summary, MeasureUnit unit);
/* Its mean and interval, at x = 0. */
ChartPoint columns_point(const Summary *summary, MeasureUnit unit);

/* A table of measures. A zeroed one is empty. */
typedef struct {
    ReportTable table;
    bool has_gaps; /* some figure is undefined in a part of the sample */
} MeasureSheet;

void columns_add_figure(MeasureSheet *sheet, const Scenario *scenario, const Summary *summary,
                        MeasureUnit unit, bool with_half_width);
/* Shows it under its title, unless it has no figures, and frees it. */
void columns_show_sheet(Page *page, const char *title, MeasureSheet *sheet);

#endif
