/* F3: the network, its animation and the plots. */
#ifndef UI_ISES_VIEWS_NETWORK_NETWORK_H
#define UI_ISES_VIEWS_NETWORK_NETWORK_H

#include "ui/ises/frame/area.h"

extern const Area network_area;

#endif
