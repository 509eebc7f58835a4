/* All that can be plotted of a model. */
#ifndef UI_ISES_WORKSPACE_PLOTS_CHANNELS_H
#define UI_ISES_WORKSPACE_PLOTS_CHANNELS_H

#include "src/engine/inspection/inspect.h"

typedef enum {
    CHANNEL_ITEM, /* of $PLOT */
    CHANNEL_LENGTH,
    CHANNEL_VARIABLE,
    CHANNEL_LEVEL,
    CHANNEL_SCALAR,
    CHANNEL_CREATED,
} ChannelKind;

typedef struct {
    ChannelKind kind;
    int32_t index;       /* among the model's things of that kind */
    const char *label;   /* as the language would ask for it: `LEN(LINE)` */
    const char *meaning; /* "queue length" */
    bool is_asked_for;   /* by $PLOT */
} Channel;

/* The model's $PLOT items come first. No two channels have the same label. */
typedef struct {
    const Model *model;
    VECTOR(Channel) list;
    Arena arena;
} Channels;

/* `sum` over `weight` is the mean since the run began. */
typedef struct {
    double value, sum, weight;
} Reading;

Channels channels_of(const Model *model);
void channels_free(Channels *channels);
/* NULL if there is none. */
const Channel *channel_labelled(const Channels *channels, const char *label);
/* NULL unless it is one. */
const Variable *channel_variable(const Channels *channels, const Channel *channel);

/* `sum` and `weight` are NaN where the run keeps no account of the channel. */
Reading channel_read(const Channels *channels, const Channel *channel, Run *run);

#endif
