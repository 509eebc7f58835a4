/* Tables and figures in ASCII, never wider than a line. */
#ifndef SRC_REPORT_TEXT_DRAWING_H
#define SRC_REPORT_TEXT_DRAWING_H

#include "src/report/page/page.h"
#include "src/report/text/lines.h"

/* One that is too wide is cut into panels, one below another, and each names its rows. */
void text_draw_table(Lines *lines, const ReportTable *table);
/* As it would be in one panel. */
size_t text_table_width(const ReportTable *table);

void text_draw_histogram(Lines *lines, const HistogramFigure *figure);
void text_draw_chart(Lines *lines, const Chart *chart);
void text_draw_heat_map(Lines *lines, const HeatMap *map);
void text_draw_row_chart(Lines *lines, const RowChart *chart);

#endif
