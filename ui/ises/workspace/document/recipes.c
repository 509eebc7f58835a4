#include "ui/ises/workspace/document/recipes.h"

#include "lang/base/memory.h"

#define USUAL_CONTROL "$RUN-LENGTH=10000: $RUNS=10:\n"

const Recipe recipes[] = {
    {"Priorities",
     "priority, urgent first, triage, rank, order, VIP, figures by class, kind, type of customer",
     "$CLASSES: urgency~; URGENT~, ROUTINE~:\n",
     "  CASES~   *S; EX(5):\n"
     "          *B; TRIAGED~;; urgency~=IF(RND<.2,URGENT~,ROUTINE~)%:\n"
     "  TRIAGED~ *Q;;; LO(urgency~):  ! the urgent go first\n"
     "  DOCTOR~  *F;; EX(4); *TERM:\n",
     USUAL_CONTROL},
    {"Shifts and rotas",
     "shift, rota, roster, schedule, staffing, timetable, lunch break, opening hours, overtime",
     "$SCHEDULES: ROTA~; 0,480,960; 1,3,2; CYCLE=1440:  ! times, then servers\n",
     "  GUESTS~ *S; EX(10):\n"
     "  LOBBY~  *Q:\n"
     "  STAFF~  *F;; EX(8); ROTA~; SHIFT=FINISH; *TERM:  ! or RELIEVE, or PAUSE\n",
     "$RUN-LENGTH=7*1440: $PERIODS=60;24: $RUNS=10:\n"},
    {"Demand by the hour",
     "arrival rate, schedule, peak, rush hour, time of day, varying, figures by period, "
     "nonstationary",
     "$SCHEDULES: DEMAND~; EVERY=60; 10,30,45,20:  ! arrivals in each hour\n",
     "  DINERS~  *S; RATE=DEMAND~/60:\n"
     "  TILLS~   *Q:\n"
     "  CASHIER~ *F;; EX(1); *TERM:\n",
     "$RUN-LENGTH=240: $PERIODS=60: $RUNS=100:\n"},
    {"Breakdowns",
     "breakdown, failure, repair, downtime, maintenance, reliability, MTBF, MTTR, crew",
     "$RESOURCES: FITTER~; 1:\n",
     "  BLANKS~  *S; EX(6):\n"
     "  STACK~   *Q:\n"
     "  MACHINE~ *F;; UN(6,10); 2; UPTIME=EX(200); REPAIR=EX(15);  ! or WEAR=\n"
     "              CREW=FITTER~; *TERM:\n",
     USUAL_CONTROL},
    {"Giving up",
     "give up, renege, reneging, abandon, hang up, patience, impatient, timeout, retry", "",
     "  CALLERS~ *S; EX(1):\n"
     "  HOLDING~ *Q; PATIENCE=EX(3); RENEGE=HUNGUP~:\n"
     "  AGENTS~  *F;; EX(4); 4; *TERM:\n"
     "  HUNGUP~  *A; *TERM:  ! lead this back to the queue for retries\n",
     USUAL_CONTROL},
    {"Turning away",
     "balk, balking, full, capacity, limited waiting room, overflow, blocking, lost", "",
     "  PASSERS~ *S; EX(2); *PORCH~, WALKON~/L:  ! L: when there is no other way\n"
     "  PORCH~   *Q; 3:\n"
     "  KIOSK~   *F;; EX(1.5); *TERM:\n"
     "  WALKON~  *A; *TERM:\n",
     USUAL_CONTROL},
    {"Holding a resource through several steps",
     "seize, release, hold, bed, nurse, operator, tool, several resources",
     "$RESOURCES: BED~; 6: NURSE~; 2:\n",
     "  PATIENTS~ *S; EX(15):\n"
     "  FORBED~   *Q; SEIZE=BED~,NURSE~:  ! leaves only when it can have both\n"
     "  ADMIT~    *A; UN(5,15); RELEASE=NURSE~:\n"
     "  RECOVER~  *A; EX(60); RELEASE=BED~; *TERM:\n",
     USUAL_CONTROL},
    {"Interrupting a service", "preempt, preemption, interrupt, bump, emergency, priority",
     "$RESOURCES: SURGEON~; 1(RESCUE~(PR)/OPERATE~):\n",
     "  ALARMS~  *S; EX(200):\n"
     "  RESCUE~  *F;; EX(20); INF; /r/SURGEON~; *TERM:\n"
     "  BOOKED~  *S; EX(50):\n"
     "  LISTED~  *Q:\n"
     "  OPERATE~ *F;; EX(30); /r/SURGEON~; *TERM:  ! resumes afterwards\n",
     USUAL_CONTROL},
    {"Batches", "batch, group, accumulate, oven, bus, shuttle, lot, split, time limit", "",
     "  RIDERS~  *S; EX(2):\n"
     "  STOP~    *Q;; 8(KEEP); TIMEOUT=10:  ! 8, or as many as came in 10\n"
     "  SHUTTLE~ *F;; 6:\n"
     "  ALIGHT~  *A; UNPACK=ON; *TERM:\n",
     USUAL_CONTROL},
    {"Skills", "skill, routing by type, specialist, language, matching, multi-skill, pick",
     "$CLASSES: topic~; SALES~, SUPPORT~:\n",
     "  ENQUIRY~ *S; EX(2):\n"
     "          *B; POOL~;; topic~=IF(RND<.6,SALES~,SUPPORT~)%:\n"
     "  POOL~    *Q; PICK=FIRST:  ! anyone who can be served may leave\n"
     "          *B; SELLERS~/1; topic~=SALES~?:\n"
     "          *B; EXPERTS~/1; topic~=SUPPORT~?:\n"
     "  SELLERS~ *F;; EX(2.5); *TERM:\n"
     "  EXPERTS~ *F;; EX(7); 2; *TERM:\n",
     USUAL_CONTROL},
    {"The shortest line",
     "shortest queue, choose, checkout, lane, parallel, load balancing, routing", "",
     "  SHOPPERS~ *S; EX(1); /s/LBC(LANE~(1)+TILL~(1), LANE~(2)+TILL~(2)):\n"
     "  CHECKOUT~ *PROC(1-2):\n"
     "  LANE~()   *Q:\n"
     "  TILL~()   *F;; EX(1.5); *TERM:\n"
     "           *ENDPROC:\n",
     USUAL_CONTROL},
    {"Rework by chance", "probability, percent, scrap, inspection, rework, route, yield", "",
     "  PIECES~  *S; EX(5):\n"
     "  TRAY~    *Q:\n"
     "  INSPECT~ *F;; UN(2,4); *TRAY~/.1, TERM/.9:  ! one in ten goes round again\n",
     USUAL_CONTROL},
    {"A service level",
     "SLA, target, percentile, share answered in time, waiting time, time in system, KPI",
     "$VARIABLES: INTIME~;; WAITED<=2: THROUGH~;; AGE:\n",
     "  TICKETS~  *S; EX(2):\n"
     "  BACKLOG~  *Q:\n"
     "           *B; HELPDESK~; /v/INTIME~%:  ! its mean is the share\n"
     "  HELPDESK~ *F;; EX(1):\n"
     "           *B; TERM; /v/THROUGH~%:\n",
     USUAL_CONTROL},
    {"An endless supply", "infinite, unlimited, saturated, never starved, raw material, throughput",
     "",
     "  STORE~ *S; WHEN=LEN(READY~)+LEN(PRESS~)=0:  ! a part whenever it has none\n"
     "  READY~ *Q:\n"
     "  PRESS~ *F;; UN(3,5); *TERM:\n",
     USUAL_CONTROL},
    {"A fixed population", "closed network, finite source, fleet, loop, machine interference", "",
     "  FLEET~    *S; MULT=5; LIM=1:  ! made once, to go round for ever\n"
     "  DRIVING~  *A; EX(60):\n"
     "  YARD~     *Q:\n"
     "  MECHANIC~ *F;; EX(8); *DRIVING~:\n",
     USUAL_CONTROL},
    {"A tank",
     "tank, level, continuous, flow, battery, charge, temperature, differential equation, "
     "threshold",
     "$STATES: TANK~; 50; 4*LEN(PUMP~)-1:  ! its first value, and its rate\n",
     "  LOW~     *S; WHEN=TANK~<=20:  ! each time that this comes true\n"
     "  LORRY~   *A; UN(5,15):\n"
     "  PUMP~    *F;; 20; INF; *TERM:\n",
     USUAL_CONTROL},
    {"Appointments and closing time",
     "appointment, booking, slot, no-show, late, closing time, schedule", "",
     "  SLOTS~   *S; 15; LIM=-465; *JOURNEY~/.9, TERM/.1:  ! a tenth never come\n"
     "  JOURNEY~ *A; UN(0,10):  ! how late they are\n"
     "  SEATED~  *Q:\n"
     "  CONSULT~ *F;; LN(13,4); *TERM:\n",
     "$RUNS=100:\n"},
};

const size_t recipe_count = COUNT_OF(recipes);
