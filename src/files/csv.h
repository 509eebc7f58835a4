/* Writing CSV (RFC 4180). */
#ifndef SRC_FILES_CSV_H
#define SRC_FILES_CSV_H

#include "lang/base/string_builder.h"

/* One field of text, quoted where it must be, with no control characters, and led by an apostrophe
   if a spreadsheet would take it for a formula. */
void csv_add_text(StringBuilder *out, const char *text);

#endif
