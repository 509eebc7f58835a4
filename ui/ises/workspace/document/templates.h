/* Small models to begin from. */
#ifndef UI_ISES_WORKSPACE_DOCUMENT_TEMPLATES_H
#define UI_ISES_WORKSPACE_DOCUMENT_TEMPLATES_H

#include <stddef.h>

typedef struct {
    const char *name, *summary, *text;
} Template;

extern const Template templates[];
extern const size_t template_count;

#endif
