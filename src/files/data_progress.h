/* How the reading of a long file is shown, and stopped. */
#ifndef SRC_FILES_DATA_PROGRESS_H
#define SRC_FILES_DATA_PROGRESS_H

#include <stdbool.h>

/* Wherever one is taken, NULL will do. */
typedef struct {
    /* Called every few milliseconds of a long file, with the share of the present pass that is
       done. False stops the reading, which then fails. */
    bool (*goes_on)(void *context, const char *file_name, double share);
    void *context;
} DataProgress;

#endif
