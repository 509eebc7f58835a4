/* The areas that make up the environment. A new one is a folder of views/ and a row here. */
#ifndef UI_ISES_REGISTRY_H
#define UI_ISES_REGISTRY_H

#include "ui/ises/frame/area.h"

/* Ends with NULL. */
extern const Area *const registry_areas[];

#endif
