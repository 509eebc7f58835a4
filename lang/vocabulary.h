/* The older names of what is in vocabulary/. */
#ifndef LANG_VOCABULARY_H
#define LANG_VOCABULARY_H

#include "lang/vocabulary/builtins.h"
#include "lang/vocabulary/sections.h"
#include "lang/vocabulary/statement_forms.h"
#include "lang/vocabulary/terms.h"

#define DISCIPLINES TERM_DISCIPLINES
#define MERGE_RULES TERM_MERGE_RULES
#define SELECTION_RULES TERM_SELECTION_RULES
#define BRANCH_TYPES TERM_BRANCH_TYPES

#endif
