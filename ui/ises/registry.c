#include "ui/ises/frame/area.h"
#include "ui/ises/views/debugger/debugger.h"
#include "ui/ises/actions/file.h"
#include "ui/ises/views/editor/editor.h"
#include "ui/ises/frame/frame.h"
#include "ui/ises/views/network/network.h"
#include "ui/ises/views/output/output.h"
#include "ui/ises/views/network/plots.h"
#include "ui/ises/actions/running.h"
#include "ui/ises/views/start/start.h"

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
