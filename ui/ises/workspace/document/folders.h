/* Paths and folders, as the user browses them. The caller frees each `char *`. */
#ifndef UI_ISES_WORKSPACE_DOCUMENT_FOLDERS_H
#define UI_ISES_WORKSPACE_DOCUMENT_FOLDERS_H

#include "lang/base/arena.h"
#include "lang/base/vector.h"
#include "src/files/paths.h"

/* What the user typed while in that folder: it may be absolute, or begin with "~/". */
char *folder_path_of(const char *folder, const char *typed);
/* Resolved if it can be, and otherwise as it is. */
char *folder_absolute_path(const char *path);

typedef VECTOR(const char *) Names;

/* Sorted, and without the hidden ones. Empty if the folder cannot be read. */
Names folder_names(Arena *arena, const char *folder);

typedef enum { ENTRY_MODEL, ENTRY_FOLDER, ENTRY_OTHER } EntryKind;

EntryKind folder_entry_kind(const char *folder, const char *name);

#endif
