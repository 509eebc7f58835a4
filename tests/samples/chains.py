"""Solves the samples' Markov chains, without simnet, and prints the figures of their !want lines.

A chain is a first state and a function from a state to its moves, each a (rate, state).
Queues are cut off at lengths that they practically never reach.
"""
from collections import defaultdict


def steady_mean(first, moves):
    """A function that gives the long-run mean of any function of the state."""
    outflow, inflows, unseen = {}, defaultdict(list), [first]
    while unseen:
        state = unseen.pop()
        if state not in outflow:
            leaving = [(rate, to) for rate, to in moves(*state) if rate > 0 and to != state]
            outflow[state] = sum(rate for rate, _ in leaving)
            for rate, to in leaving:
                inflows[to].append((rate, state))
                unseen.append(to)
    weight = dict.fromkeys(sorted(outflow), 1 / len(outflow))
    change = 1.0
    while change > 1e-11:
        change = 0.0
        for state, old in weight.items():
            balanced = sum(rate * weight[source] for rate, source in inflows[state]) / outflow[state]
            weight[state] = 0.9 * balanced + 0.1 * old  # damped, or a periodic chain would swing
            change += abs(balanced - old)
    total = sum(weight.values())
    return lambda measure: sum(share * measure(*state) for state, share in weight.items()) / total


def inspection(inspectors, times):
    def moves(least, *others):
        for time in times:
            yield 1, tuple(sorted(min(max(work - 5, 0), 70) for work in (least + time, *others)))
    return {"BENCH.mean_wait": steady_mean((0,) * inspectors, moves)(lambda least, *_: least)}


def clinic():
    def moves(for_doctor, treated, for_nurse):
        if for_doctor < 35:
            yield 0.04, (for_doctor + 1, treated, for_nurse)
            yield 0.04, (for_doctor + 1, treated + (for_doctor < 2), for_nurse)
        for count, left in ((treated, treated - 1), (min(for_doctor, 2) - treated, treated)):
            yield count / 30, (for_doctor - 1, left, for_nurse)
            yield count / 30, (for_doctor - 1, left + (for_doctor > 2), for_nurse)
        yield 0.12 * (for_nurse < 50), (for_doctor, treated, for_nurse + 1)
        yield min(for_nurse, 2 - treated) / 5, (for_doctor, treated, for_nurse - 1)
    return {"WITH NURSE.mean": steady_mean((0, 0, 0), moves)(lambda *state: state[2]) / 0.12}


def totally_bumping_clinic():
    def moves(patients, away):
        yield 0.08 * (patients < 70), (patients + 1, away)
        yield min(patients, 2 - away) / 15, (patients - 1, away)
        yield (2 - away) / 90, (patients, away + 1)
        yield away / 10, (patients, away - 1)
    return {"WITH DOCTOR.mean": steady_mean((0, 0), moves)(lambda patients, _: patients) / 0.08}


def production_line():
    blocked = 6  # parts past a machine when it is blocked: its own, 4 in the rack and the next's

    def moves(past_cut, past_bend, up):
        yield (up[0] and past_cut < blocked - (past_bend == blocked)) / 2, \
            (past_cut + 1, past_bend, up)
        yield (up[1] and past_cut > 0 and past_bend < blocked) / 2.2, \
            (past_cut - 1, past_bend + 1, up)
        yield (up[2] and past_bend > 0) / 2, (past_cut, past_bend - 1, up)
        for k, works in enumerate(up):
            yield 1 / (100 if works else 10), (past_cut, past_bend, (*up[:k], not works, *up[k + 1:]))
    mean = steady_mean((0, 0, (True,) * 3), moves)
    return {"MINUTES PER PART.mean": 2 / mean(lambda _, past_bend, up: up[2] and past_bend > 0),
            "CUT.mean_blocked": mean(lambda cut, bend, _: cut == blocked - (bend == blocked))}


def kitting():
    def built(bodies, wheels):
        return (bodies - 1, wheels - 4) if bodies and wheels >= 4 else (bodies, wheels)

    def moves(bodies, wheels):
        yield (bodies < 3) / 8, built(bodies + 1, wheels)
        yield (wheels < 12) / 2, built(bodies, wheels + 1)
    mean = steady_mean((0, 0), moves)
    return {"MINUTES PER CART.mean": 8 / mean(lambda bodies, _: bodies < 3),
            "BODIES.mean_length": mean(lambda bodies, _: bodies)}


def call_centre():
    step, hung_up, chances = 0.02, 0.0, {(0, 0): 1.0}
    hours = zip((30, 60, 90, 90, 60, 45, 75, 75, 45, 30, 0), (3, 5, 6, 6, 5, 4, 5, 5, 4, 3, 3))
    for calls, agents in hours:
        for _ in range(round(60 / step)):
            later = defaultdict(float)
            for (talking, holding), chance in chances.items():
                answered = min(holding, max(agents - talking, 0))
                talking, holding = talking + answered, holding - answered
                hung_up += chance * holding / 3 * step
                later[talking, holding] += chance
                for rate, to in ((calls / 60 * (holding < 25), (talking, holding + 1)),
                                 (talking / 4, (talking - 1, holding)),
                                 (holding / 3, (talking, holding - 1))):
                    if rate > 0:
                        later[to] += chance * rate * step
                        later[talking, holding] -= chance * rate * step
            chances = later
    return {"HOLD.reneged": hung_up}


if __name__ == "__main__":
    for sample, figures in (("inspection, shop 2", inspection(1, range(1, 8))),
                            ("inspection, shop 3", inspection(3, range(3, 22))),
                            ("clinic", clinic()),
                            ("clinic_totally_bumping", totally_bumping_clinic()),
                            ("production_line", production_line()),
                            ("kitting", kitting()),
                            ("call_centre", call_centre())):
        for name, value in figures.items():
            print(f"{sample}: {name} ~ {value:.6g}")
