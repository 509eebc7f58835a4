"""Laws that hold in every network. SIMNET_SEEDS=5000 tries more networks than usual."""
import json
import math
import os
import unittest

from tests.support.networks import FEATURES, Network
from tests.support.program import simnet

SEEDS = range(int(os.environ.get("SIMNET_SEEDS", 120)))


class Outcome:
    def __init__(self, seed):
        self.seed = seed
        self.network = Network(seed, drains=seed % 2 == 0, audits=True)
        done = simnet("-b", "-", "--format", "json", input=self.network.text)
        assert done.returncode == 0, f"seed {seed}: {done.stderr}\n{self.network.text}"
        observation = json.loads(done.stdout)["scenarios"][0]["observations"][0]
        self.measures, self.length = observation["measures"], observation["end"]

    def __getitem__(self, name):
        return self.measures[name]

    def book(self, name, node):
        return self[f"{name}_{node}.value"]


class Laws(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.outcomes = [Outcome(seed) for seed in SEEDS]

    def holds(self, truth, run, law):
        self.assertTrue(truth, f"seed {run.seed}: {law}\n{run.network.text}")

    def agree(self, first, second, run, law):
        self.holds(math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-9), run,
                   f"{law}: {first} is not {second}")

    def test_the_networks_exercise_everything(self):
        self.assertEqual(set().union(*(run.network.features for run in self.outcomes)), set(FEATURES))
        for name in ("R.preemptions", "Q0.reneged", "S0.lost", "F0.mean_blocked", "F0.mean_starved",
                     "OUT_Q0.value", "P0.left"):
            self.assertTrue(any(run.measures.get(name) for run in self.outcomes), name)

    def test_what_enters_a_node_leaves_it_or_is_there(self):
        for run in self.outcomes:
            for node in run.network.nodes:
                self.agree(run[f"{node}.entered"], run[f"{node}.left"] + run[f"{node}.final_length"],
                           run, node)

    def test_what_is_sent_arrives(self):
        for run in self.outcomes:
            for i, stage in enumerate(run.network.stages):
                for node in (*stage.capacities, f"D{i}"):
                    self.agree(run[f"{node}.entered"], run.book("INTO", node), run, node)
                sent = [(run[f"{queue}.left"] - run[f"{queue}.reneged"] - run.book("OUT", queue))
                        / (stage.group if queue[0] == "Q" else 1) for queue in stage.capacities]
                if stage.joins:
                    self.agree(sent[0], sent.pop(), run, f"the parts joined at F{i}")
                self.agree(run[f"F{i}.entered"], run.book("INTO", f"F{i}") + sum(sent), run, f"F{i}")

    def test_littles_law_is_exact_once_a_node_has_drained(self):
        checked = 0
        for run in self.outcomes:
            for node in run.network.nodes:
                if node[0] == "F" or run[f"{node}.final_length"] or not run[f"{node}.left"]:
                    continue
                if node[0] == "D" and run[f"{node}.lost"]:
                    continue
                total = (run.book("STAY", node) if node[0] == "D"
                         else run[f"{node}.mean_wait"] * run[f"{node}.left"])
                self.agree(run[f"{node}.mean_length"] * run.length, total, run, node)
                checked += total > 0
        self.assertGreater(checked, len(SEEDS))

    def test_servers_are_busy_blocked_or_starved(self):
        for run in self.outcomes:
            for i, _ in enumerate(run.network.stages):
                held = sum(run[f"F{i}.mean_{state}"] for state in ("busy", "blocked", "starved"))
                self.agree(held, run[f"HELD_F{i}.mean"], run, f"F{i}")
                self.holds((run[f"F{i}.utilization"] or 0) <= 1, run, f"F{i}.utilization")

    def test_only_an_assignment_can_overfill_a_node(self):
        for run in self.outcomes:
            if run.network.features & {"manipulation", "resizing"}:
                continue
            for i, stage in enumerate(run.network.stages):
                self.holds(run[f"HELD_F{i}.max"] <= stage.servers, run, f"F{i}")
                for queue, capacity in stage.capacities.items():
                    # One may be caught in a queue of no capacity, if the room ahead has gone.
                    most = math.inf if capacity is None else max(capacity, 1)
                    self.holds(run[f"{queue}.max_length"] <= most, run, queue)

    def test_resource_units_balance(self):
        for run in self.outcomes:
            stages = list(enumerate(run.network.stages))
            is_idle = run.network.drains and not any(run[f"F{i}.final_length"] for i, _ in stages)
            for name, level in run.network.levels.items():
                in_use = run[f"{name}.mean_in_use"]
                self.agree(run[f"{name}.mean_level"] + in_use, level, run, name)
                self.holds(0 <= run[f"FREE_{name}.min"] <= run[f"FREE_{name}.max"] <= level, run, name)
                if is_idle:
                    self.agree(run[f"FREE_{name}.final"], level, run, f"{name} at the end")
                if not run.network.has_transits:
                    busy = sum(stage.needs.get(name, 0) * run[f"F{i}.mean_busy"] for i, stage in stages)
                    self.agree(in_use, busy, run, f"{name} in use")
