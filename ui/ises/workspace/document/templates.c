#include "ui/ises/workspace/document/templates.h"

#include "lang/base/memory.h"

const Template templates[] = {
    {"One queue", "Arrivals wait in line for a few servers",
     "! Change the numbers, then press F5 to watch it run. F1 explains the rest.\n"
     "$PROJECT;One queue:\n"
     "$VARIABLES: STAY;OBS.BASED/10/2/2;AGE:\n"
     "$BEGIN:\n"
     "  ARRIVE  *S;EX(2):          ! one comes every 2, on average\n"
     "  LINE    *Q:                ! first come, first served\n"
     "  SERVE   *F;;EX(3);2:       ! 2 servers, each taking 3 on average\n"
     "          *B;TERM;/v/STAY%:  ! record the stay, and leave\n"
     "$END:\n"
     "$RUN-LENGTH=10000:\n"},
    {"Stations in a row", "A small buffer blocks the first; some work is redone",
     "! Two machines, with room for three jobs between them.\n"
     "$PROJECT;Stations in a row:\n"
     "$VARIABLES: LEAD TIME;OBS.BASED;AGE:\n"
     "$BEGIN:\n"
     "  ORDERS  *S;EX(6):\n"
     "  BACKLOG *Q:\n"
     "  CUT     *F;;UN(3,5):\n"
     "  BUFFER  *Q;3:                  ! when it is full, CUT is blocked\n"
     "  FINISH  *F;;TR(2,4,7):\n"
     "          *B;BACKLOG/P;.1?:      ! one job in ten starts again\n"
     "          *B;TERM/P;.9?;/v/LEAD TIME%:\n"
     "$END:\n"
     "$RUN-LENGTH=20000:\n"},
    {"Impatient callers", "Limited lines, and callers who hang up",
     "! A caller who finds the queue full is lost. One who waits too long gives up.\n"
     "$PROJECT;Impatient callers:\n"
     "$BEGIN:\n"
     "  CALLS   *S;EX(1):\n"
     "  HOLD    *Q;10;PATIENCE=EX(4):  ! 10 lines\n"
     "  AGENTS  *F;;LN(4,2);5;*TERM:   ! 5 agents\n"
     "$END:\n"
     "$RUN-LENGTH=10000:\n"},
    {"Shared resource", "Two desks need the same person",
     "! One clerk works at both desks, and turns to the phone first.\n"
     "$PROJECT;Shared resource:\n"
     "$RESOURCES: CLERK;1(RINGING/WAITING):\n"
     "$BEGIN:\n"
     "  CALLERS  *S;EX(10):\n"
     "  RINGING  *Q;SEIZE=CLERK:\n"
     "  PHONE    *F;;EX(3);RELEASE=CLERK;*TERM:\n"
     "\n"
     "  VISITORS *S;EX(8):\n"
     "  WAITING  *Q;SEIZE=CLERK:\n"
     "  COUNTER  *F;;UN(2,6);RELEASE=CLERK;*TERM:\n"
     "$END:\n"
     "$RUN-LENGTH=20000:\n"},
    {"Empty", "Nothing at all", ""},
};

const size_t template_count = COUNT_OF(templates);
