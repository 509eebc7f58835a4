"""Models of a size that can be set, for schedules, periods, held units, picking and failures."""
SERVICES = 2_000_000


def schedule_steps(count: int) -> str:
    """Ten arrivals a step, on average, and a rota that follows it."""
    values = ",\n".join(str(5 + step * 7 % 11) for step in range(count))
    return f"""$DIMENSION; PLAN({count}):
$SCHEDULES: DEMAND; EVERY=1; PLAN:
$BEGIN: IN *S;RATE=DEMAND: LINE *Q: DESK *F;;EX(.8);DEMAND;*TERM: $END:
$ARRAYS: PLAN; {values}:
$RUN-LENGTH={count}:
"""


def periods(count: int) -> str:
    """A hundred nodes, and a thousand services in each period."""
    return f"""$BEGIN: *PROC(1-33):
  IN() *S;EX(1): LINE() *Q: DESK() *F;;EX(.8);*TERM:
*ENDPROC: IDLE *S;LIM=1;*TERM: $END:
$PERIODS=30: $RUN-LENGTH={30 * count}:
"""


def circuit(waiting: int, line: str, desk: str = "", declarations: str = "") -> str:
    return f"""{declarations}
$BEGIN:
  IN   *S;MULT={waiting};LIM=1: *B;LINE;;A(1)=RND%:
  LINE *Q;{line}:
  DESK *F;;EX(1);{desk}: *B;LINE;;A(1)=CUR.TIME+{waiting}*RND%:
$END: $RUN-LENGTH={SERVICES}:
"""


def seizing(waiting: int) -> str:
    return circuit(waiting, "SEIZE=NURSE", "INF;RELEASE=NURSE", "$RESOURCES: NURSE;1:")


def picking_first(waiting: int) -> str:
    return circuit(waiting, "PICK=FIRST")


def picking_least(waiting: int) -> str:
    return circuit(waiting, "PICK=LO(A(1))")


def sharing(served: int) -> str:
    return f"""$BEGIN:
  IN  *S;MULT={served};LIM=1:
  CPU *F;;EX(1);SHARED=ON;*CPU:
$END: $RUN-LENGTH={SERVICES}:
"""


def failing_servers(count: int) -> str:
    """One failure in five services."""
    return f"""$BEGIN:
  LINE *Q;({2 * count}):
  DESK *F;;EX({count});{count};UPTIME=EX({5 * count});REPAIR=EX({count / 2});*LINE:
$END: $RUN-LENGTH={SERVICES}:
"""


def independent_states(count: int) -> str:
    """Rooms, each with a thermostat that switches at times of its own."""
    return f"""$DIMENSION; HEATER({count}):
$STATES: ROOM(1-{count}); 15+INDX/{count}; 2.5*HEATER(INDX)-(ROOM(INDX)-10)/10:
$BEGIN: *PROC(1-{count}):
  COLD() *S;WHEN=ROOM(INDX)<=18: *B;TERM;;HEATER(INDX)=1%:
  WARM() *S;WHEN=ROOM(INDX)>=22: *B;TERM;;HEATER(INDX)=0%:
*ENDPROC: $END: $RUN-LENGTH=500:
"""
