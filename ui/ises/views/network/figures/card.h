/* An open node: a compartment for each field, then its branches and its counts. */
#ifndef UI_ISES_VIEWS_NETWORK_FIGURES_CARD_H
#define UI_ISES_VIEWS_NETWORK_FIGURES_CARD_H

#include "ui/ises/screen/surface.h"
#include "ui/ises/views/network/figures/readings.h"

typedef struct {
    const Model *model;
    const Run *run; /* or NULL */
    const Box *box;
    int32_t node; /* one of the box's */
} Card;

int card_height(const Card *card, int width);
/* On fewer rows than that, it leaves out branches first. */
void card_draw(Surface surface, const Card *card);

#endif
