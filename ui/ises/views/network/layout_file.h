/* The places of the open model, and the file beside it that keeps them. */
#ifndef UI_ISES_VIEWS_NETWORK_LAYOUT_FILE_H
#define UI_ISES_VIEWS_NETWORK_LAYOUT_FILE_H

#include "src/report/network/places.h"
#include "ui/ises/frame/app.h"

/* A zeroed one has not been looked for yet. */
typedef struct {
    Places places;
    char *path; /* NULL while the model has no file */
    bool is_loaded;
    bool is_protected; /* the file holds something that could be neither read nor set aside */
    bool is_changed;
    int64_t due; /* when the change is to be written */
} LayoutFile;

/* Names the file after the open model's. */
void layout_file_open(App *app, LayoutFile *file);
/* Writes any change first. */
void layout_file_close(App *app, LayoutFile *file);
/* Reads it, unless it has been. Problems here and below are told to the user. */
void layout_file_load(App *app, LayoutFile *file);
/* The model has been saved: if under another name, the places go with it. */
void layout_file_follow(App *app, LayoutFile *file);

/* The places have changed, and are to be written once they have rested this many milliseconds. */
void layout_file_touch(LayoutFile *file, int delay);
/* As an area's `work`. */
int layout_file_work(App *app, LayoutFile *file);

#endif
