/* Reading back what was drawn. */
#ifndef TESTS_UI_ISES_ROWS_H
#define TESTS_UI_ISES_ROWS_H

#include "ui/ises/screen/canvas.h"

/* The row as UTF-8, without its trailing blanks. The caller frees it. */
char *canvas_row_text(const Canvas *canvas, int y);

#endif
