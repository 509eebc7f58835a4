#include "ui/ises/views/help/pages.h"
#include "ui/ises/workspace/document/recipe_text.h"

#include <stdlib.h>

void help_add_heading(HelpPage *page, const char *text)
{
    VECTOR_PUSH(&page->list, (HelpItem){HELP_HEADING, NULL, text, NULL});
}

void help_add_paragraph(HelpPage *page, const char *text)
{
    VECTOR_PUSH(&page->list, (HelpItem){HELP_PARAGRAPH, NULL, text, NULL});
}

void help_add_entry(HelpPage *page, const char *term, const char *text)
{
    VECTOR_PUSH(&page->list, (HelpItem){HELP_ENTRY, term, text, NULL});
}

void help_write_measures(HelpPage *page)
{
    help_add_heading(page, "Measures, as in LINE.mean_wait");
    for (MeasureKind kind = 0; kind < MEASURE_KINDS; kind++)
        help_add_entry(page, MEASURES[kind].name, MEASURES[kind].meaning);
}

void help_write_recipes(HelpPage *page)
{
    for (const Recipe *recipe = recipes; recipe < recipes + recipe_count; recipe++) {
        char *text = recipe_text(recipe);
        VECTOR_PUSH(&page->list, (HelpItem){HELP_HEADING, NULL, recipe->title, recipe});
        VECTOR_PUSH(&page->list,
                    (HelpItem){HELP_CODE, NULL, arena_format(&page->arena, "%s", text), NULL});
        free(text);
    }
}

void help_free_page(HelpPage *page)
{
    VECTOR_FREE(&page->list);
    arena_free(&page->arena);
}
