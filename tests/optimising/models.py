"""Models in which theory gives the true figures of every design."""
import math

# A seller orders STOCK at 3 each, and sells at 5 what a day's demand, of mean 100, takes of it.
NEWS_STAND = """$VARIABLES: PROFIT;; 5*MIN(EX(100),STOCK)-3*STOCK:
$BEGIN:
  DAY *S; 1; LIM=20:
      *B; TERM; /v/PROFIT%:
$END:
$CONSTANTS: STOCK=100:
"""


def profit(stock: float) -> float:
    return 500 * (1 - math.exp(-stock / 100)) - 3 * stock


# Callers who find every line busy are lost, at a load of 5.
EXCHANGE = """$VARIABLES: BLOCKED;; LEN(LINES)>=TRUNKS:
$BEGIN:
  CALLS *S; EX(1):
        *B; DIAL; /v/BLOCKED%:
  DIAL  *A:
        *B; LINES/1; LEN(LINES)<TRUNKS?:
        *B; TERM/L:
  LINES *F;; EX(5); TRUNKS; *TERM:
$END:
$CONSTANTS: TRUNKS=12:
$RUN-LENGTH=550: $TRANSIENT-PERIOD=50:
"""


def blocking(trunks: float, load: float = 5) -> float:
    """Erlang's B formula."""
    share = 1.0
    for count in range(1, int(trunks) + 1):
        share = load * share / (count + load * share)
    return share


# Two M/M/1 stations in a row, with one arrival in a unit of time.
TWO_STATIONS = """$VARIABLES: INSIDE; TIME.BASED; LEN(Q1)+LEN(F1)+LEN(Q2)+LEN(F2):
$BEGIN:
  DOOR *S; EX(1):
  Q1   *Q:
  F1   *F;; EX(1/CUT):
  Q2   *Q:
  F2   *F;; EX(1/SEW); *TERM:
$END:
$CONSTANTS: CUT=5, SEW=5:
$RUN-LENGTH=330: $TRANSIENT-PERIOD=30:
"""


def inside(cut: float, sew: float) -> float:
    return 1 / (cut - 1) + 1 / (sew - 1)


def desks(count: int) -> str:
    """M/M/c stations side by side. Station J has CREW(J) servers, and a load of 1 + J mod 4."""
    return f"""$DIMENSION; CREW({count}):
$BEGIN:
         *PROC(1-{count}):
  DOOR() *S; EX(1):
  LINE() *Q:
  DESK() *F;; EX(1+MOD(INDX,4)); CREW(INDX); *TERM:
         *ENDPROC:
$END:
$ARRAYS: CREW; {",".join(["8"] * count)}:
$RUN-LENGTH=330: $TRANSIENT-PERIOD=30:
"""


def desk_wait(number: int, servers: float) -> float:
    """Erlang's C formula."""
    load = 1 + number % 4
    if servers <= load:
        return math.inf
    lost = blocking(servers, load)
    return lost / (1 - load / servers * (1 - lost)) * load / (servers - load)
