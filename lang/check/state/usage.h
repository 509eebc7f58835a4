/* What the model's code has been seen to do, for judging the whole. */
#ifndef LANG_CHECK_STATE_USAGE_H
#define LANG_CHECK_STATE_USAGE_H

#include "lang/limits.h"
#include "lang/vocabulary/sections.h"

typedef struct {
    Span first_read;
    bool is_set;
} AttributeUse;

struct Usage {
    AttributeUse attribute_uses[MAX_ATTRIBUTES];
    bool sets_any_attribute;       /* by a computed number */
    Span first_use[SECTION_KINDS]; /* by DI, TL and FFUN, of their sections */
    bool can_end_itself;
};

#endif
