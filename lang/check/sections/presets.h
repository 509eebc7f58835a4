/* What the caller will set. */
#ifndef LANG_CHECK_SECTIONS_PRESETS_H
#define LANG_CHECK_SECTIONS_PRESETS_H

#include "lang/check/state/checker.h"

void presets_note(Checker *checker);

#endif
