/* Making a design from what was typed into a form. */
#ifndef UI_ISES_WORKSPACE_TYPED_DESIGN_H
#define UI_ISES_WORKSPACE_TYPED_DESIGN_H

#include "src/experiment/planning/design.h"

#define FIELD_BIT(field) (1U << (field))

/* A copy that leaves out the fields whose bits are given. */
Design design_without(const Design *design, unsigned fields);
/* As design_add, for what was typed beside `label`: blank is nothing, and `;` parts entries. */
bool design_add_typed(Design *design, DesignField field, const char *label, const char *typed,
                      char **problem);

/* A refusal that names options of the command line, in the words of the forms. The caller frees it.
 */
char *design_problem_in_words(const char *problem);

#endif
