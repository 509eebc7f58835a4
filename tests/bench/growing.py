"""Models whose size can be set, for showing how cost grows with it."""


def stations(count: int, declarations: str = "", line: str = "", resource: str = "",
             beside: str = "") -> str:
    """network.net with any number of stations, and always ten million services."""
    return f"""$VARIABLES: STAY;;TRANSIT(1): {declarations}
$BEGIN:
  IN       *S;EX({10 / count});;1:
  DISPATCH *PROC(1-{count}):
           *A;NIL;*LINE(UN(1,{count + 1})):
  LINE()   *Q: {line}
  DESK()   *F;;EX(1.6);2{resource}:
           *B;DISPATCH/P;.9?:
           *B;TERM/P;.1?;;STAY%:
           {beside}
           *ENDPROC:
$END: $RUN-LENGTH={10_000_000 // count}:
"""


def switched_stations(count: int) -> str:
    return stations(count, f"$SWITCHES: OPEN(1-{count});ON:", "*B;DESK()/C;OPEN()=ON?:",
                    beside="""UP() *F;;EX(50);(1): *B;DOWN();;OPEN()=OFF%:
                              DOWN() *A;EX(1): *B;UP();;OPEN()=ON%:""")


def conditional_stations(count: int) -> str:
    return stations(count, line="*B;DESK()/C;LEN(DESK())<2?:")


def resourced_stations(count: int) -> str:
    return stations(count, f"$RESOURCES: TOOL(1-{count});2:", resource=";/r/TOOL()")


def long_queue(held: int, fields: str) -> str:
    """It fills to `held`, stays so while as many again pass, and drains."""
    return f"""$BEGIN:
  IN   *S;1;LIM={2 * held}: *B;LINE;;A(1)=RND%:
  LINE *Q;{fields}: *B;DESK/C;CUR.TIME>={held}?:
  DESK *F;;1;*TERM:
$END:
"""


def ranked_queue(held: int) -> str:
    return long_queue(held, "/d/HI(1)")


def random_queue(held: int) -> str:
    return long_queue(held, "/d/RAN")


def impatient_queue(held: int) -> str:
    return long_queue(held, f"PATIENCE=UN({held},{2 * held})")


def matching(held: int) -> str:
    """The partners come in a scrambled order, once all the orders wait."""
    return f"""$BEGIN:
  ORDER  *S;1;;-1;LIM={held}:
  ORDERS *Q:
  PART   *S;1;{held};-1;LIM={held}: *B;PARTS;;A(1)=1+MOD(7919*A(1),{held})%:
  PARTS  *Q:
  FIT    *F;MAT(ORDERS,PARTS/1);.5;*TERM:
$END:
"""


def busy_servers(count: int) -> str:
    """Five million services, with every server always busy."""
    return f"""$BEGIN:
  LINE *Q;({count}):
  DESK *F;;EX({count});{count};*LINE:
$END: $RUN-LENGTH=5000000:
"""


def mass_ties(count: int) -> str:
    """Ten million delays, of `count` transactions that all move at whole times."""
    return f"""$BEGIN:
  IN    *S;MULT={count};LIM=1;*SHORT:
  SHORT *A;1;*SHORT/.5,LONG/.5:
  LONG  *A;3;*SHORT:
$END: $RUN-LENGTH={17_000_000 // count}:
"""


def waiting_requests(count: int, preempts: str = "") -> str:
    """Two million grants, with `count` requests always waiting."""
    return f"""$RESOURCES: CRANE;1(LIFT{preempts}/SWEEP):
$BEGIN:
  LIFT  *F;;EX(1);INF({count + 1});/r/CRANE;*LIFT:
  SWEEP *F;;EX(1);(1);/r/CRANE;*SWEEP:
$END: $RUN-LENGTH=2000000:
"""


def preempting_requests(count: int) -> str:
    return waiting_requests(count, "(PR)")


def single_server(length: int, runs: int = 1) -> str:
    return f"""$VARIABLES: STAY;;TRANSIT(1):
$BEGIN: IN *S;EX(2);;1: LINE *Q: DESK *F;;EX(1): *B;TERM;/v/STAY%:
$END: $RUN-LENGTH={length}: $RUNS={runs}:
"""


def replications(runs: int) -> str:
    """Ten million customers in all."""
    return single_server(20_000_000 // runs, runs)


def long_text(lines: int) -> str:
    count = lines // 3
    stages = "".join(f"LINE {i} *Q;10:\nDESK {i} *F;;EX(1+MEAN/{i + 1});2:\n"
                     f"  *B;LINE {i + 1}/C;A(1)>=0?;DONE{i}=DONE{i}+1,A(1)=CUR.TIME%:\n"
                     for i in range(count))
    return (f"$BEGIN: IN *S;EX(1):\n{stages}LINE {count} *A;1;*TERM:\n"
            "$END: $RUN-LENGTH=1: $CONSTANTS: MEAN=1:\n")
