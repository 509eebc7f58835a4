/* The File menu. Whatever would drop unsaved changes asks first. */
#ifndef UI_ISES_ACTIONS_FILE_H
#define UI_ISES_ACTIONS_FILE_H

#include "ui/ises/frame/app.h"

extern const Area file_area;

/* Drops the open model for that one, without a word to the user. On failure nothing changes, and
   the caller frees `*problem`, which must start as NULL. */
bool file_load(App *app, const char *path, char **problem);
void file_new(App *app);
void file_open(App *app);
void file_open_path(App *app, const char *path);
void file_open_sample(App *app);
void file_quit(App *app);

/* Offers any recovery file, then shows the model that the document has just opened. With no model
   open, it offers the recovery files of all models. */
void file_welcome(App *app);

#endif
