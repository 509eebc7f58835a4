/* Keeping up with what other programs write into the model's file and its data files. */
#ifndef UI_ISES_FRAME_DISK_H
#define UI_ISES_FRAME_DISK_H

#include "ui/ises/frame/app.h"

/* As an edit that can be undone. The user is told how it went. */
void disk_reload(App *app);
/* If the file has changed, reloads it, or asks when that would drop edits. False if cancelled. */
bool disk_follow(App *app);

/* As document_build_whole, behind a progress window if the data take long. NULL if cancelled. */
Build *disk_build(App *app);

#endif
