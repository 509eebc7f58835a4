/* What a box shows of a run. */
#ifndef UI_ISES_VIEWS_NETWORK_FIGURES_READINGS_H
#define UI_ISES_VIEWS_NETWORK_FIGURES_READINGS_H

#include "src/engine/inspection/inspect.h"
#include "src/report/network/graph.h"

enum { WIDEST_COUNT = 5 };

typedef struct {
    char text[24];
} CountText;

/* In at most WIDEST_COUNT columns, and never more than it is: `99999`, `123k`, `1.23M`. */
CountText reading_count_text(int64_t count);

/* Of all the box's members together. With no run its length is 0, or below that if it has initial
   contents, and its size is NaN unless the text gives a number. */
NodeView reading_of_box(const Model *model, const Run *run, const Box *box);

#endif
