#include "src/engine/state/watch.h"

#include "src/engine/state/run_state.h"

void watch_run(Run *run, Watcher *watcher)
{
    run->host.watcher = watcher;
}
