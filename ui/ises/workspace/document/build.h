/* One revision of the text, compiled. It is shared, so that a run can outlive an edit. */
#ifndef UI_ISES_WORKSPACE_DOCUMENT_BUILD_H
#define UI_ISES_WORKSPACE_DOCUMENT_BUILD_H

#include "src/experiment/planning/variant_set.h"
#include "ui/ises/workspace/document/text_buffer.h"

typedef struct Build Build;
struct Build {
    Listing *listing; /* named by the model's path or a sample's, beside which its data files lie */
    const Model *model; /* NULL if there are errors */
    Diagnostics diagnostics;
    Revision revision;
    int holders;
    /* Of a variant: what it borrows its listing from, and what owns its model. Otherwise NULL. */
    Build *base;
    VariantSet *variants;
};

/* The caller is its first holder. Hold and release on the environment's thread only. */
Build *build_new(const char *name, const TextBuffer *text, const Design *design, DataSupply *data);
/* One with no model and no errors, to stand in while the real one is made. */
Build *build_empty(const char *name, const TextBuffer *text);
/* The same revision, compiled for another design from the same data. It must have a model. */
Build *build_again(const Build *build, const Design *design);
/* The same revision, with the model of a variant that was made from it. */
Build *build_of_variant(Build *build, VariantSet *variants, const Variant *variant);
Build *build_hold(Build *build);
/* NULL is allowed. */
void build_release(Build *build);

#endif
