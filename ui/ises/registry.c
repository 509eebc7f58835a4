#include "ui/ises/registry.h"
#include "ui/ises/actions/file.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/views/debugger/debugger.h"
#include "ui/ises/views/editor/editor.h"
#include "ui/ises/views/fitting/fitting.h"
#include "ui/ises/views/help/help.h"
#include "ui/ises/views/network/network.h"
#include "ui/ises/views/network/plots.h"
#include "ui/ises/views/optimiser/optimiser.h"
#include "ui/ises/views/output/output.h"
#include "ui/ises/views/run/run.h"
#include "ui/ises/views/start/start.h"

const Area *const registry_areas[] = {
    &frame_area,     /* the bars and the menus */
    &file_area,      /* the File menu */
    &start_area,     /* until a model is open */
    &editor_area,    /* F2 */
    &fitting_area,   /* Edit > Fit a distribution */
    &network_area,   /* F3 */
    &run_area,       /* the Run menu */
    &optimiser_area, /* Run > Optimise */
    &plots_area,     /* below the network */
    &output_area,    /* F4 */
    &debugger_area,  /* the Debug menu and the inspector */
    &help_area,      /* F1 */
    NULL,
};
