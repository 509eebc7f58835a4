"""Generated networks, full of ties, give the same report with and without the shortcuts."""
import os
import random
import subprocess
import unittest

from tests.support.program import SIMNET


def network(seed):
    pick = random.Random(seed).choice
    places = ["TERM", "TERM"] + [f"{kind}{i}" for i in range(3) for kind in "QQFD"]

    def time():
        return pick(["1", "2", "3", "EX(2)", "UN(0,3)", "1+LEN(Q1)"])

    def exits(choices):
        action = pick(["", "", "", "H=MOD(31*H+A(1),9973)", "SERVERS(F1)=MOD(A(1),3)"])
        if pick([True, False]):
            return f"*B;{pick(choices)};;{action}%;V:"
        return f"*B;{pick(choices)}/P;.3?;{action}%: *B;{pick(choices)}/P;.7?:"

    parts = [f"S{i} *S;{time()};;-1: {exits(places)}" for i in range(3)]
    for i in range(3):
        parts.append(f"Q{i} *Q;{pick(['', '', '0', '2'])}: F{i} *F;;{time()};{pick('112')}: {exits(places)}")
        parts.append(f"D{i} *A;{pick(['NIL', time()])}: {exits([p for p in places if p[0] != 'D'])}")
    watched = pick(["H", "LEN(Q0)+LEN(F2)"])
    return (f"$VARIABLES: V;;A(1): W;TIME.BASED;{watched}: ORDER;RUN.END;H:\n$BEGIN:\n"
            + "\n".join(parts) + "\n$END: $RUN-LENGTH=200: $TRANSIENT-PERIOD=20:\n")


class Shortcuts(unittest.TestCase):
    def test_results_are_identical(self):
        for seed in range(150):
            model = network(seed)
            with_them, without = (
                subprocess.run([SIMNET, "-b", "-", "--format", "json"], input=model, text=True,
                               capture_output=True, check=True, env={**os.environ, **extra}).stdout
                for extra in ({}, {"SIMNET_NO_SHORTCUTS": "1"}))
            self.assertTrue(with_them == without, model)
