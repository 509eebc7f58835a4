/* What the word at the editor's cursor means. */
#ifndef UI_ISES_VIEWS_HELP_WORD_H
#define UI_ISES_VIEWS_HELP_WORD_H

#include "ui/ises/views/help/pages.h"

/* Writes nothing if there is no word there that is known. It borrows from the language's page. */
void help_write_word(HelpPage *page, App *app, const HelpPage *language);

#endif
