"""How far the optimiser can be trusted, on models in which every design's truth is known.

Seeds are 1, 2, ..., so every figure repeats. It fails if one is outside its bounds.

usage: study.py [PART]...
"""
import statistics
import sys
from collections.abc import Callable

from tests.experiments.study import experiments, misses, percent, show
from tests.optimising import models

Truth = Callable[[dict], float]
SPEEDS = "--vary CUT=1.2..8 --vary SEW=1.2..8"


def searches(model: str, options: str, count: int) -> list[dict]:
    return [report["optimum"] for report in experiments(model, options, count)]


def show_coverage(what: str, optima: list[dict], truth: Truth) -> None:
    def covers(optimum: dict) -> bool:
        figure = optimum["objective"]
        return abs(figure["mean"] - truth(optimum["parameters"])) <= figure["half_width"]

    show(f"{what}: the winner's interval covers", percent(optima, covers), "%", 92, 98)


def show_claims(what: str, optima: list[dict], excess: Truth) -> None:
    """`excess` is above 0 where the constraint truly fails."""
    def is_claimed(optimum: dict) -> bool:
        return all(constraint["holds"] for constraint in optimum["constraints"])

    show(f"{what}: said to hold", percent(optima, is_claimed), "%")
    show(f"{what}: said to hold, and does not",
         percent(optima, lambda it: is_claimed(it) and excess(it["parameters"]) > 0), "%", 0, 5)


def coverage() -> None:
    optima = searches(models.NEWS_STAND, "--maximize PROFIT.mean --vary STOCK=1:200 --budget 600",
                      1000)
    show_coverage("news stand", optima, lambda chosen: models.profit(chosen["STOCK"]))
    optima = searches(models.TWO_STATIONS,
                      f"--minimize CUT+2*SEW+4*INSIDE.mean {SPEEDS} --budget 400", 500)
    show_coverage("two speeds", optima,
                  lambda it: it["CUT"] + 2 * it["SEW"] + 4 * models.inside(it["CUT"], it["SEW"]))


def constraints() -> None:
    optima = searches(models.TWO_STATIONS, f"--minimize CUT+2*SEW {SPEEDS} "
                      "--subject-to INSIDE.mean<=1 --budget 400", 500)
    show_claims("two speeds, on the bound", optima,
                lambda chosen: models.inside(chosen["CUT"], chosen["SEW"]) - 1)
    # Eight lines lose 7.005% of the calls.
    for what, trunks in ("8 lines just miss", "4:14"), ("none is feasible, by a hair", "4:8"):
        optima = searches(models.EXCHANGE, "--minimize TRUNKS --subject-to BLOCKED.mean<=.07 "
                          f"--vary TRUNKS={trunks} --budget 200", 500)
        show_claims(what, optima, lambda chosen: models.blocking(chosen["TRUNKS"]) - .07)


def thirty() -> None:
    def cost(number: int, servers: float) -> float:
        return servers + 5 * models.desk_wait(number, servers)

    numbers = range(1, 31)
    best = sum(min(cost(number, servers) for servers in range(1, 13)) for number in numbers)
    optima = searches(models.desks(30), "--minimize SUM(J=1,TO,30,CREW(J)+5*LINE(J).mean_wait) "
                      "--vary CREW=1:12 --budget 5000", 5)
    costs = [sum(cost(number, optimum["parameters"][f"CREW({number})"]) for number in numbers)
             for optimum in optima]
    show("thirty desks: the winner costs more than the best by",
         100 * (statistics.fmean(costs) / best - 1), "%", 0, 1)


if __name__ == "__main__":
    for part in (coverage, constraints, thirty):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
    sys.exit(bool(misses))
