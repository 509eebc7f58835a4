/* The HTML report's style, and its figures as inline SVG. */
#ifndef SRC_REPORT_HTML_DRAWING_H
#define SRC_REPORT_HTML_DRAWING_H

#include "src/report/html/markup.h"
#include "src/report/page/page.h"

#define HTML_PLUS_MINUS "\xC2\xB1"

/* It has a colour for each series of a sweep, as the classes `s0`, `s1` and so on. */
void html_put_style(FILE *out);

void html_draw_network(FILE *out, const Model *model);
void html_draw_histogram(FILE *out, const HistogramFigure *figure);
void html_draw_plot(FILE *out, const PlotFigure *figure);
void html_draw_sweep(FILE *out, const SweepFigure *figure);
void html_draw_differences(FILE *out, const DifferenceFigure *figure);

#endif
