/* What the network view holds, and how it keeps up with the text, the run and the screen. */
#ifndef UI_ISES_VIEWS_NETWORK_STATE_H
#define UI_ISES_VIEWS_NETWORK_STATE_H

#include "src/engine/run/run.h"
#include "ui/ises/views/network/layout_file.h"
#include "ui/ises/views/network/network.h"
#include "ui/ises/views/network/scene/scene.h"
#include "ui/ises/workspace/preview.h"

enum { LARGEST_FAMILY_UNFOLDED_ON_REQUEST = 200 };

typedef enum { GRIP_NONE, GRIP_BOX, GRIP_PLANE } GripKind;

/* What the mouse button holds. */
typedef struct {
    GripKind kind;
    Point at; /* from the box's corner, or on the plane */
    bool has_moved;
} Grip;

typedef struct {
    bool is_open;
    bool has_placed; /* until then the old places stand */
    int32_t in_hand; /* the box that the next click places */
    Point cursor;    /* where Enter would put its middle */
} Tray;

/* How far the text and the run had got when they were last looked at. */
typedef struct {
    Revision revision;
    const Build *run_build; /* only compared */
    uint64_t events;
    double clock;
} Seen;

typedef struct {
    Build *build; /* the one shown, with a model; NULL if there is none yet */
    Seen seen;
    Scene scene;
    Preview preview; /* of that build, unless it is a run's */
    bool unfolds_families, hides_ties;

    LayoutFile file;
    VECTOR(Places) history; /* for undoing, the latest last */
    int32_t last_nudged;    /* the box whose run of key moves the history's last entry covers */

    LayoutSize size; /* of the whole view */
    bool is_fitted;
    bool is_zoomed; /* the user has chosen the scale */
    Point origin;   /* the scene's point at the top left */
    Rect sight;     /* the part of the view in which the scene can be seen */

    int32_t selected; /* a box, or NO_BOX */
    int32_t member;   /* of a folded family, from 0 */
    bool is_open;
    int32_t wanted_in_sight; /* a box to scroll to at the next drawing, or NO_BOX */
    int32_t
        landmark; /* the first box wholly in sight, which stays so when the scene is made anew */
    Grip grip;
    Tray tray;

    NetworkStep followed_step;
} NetworkView;

NetworkView *network_state(const App *app);

/* Forgets the model, and all that the user did with it. */
void view_reset(NetworkView *view);
/* Brings the scene up to date. False if there is no network to show. */
bool view_refresh(App *app);
/* The same, but false too for a model of states alone. */
bool view_has_boxes(App *app);
/* Makes the scene anew, as when families are to fold otherwise. */
void view_rebuild(NetworkView *view);

/* The run of the build that is shown, or NULL. */
Run *view_run(const App *app);
/* The same, or else how one would begin; NULL if that is not known. */
const Run *view_state(const App *app);
/* The rows for resources and switches. */
int view_supply_rows(const NetworkView *view);

/* Selects a box and scrolls to it. NO_BOX selects nothing. */
void view_select(NetworkView *view, int32_t box);
void view_select_node(NetworkView *view, int32_t node);
/* NO_INDEX if nothing is selected, or a resource is. */
int32_t view_selected_node(const NetworkView *view);

void view_bring_into_sight(NetworkView *view, Rect rect);
/* It stops at the edges of the network. */
void view_scroll(NetworkView *view, Point by);

#endif
