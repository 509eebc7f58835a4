/* The files that a batch run or a merge writes. */
#ifndef UI_CLI_DELIVERY_H
#define UI_CLI_DELIVERY_H

#include "src/files/output_file.h"
#include "ui/cli/options.h"
#include "ui/status.h"

/* Such as the log. Like the files of WRITE, it is put in place only if all the runs end. */
typedef struct {
    const char *what, *path;
    OutputFile *file; /* NULL once it is committed */
} SideFile;

typedef struct {
    UnitSetup files;
    Units *units;
    OutputFile *output; /* the report or the shard */
    VECTOR(SideFile) side_files;
} Delivery;

/* Fills in the report's path and the screen of `files`. Whatever it gives, close the delivery. */
ExitStatus delivery_open(Delivery *delivery, const Options *options, const Model *model,
                         UnitSetup files);
/* For an output that needs no model. The caller sees that it overwrites no input. */
ExitStatus delivery_open_alone(Delivery *delivery, const Options *options);
/* `what` names it in messages, as `log`. NULL after a complaint. */
FILE *delivery_open_side_file(Delivery *delivery, const char *what, const char *path);
/* Writes and commits it. The side files and those of WRITE are committed too, unless the results
 * are partial. */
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
