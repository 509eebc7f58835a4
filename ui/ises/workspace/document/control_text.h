/* Writing control statements such as $RUN-LENGTH into a model's text. */
#ifndef UI_ISES_WORKSPACE_DOCUMENT_CONTROL_TEXT_H
#define UI_ISES_WORKSPACE_DOCUMENT_CONTROL_TEXT_H

#include "lang/text/listing.h"
#include "lang/vocabulary/sections.h"

typedef struct {
    Section section; /* from SECTION_RUN_LENGTH to SECTION_RUNS */
    double value;
    bool is_default; /* it is written only over another value */
} ControlSetting;

/* The text with each value in place of the one that it had, or else in a new statement. Comments
   and all else stay. The source has no errors. The caller frees the result. */
char *control_text_with(const Listing *listing, const ControlSetting *settings, size_t count);

#endif
