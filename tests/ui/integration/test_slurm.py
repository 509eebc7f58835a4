"""simnet-slurm against stand-ins for Slurm's commands. `make check-cluster` tries the real ones."""
import json
import os
import re
import subprocess
import sys

from tests.experiments.models import single_server
from tests.support.program import ROOT, SIMNET, TIMEOUT_SECONDS, ProgramTest

SCRIPT = ROOT / "ui/integration/simnet-slurm"
# It keeps to sbatch's manual, and does each job at once.
SBATCH = f"""#!{sys.executable}
import json, os, pathlib, subprocess, sys
words = sys.argv[1:]
cut = words.index("/dev/stdin")
options = dict(word.partition("=")[::2] for word in words[:cut])
with open("calls", "a") as calls:
    print(json.dumps(options), file=calls)
job = 100 + len(pathlib.Path("calls").read_text().splitlines())
tasks = [task for part in options.get("--array", "1").split(",")
         for task in range(int(part.split("-")[0]), int(part.split("-")[-1]) + 1)]
if str(job) == os.environ.get("REFUSED") or max(tasks) >= int(os.environ.get("SIZE", 1001)):
    sys.exit("sbatch: error: Batch job submission failed")
script = sys.stdin.read()
for task in [] if "QUEUED" in os.environ else tasks:
    subprocess.run(["sh", "-c", script, "job", *words[cut + 1:]],
                   env=dict(os.environ, SLURM_ARRAY_TASK_ID=str(task)))
print(str(job) + os.environ.get("CLUSTER", ""))
"""
SCONTROL = """#!/bin/sh
[ -n "$SIZE" ] || exit 1
echo "MaxArraySize            = $SIZE"
echo "SchedulerParameters     = bf_continue,$SCHEDULER"
"""


class Submitting(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("m.net", single_server(20, extra="$RUNS=8:"))
        for name, text in [("sbatch", SBATCH), ("scontrol", SCONTROL),
                           ("scancel", '#!/bin/sh\necho "$@" >cancelled\n')]:
            self.write(f"bin/{name}", text).chmod(0o755)

    def submit(self, *words, status=0, **settings):
        self.write("calls", "")
        environment = {"PATH": f"{self.folder}/bin:{os.environ['PATH']}", "SIMNET": SIMNET}
        done = subprocess.run([SCRIPT, *map(str, words), "r.json", "m.net"], cwd=self.folder,
                              env={**environment, **settings}, capture_output=True, text=True,
                              timeout=TIMEOUT_SECONDS, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return [json.loads(line) for line in (self.folder / "calls").read_text().splitlines()]

    def shards(self):
        return {path.name: path.read_bytes() for path in (self.folder / "r.json.shards").iterdir()}

    def assert_as_local(self):
        self.assertEqual(json.loads((self.folder / "r.json").read_text()), self.report("m.net"))

    def test_a_refused_job_leaves_the_earlier_shards(self):
        self.submit(3)
        before = self.shards()
        self.assertEqual(len(before), 3)
        self.submit(2, status=1, REFUSED="101")
        self.assertEqual(self.shards(), before)
        self.submit(5, status=1, REFUSED="102", SIZE="4", QUEUED="")
        self.assertEqual(self.shards(), before)
        self.assertEqual((self.folder / "cancelled").read_text(), "101\n")

    def test_an_accepted_job_replaces_them(self):
        self.submit(3)
        self.submit(2)
        self.assertEqual(set(self.shards()), {"1.shard", "2.shard"})
        self.assert_as_local()
        self.submit(2, QUEUED="")
        self.assertEqual(self.shards(), {})

    def test_many_shards_go_into_several_arrays(self):
        for settings in [{"SIZE": "4"}, {"SIZE": "99", "SCHEDULER": "max_array_tasks=3"}]:
            *arrays, merge = self.submit(7, **settings)
            self.assertEqual([array["--array"] for array in arrays], ["1-3", "1-3", "1"])
            self.assertEqual(len({array["--output"] for array in arrays}), 3)
            self.assertEqual(merge["--dependency"], "afterany:101:102:103")
            self.assert_as_local()
        for name in "r.json", "r.json.shards/3.shard", "r.json.shards/7.shard":
            (self.folder / name).unlink()
        *arrays, _ = self.submit("--only", "2-3,7", 7, SIZE="4")
        self.assertEqual([array["--array"] for array in arrays], ["2-3", "1"])
        self.assert_as_local()

    def test_a_cluster_that_does_not_say_has_the_default_size(self):
        *arrays, _ = self.submit(1001, QUEUED="")
        self.assertEqual([array["--array"] for array in arrays], ["1-1000", "1"])

    def test_what_cannot_run_is_not_submitted(self):
        self.assertEqual(self.submit(2, status=2, SIZE="0"), [])
        for only in "3", "0", "2-1", "1-2-2":
            self.assertEqual(self.submit("--only", only, 2, status=2), [])

    def test_the_merge_goes_to_the_cluster_that_took_the_shards(self):
        _, second, merge = self.submit(4, CLUSTER=";north", SIZE="3")
        self.assertEqual((second["--clusters"], merge["--clusters"]), ("north", "north"))
        self.assertEqual(merge["--dependency"], "afterany:101:102")

    def test_no_array_is_expanded_as_older_bash_refuses(self):
        expansions = re.findall(r'(?:\$\{\w+\[@\]\+")?\$\{\w+\[[@*]\]\}', SCRIPT.read_text())
        self.assertTrue(expansions)
        self.assertEqual([each for each in expansions if "+" not in each], [])
