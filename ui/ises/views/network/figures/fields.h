/* A node's fields and branches in words. The caller frees each result. */
#ifndef UI_ISES_VIEWS_NETWORK_FIGURES_FIELDS_H
#define UI_ISES_VIEWS_NETWORK_FIGURES_FIELDS_H

#include "lang/model/model.h"

/* Numbered as in STATEMENT_FORMS. Empty where the field was left out. */
char *field_text(const Model *model, const Node *node, int number);
/* What a field that was left out comes to. Not to be freed. */
const char *field_default(const Node *node, int number);
/* The field that says most about it: its time, or a queue's discipline. */
char *field_in_brief(const Model *model, const Node *node);

/* `Q(mach#)`, `TERM`. */
char *field_destination_text(const Model *model, const Reference *destination);
/* Not to be freed. */
const char *field_branch_kind_name(BranchKind kind);
/* Its type, condition, assignments, variables and resources. */
char *field_branch_text(const Model *model, const Node *node, const Branch *branch);

#endif
