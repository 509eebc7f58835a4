#ifndef LANG_MODEL_SUBJECTS_H
#define LANG_MODEL_SUBJECTS_H

/* What a name may stand for, as a set. */
typedef enum {
    A_SOURCE = 1,
    A_QUEUE = 2,
    A_FACILITY = 4,
    AN_AUXILIARY = 8,
    A_HOLDER = A_QUEUE | A_FACILITY,
    A_DESTINATION = 14,
    A_NODE = 15,
    A_RESOURCE = 16,
    AN_OBSERVED = 32,
    A_VARIABLE = 96,
} Subjects;

#endif
