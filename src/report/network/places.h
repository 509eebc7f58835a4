/* Where the user has put a network's boxes, and the text of the `.layout` file that keeps it. */
#ifndef SRC_REPORT_NETWORK_PLACES_H
#define SRC_REPORT_NETWORK_PLACES_H

#include "lang/base/vector.h"
#include "src/report/network/layout.h"

enum { FARTHEST_PLACE = 1000000 };

typedef enum { SCALE_SMALL, SCALE_MEDIUM, SCALE_LARGE, SCALE_COUNT } Scale;

typedef struct {
    char *key;      /* a box's, folded */
    LayoutPoint at; /* the character cell in the middle of its left side */
} BoxPlace;

/* A zeroed one is empty. It may hold boxes that the model now lacks. */
typedef struct {
    Scale scale; /* of the boxes when they were placed */
    VECTOR(BoxPlace) sorted;
} Places;

/* Whatever the key's case and blanks; NULL if it has no place. */
const BoxPlace *places_find(const Places *places, const char *key);
/* Gives each of the keys, which differ, its point. Other places stay. */
void places_put(Places *places, const char *const *keys, const LayoutPoint *points, size_t count);
Places places_copy(const Places *places);
void places_free(Places *places);

typedef enum { PLACES_READ, PLACES_DAMAGED, PLACES_TOO_NEW } PlacesStatus;

/* Accepts any bytes. On failure `*places` is empty and the caller frees `*problem`, which holds
   none of the bytes. */
PlacesStatus places_read(const char *bytes, size_t length, Places *places, char **problem);
/* The caller frees it. */
char *places_write(const Places *places);

#endif
