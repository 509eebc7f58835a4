/* What a file has besides its bytes: its owner, permissions, access control list and attributes. */
#ifndef SRC_FILES_ACCESS_H
#define SRC_FILES_ACCESS_H

#include <stdbool.h>
#include <sys/stat.h>

/* Gives them to a new file that only its owner may open. False if that cannot be done in full, and
   then nobody else may open it still. */
bool access_carry_over(const char *old_path, const struct stat *old, int descriptor);

#endif
