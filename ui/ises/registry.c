#include "ui/ises/area.h"
#include "ui/ises/debug/debugger.h"
#include "ui/ises/document/file_commands.h"
#include "ui/ises/editor/editor.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/network/network.h"
#include "ui/ises/output/output.h"
#include "ui/ises/plots/plots.h"
#include "ui/ises/simulation/simulation.h"
#include "ui/ises/start/start.h"

const Area *const areas[] = {
    &frame_area,      &file_area,  &start_area,  &editor_area,   &network_area,
    &simulation_area, &plots_area, &output_area, &debugger_area, NULL,
};

const View *view_find(ViewId id)
{
    for (const Area *const *area = areas; *area; area++)
        if ((*area)->view && (*area)->view->id == id)
            return (*area)->view;
    return NULL;
}
