"""Models whose answers theory gives."""


def single_server(length: float, waiting: int = 0, extra: str = "") -> str:
    """M/M/1 with a customer every GAP and a service of WORK: a load of 0.8, unless they are set."""
    return f"""$BEGIN:
  DOOR *S; EX(GAP):
  LINE *Q{f"; ({waiting})" if waiting else ""}:
  DESK *F;; EX(WORK);; *TERM:
$END:
$CONSTANTS: GAP=1, WORK=0.8:
$RUN-LENGTH={length}:
{extra}"""


def mean_wait(work: float = 0.8) -> float:
    return work * work / (1 - work)


# It leaves something of every kind that threads and shards must keep in order.
WORKSHOP = """$PROJECT; Workshop:
$VARIABLES: STAY; OBS.BASED/5/1/2; TRANSIT(1): HELD; TIME.BASED/3/0/1; LEN(LINE):
$FILES: 1="sizes.csv": 2="log.csv":
$BEGIN:
  DOOR *S; EX(1);; 1:
  LINE *Q; 6:
  DESK *F;; NO(WORK*SIZE, 0.4); STAFF:
       *B; TERM;; WRITE(2)=(RUN, WORK, TRANSIT(1))%; STAY%:
$END:
$CONSTANTS: 1-3/STAFF=1, WORK=0.8: 4-5/STAFF=2, WORK=0.8:
$PRE-RUN: READ(1)=(SIZE); WRITE(0)=("run", RUN)%:
$PLOT=LEN(LINE):
$RUN-LENGTH=300:
$OBS/RUN=2:
"""
