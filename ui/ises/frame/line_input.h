/* One line of text being typed. */
#ifndef UI_ISES_FRAME_LINE_INPUT_H
#define UI_ISES_FRAME_LINE_INPUT_H

#include "ui/ises/screen/event.h"

typedef struct {
    char *text;
    size_t cursor;
    bool selected; /* all of it, so that typing replaces it */
} LineInput;

/* Starts a zeroed input, or starts one again, with the text selected. */
void line_input_set(LineInput *input, const char *text);
void line_input_free(LineInput *input);
/* False if it had no use for the event. */
bool line_input_handle(LineInput *input, const InputEvent *event);
void line_input_draw(const LineInput *input, Surface row, bool focused);

#endif
