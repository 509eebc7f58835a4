/* What help says. */
#ifndef UI_ISES_VIEWS_HELP_PAGES_H
#define UI_ISES_VIEWS_HELP_PAGES_H

#include "ui/ises/frame/app.h"
#include "ui/ises/workspace/document/recipes.h"

typedef enum { HELP_HEADING, HELP_PARAGRAPH, HELP_ENTRY, HELP_CODE } HelpKind;

typedef struct {
    HelpKind kind;
    const char *term; /* of an entry */
    const char *text;
    const Recipe *recipe; /* that a heading stands over, or NULL */
} HelpItem;

/* A zeroed page is empty. */
typedef struct {
    VECTOR(HelpItem) list;
    Arena arena;
} HelpPage;

/* The texts must last as long as the page. */
void help_add_heading(HelpPage *page, const char *text);
void help_add_paragraph(HelpPage *page, const char *text);
void help_add_entry(HelpPage *page, const char *term, const char *text);

void help_write_keys(HelpPage *page, const App *app);
void help_write_language(HelpPage *page);
void help_write_measures(HelpPage *page);
void help_write_recipes(HelpPage *page);

void help_free_page(HelpPage *page);

#endif
