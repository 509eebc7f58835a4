/* The page that shows a column's fits and their plots. */
#ifndef UI_ISES_VIEWS_FITTING_FIT_VIEW_H
#define UI_ISES_VIEWS_FITTING_FIT_VIEW_H

#include "src/fitting/columns/fits.h"
#include "ui/ises/frame/app.h"

typedef enum {
    FIT_VIEW_CANCEL,
    FIT_VIEW_PASTE, /* the expression, or the schedule of arrivals */
    FIT_VIEW_PASTE_FIT,
    FIT_VIEW_PASTE_SAMPLE,
    FIT_VIEW_COLUMN,
    FIT_VIEW_OPTIONS,
} FitViewWish;

typedef struct {
    FitViewWish wish;
    const ColumnSample *sample; /* NULL for arrivals */
    const Fit *fit;             /* the one chosen, or NULL */
} FitViewAnswer;

FitViewAnswer fit_view_show(App *app, const ColumnFits *fits);

#endif
