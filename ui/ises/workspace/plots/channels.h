/* All that can be plotted of a model. */
#ifndef UI_ISES_WORKSPACE_PLOTS_CHANNELS_H
#define UI_ISES_WORKSPACE_PLOTS_CHANNELS_H

#include "src/engine/inspection/inspect.h"

#include <math.h>

typedef enum {
    CHANNEL_ITEM, /* of $PLOT */
    CHANNEL_LENGTH,
    CHANNEL_VARIABLE,
    CHANNEL_LEVEL,
    CHANNEL_CELL,
    CHANNEL_CREATED,
} ChannelKind;

typedef struct {
    ChannelKind kind;
    int32_t index;       /* among the model's things of that kind, or its cells */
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

typedef struct {
    double low, high;
} ReadingRange;

#define NO_RANGE ((ReadingRange){NAN, NAN})

/* `sum` over `weight` is the mean since the run began. */
typedef struct {
    double value, sum, weight;
    ReadingRange range; /* since the reading before */
} Reading;

Channels channels_of(const Model *model);
void channels_free(Channels *channels);
/* NULL if there is none. */
const Channel *channel_labelled(const Channels *channels, const char *label);
/* NULL unless it is one. */
const Variable *channel_variable(const Channels *channels, const Channel *channel);

/* `sum` and `weight` are NaN where the run keeps no account of the channel. */
Reading channel_read(const Channels *channels, const Channel *channel, Run *run);

/* Of the values since this was last asked, perhaps but for the present one. NO_RANGE where the run
 * keeps no account of them. */
ReadingRange channel_take_range(const Channels *channels, const Channel *channel, Run *run);
ReadingRange channel_join_ranges(ReadingRange one, ReadingRange other);

/* Its node, resource or variable; NULL if it is of none. */
const Subject *channel_subject(const Channels *channels, const Channel *channel,
                               const MeasureLayout *layout);

#endif
