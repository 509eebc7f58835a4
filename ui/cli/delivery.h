/* The files that a batch run or a merge writes. */
#ifndef UI_CLI_DELIVERY_H
#define UI_CLI_DELIVERY_H

#include "src/files/output_file.h"
#include "ui/cli/options.h"
#include "ui/status.h"

typedef struct {
    UnitSetup files;
    Units *units;
    OutputFile *output; /* the report or the shard */
} Delivery;

/* Fills in the report's path and the screen of `files`. Whatever it gives, close the delivery. */
ExitStatus delivery_open(Delivery *delivery, const Options *options, const Model *model,
                         UnitSetup files);
/* For an output that needs no model. The caller sees that it overwrites no input. */
ExitStatus delivery_open_alone(Delivery *delivery, const Options *options);
/* Writes and commits it. The files of WRITE are committed too, unless the results are partial. */
ExitStatus delivery_report(Delivery *delivery, const Options *options, Report report);
/* Whether a report in that format has the values of each run. */
bool delivery_lists_runs(ReportFormat format);
/* Puts the output in place. */
ExitStatus delivery_commit(Delivery *delivery);
/* What was not committed stays as it was. */
void delivery_close(Delivery *delivery);

/* On standard error, from number `first` on. */
void cli_print_diagnostics(const Listing *listing, const Diagnostics *diagnostics, size_t first);

#endif
