/* What fitting reads from the model's text and adds to it. The text need not compile. */
#ifndef UI_ISES_VIEWS_FITTING_PASTING_H
#define UI_ISES_VIEWS_FITTING_PASTING_H

#include "lang/model/clock.h"
#include "ui/ises/frame/app.h"

/* That of its $CLOCK, or CLOCK_NONE. */
ClockUnit pasting_clock_unit(const App *app);
/* No number in its $FILES is higher. */
size_t pasting_units_taken(const App *app);
/* The expression goes in at the cursor, and any statements before $BEGIN. One undoing takes out
   both. */
void pasting_insert(App *app, const char *expression, const char *statements);

#endif
