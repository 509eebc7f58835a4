/* A recipe as text, alone or within a model. */
#ifndef UI_ISES_WORKSPACE_DOCUMENT_RECIPE_TEXT_H
#define UI_ISES_WORKSPACE_DOCUMENT_RECIPE_TEXT_H

#include "ui/ises/workspace/document/recipes.h"
#include "ui/ises/workspace/document/text_buffer.h"

/* Its declarations and nodes. The caller frees it. */
char *recipe_text(const Recipe *recipe);

/* Adds it to the text as one edit, each part in its section, and gives the offset of its nodes. If
 * the text has any of its names, they all get a number. */
uint32_t recipe_add(const Recipe *recipe, TextBuffer *text);

#endif
