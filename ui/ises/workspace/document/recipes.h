/* Small networks for common needs, which can be put into any model. */
#ifndef UI_ISES_WORKSPACE_DOCUMENT_RECIPES_H
#define UI_ISES_WORKSPACE_DOCUMENT_RECIPES_H

#include <stddef.h>

/* A `~` ends each name of its own, where a number can be added. */
typedef struct {
    const char *title;
    const char *needs; /* the words by which users look for it */
    const char *declarations, *nodes;
    const char *control; /* for a model that is otherwise empty */
} Recipe;

extern const Recipe recipes[];
extern const size_t recipe_count;

#endif
