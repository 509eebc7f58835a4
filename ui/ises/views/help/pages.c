#include "ui/ises/views/help/pages.h"

void help_add_heading(HelpPage *page, const char *text)
{
    VECTOR_PUSH(&page->list, (HelpItem){HELP_HEADING, NULL, text});
}

void help_add_paragraph(HelpPage *page, const char *text)
{
    VECTOR_PUSH(&page->list, (HelpItem){HELP_PARAGRAPH, NULL, text});
}

void help_add_entry(HelpPage *page, const char *term, const char *text)
{
    VECTOR_PUSH(&page->list, (HelpItem){HELP_ENTRY, term, text});
}
