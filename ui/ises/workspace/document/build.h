/* One revision of the text, compiled. It is shared, so that a run can outlive an edit. */
#ifndef UI_ISES_WORKSPACE_DOCUMENT_BUILD_H
#define UI_ISES_WORKSPACE_DOCUMENT_BUILD_H

#include "src/experiment/planning/design.h"
#include "ui/ises/workspace/document/text_buffer.h"

typedef struct {
    Listing *listing; /* named by the model's path or a sample's, beside which its data files lie */
    Model *model;     /* NULL if there are errors */
    Diagnostics diagnostics;
    Revision revision;
    int holders;
} Build;

/* The caller is its first holder. Hold and release on the environment's thread only. */
Build *build_new(const char *name, const TextBuffer *text, const Design *design);
/* The same revision, compiled for another design. */
Build *build_again(const Build *build, const Design *design);
Build *build_hold(Build *build);
/* NULL is allowed. */
void build_release(Build *build);

#endif
