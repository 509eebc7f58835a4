#include "src/engine/inspection/checkpoint.h"

#include "src/engine/state/run_state.h"

#include <string.h>

struct Checkpoint {
    Run run;
    unsigned char region[];
};

size_t checkpoint_size(const Run *run)
{
    return sizeof(Checkpoint) + region_image_size(&run->host.region);
}

Checkpoint *checkpoint_take(const Run *run)
{
    Checkpoint *checkpoint = malloc(checkpoint_size(run));
    if (checkpoint) {
        checkpoint->run = *run;
        region_save(&run->host.region, checkpoint->region);
    }
    return checkpoint;
}

void checkpoint_restore(const Checkpoint *checkpoint, Run *run)
{
    RunHost host = run->host;
    *run = checkpoint->run;
    run->host = host;
    region_restore(&run->host.region, checkpoint->region);
}
