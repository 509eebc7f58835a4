/* What expressions and assignments name: attributes, elements, nodes, places and units. */
#ifndef LANG_CHECK_CODE_OPERANDS_H
#define LANG_CHECK_CODE_OPERANDS_H

#include "lang/check/state/checker.h"
#include "lang/emit/expression.h"

/* The attribute that a number or a name stands for, as it is declared, read or set. */
int32_t operand_count_attribute(Checker *checker, const Tree *number);
int32_t operand_use_attribute(Checker *checker, const Tree *number);
int32_t operand_set_attribute(Checker *checker, const Tree *number);
/* The number of one that is read, which may be computed. */
const Expression *operand_attribute(Checker *checker, const Tree *number);

/* The element's cell, or NO_CELL with `access` filled in where a subscript is computed. */
Cell operand_element(Checker *checker, const Tree *tree, int32_t array, Operation *access);

/* A node, resource or variable: as a piece of its own, by a subscript that is known now, and in the
 * piece in hand. */
Reference operand_reference(Checker *checker, const Tree *tree, unsigned subjects,
                            unsigned forbidden);
int32_t operand_fixed_member(Checker *checker, const Tree *tree, unsigned subjects);
const Expression *operand_subject(Checker *checker, const Tree *tree, unsigned subjects);
/* A node whose transactions the piece reaches by position. */
const Expression *operand_addressed(Checker *checker, const Tree *tree, unsigned subjects);
const Expression *operand_place(Checker *checker, const Tree *position, const Expression *node);

/* Its index among the model's units. */
int32_t operand_unit(Checker *checker, const Tree *number);

#endif
