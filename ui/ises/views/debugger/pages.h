/* What each page of the inspector lists. */
#ifndef UI_ISES_VIEWS_DEBUGGER_PAGES_H
#define UI_ISES_VIEWS_DEBUGGER_PAGES_H

#include "ui/ises/views/debugger/state.h"

const char *page_title(PageId page);
/* The contents of `opened`, or with ITEM_NONE the page's own list. */
Sheet page_sheet(App *app, PageId page, Item opened);

/* Every scalar and switch, and with `whole_arrays` a row for each array, else for each element. */
void page_add_data(Sheet *sheet, const App *app, bool whole_arrays);

#endif
