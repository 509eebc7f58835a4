/* The HTML report's style, and its tables, and its figures as inline SVG. */
#ifndef SRC_REPORT_HTML_DRAWING_H
#define SRC_REPORT_HTML_DRAWING_H

#include "src/report/html/markup.h"
#include "src/report/page/page.h"

#define HTML_PLUS_MINUS "\xC2\xB1"

/* It has a colour for each series of a chart, as the classes `s0`, `s1` and so on. */
void html_put_style(FILE *out);

/* One that is too wide for paper is cut into panels, and each names its rows. */
void html_draw_table(FILE *out, const ReportTable *table);
void html_draw_network(FILE *out, const NetworkFigure *figure);
void html_draw_heat_map(FILE *out, const HeatMap *map);
void html_draw_histogram(FILE *out, const HistogramFigure *figure);
void html_draw_chart(FILE *out, const Chart *chart);
void html_draw_row_chart(FILE *out, const RowChart *chart);

#endif
