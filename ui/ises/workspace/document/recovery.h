/*
 * Unsaved text, kept when the program is ended for the user. A recovery file is three lines and
 * then the text, in UTF-8 with LF line ends:
 *
 *     simnet recovery 1
 *     FINGERPRINT LENGTH     of the model's file, in hexadecimal; and of the path, in bytes
 *     PATH                   absolute; empty for a model with no file
 */
#ifndef UI_ISES_WORKSPACE_DOCUMENT_RECOVERY_H
#define UI_ISES_WORKSPACE_DOCUMENT_RECOVERY_H

#include "lang/base/arena.h"
#include "lang/base/vector.h"
#include "lang/text/listing.h"

#include <stdbool.h>
#include <time.h>

/* A hash of a file's text. */
typedef uint64_t Fingerprint;

/* In the user's state folder, or failing that beside the model. */
enum { RECOVERY_PLACES = 2 };

/* All that writing needs, made beforehand: there may be no memory by then. */
typedef struct {
    Arena arena;
    const char *header;
    char *paths[RECOVERY_PLACES];
    const char *temporary_paths[RECOVERY_PLACES];
    char *restored_from; /* kept until the text is saved, given up or written anew; or NULL */
} Recovery;

/* `model_path` may be NULL. */
void recovery_prepare(Recovery *recovery, const char *model_path, Fingerprint on_disk);
/* Returns the file written, or NULL. Safe in a signal handler. */
const char *recovery_write(const Recovery *recovery, const Listing *text);
/* Removes the file that the text was restored from. */
void recovery_discard(Recovery *recovery);
void recovery_free(Recovery *recovery);

typedef struct {
    const char *file;
    const char *model_path; /* NULL for a model with no file */
    Fingerprint on_disk;
    const char *text;
    time_t time;
} Recovered;

typedef VECTOR(Recovered) RecoveredList;

/* Those of one model, or all if `model_path` is NULL; the newest first. A file that is damaged, or
   of another version, is left alone. */
RecoveredList recovery_find(Arena *arena, const char *model_path);

#endif
