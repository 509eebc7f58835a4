/* Times steps back, ten million events into the model that it is given. */
#include "src/debug/timeline.h"
#include "src/files/input_file.h"
#include "src/machine.h"

#include <math.h>
#include <stdio.h>

enum { EVENTS = 10000000, STEPS = 1000 };

static double milliseconds(void)
{
    return 1000 * machine_seconds();
}

static void time_steps(Timeline *timeline, const RunSetup *setup)
{
    double began = milliseconds();
    timeline_start(timeline, setup, NULL);
    timeline_advance(timeline, INFINITY, EVENTS);
    double forward = milliseconds() - began, slowest = 0;
    for (int i = 0; i < STEPS; i++) {
        began = milliseconds();
        timeline_back_event(timeline);
        slowest = fmax(slowest, milliseconds() - began);
    }
    began = milliseconds();
    timeline_back_to_time(timeline, run_clock(timeline_run(timeline)) / 2);
    printf("%d events forward: %.0f ms. The slowest of %d steps back: %.2f ms, or %.4f of that. "
           "Back halfway: %.1f ms.\n",
           EVENTS, forward, STEPS, slowest, slowest / forward, milliseconds() - began);
}

int main(int argc, char **argv)
{
    Listing *listing = NULL;
    char *problem = NULL;
    Diagnostics diagnostics = {0};
    if (argc != 2 || input_model_listing(argv[1], &listing, &problem) != INPUT_OK)
        return fprintf(stderr, "%s\n", problem ? problem : "usage: stepping MODEL"), 2;
    Model *model = compile_model(listing, NULL, &diagnostics);
    if (!model)
        return fputs("the model has errors\n", stderr), 1;
    MeasureLayout *layout = measure_layout_new(model);
    Timeline *timeline = timeline_new(model, layout);
    RunSetup setup = run_default_setup(model);
    time_steps(timeline, &setup);
    timeline_free(timeline);
    measure_layout_free(layout);
    model_free(model);
    diagnostics_free(&diagnostics);
    listing_free(listing);
    return 0;
}
