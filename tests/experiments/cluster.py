"""Shards under a real Slurm of one node, and under GNU Parallel, against a local run.

The daemons have their own folder, key and ports, listen on loopback alone, and end with the tests.
"""
import contextlib
import getpass
import ipaddress
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

from tests.experiments.models import WORKSHOP, single_server
from tests.support.program import ROOT, SIMNET, TIMEOUT_SECONDS, ProgramTest

OPTIONS = ["--sweep", "WORK=0.5,0.9", "--replications", "6", "--compare", "STAY .mean"]
# No setting of the user's may lead a command to another cluster.
ENVIRONMENT = {name: value for name, value in os.environ.items()
               if not name.startswith(("SLURM", "SBATCH", "PARALLEL"))}
ENVIRONMENT["PATH"] += ":/usr/sbin"

CONFIGURATION = """ClusterName=simnet
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=3
NodeName={host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=ALL Default=YES State=UP
"""


def run(*command, **options) -> subprocess.CompletedProcess:
    return subprocess.run(list(map(str, command)), env=ENVIRONMENT, capture_output=True, text=True,
                          stdin=subprocess.DEVNULL, timeout=TIMEOUT_SECONDS, check=False, **options)


def is_loopback(address: str) -> bool:
    with contextlib.suppress(ValueError):
        return ipaddress.ip_address(address.strip("[]")).is_loopback
    return False


def free_ports(count: int) -> list[int]:
    with contextlib.ExitStack() as stack:
        return [stack.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1]
                for _ in range(count)]


def stop(daemon: subprocess.Popen) -> None:
    daemon.terminate()
    try:
        daemon.wait(20)
    except subprocess.TimeoutExpired:
        daemon.kill()
        daemon.wait()


class Shards(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("my model.net", WORKSHOP)
        self.write("sizes.csv", "1\n")
        self.simnet("-b", "my model.net", *OPTIONS, "-o", "local.json")
        (self.folder / "log.csv").rename(self.folder / "local.csv")

    def assert_as_local(self, report):
        for ours, local in [(report, "local.json"), ("log.csv", "local.csv")]:
            self.assertEqual((self.folder / ours).read_bytes(), (self.folder / local).read_bytes())


class Parallel(ProgramTest):
    # It takes the place of ssh, so each machine is a folder here, and no connection is made.
    SSH = """#!/bin/sh
while case $1 in -l) shift ;; -*) ;; *) false ;; esac; do shift; done
export HOME="$MACHINES/$1"
shift
[ "$1" != -- ] || shift
echo "$*" >>"$HOME.log"
cd "$HOME" && exec sh -c "$*"
"""

    def test_the_lines_in_the_manual(self):
        manual = (ROOT / "man/clusters.md").read_text(encoding="utf-8")
        lines = [block for block in re.findall(r"```sh\n(.*?)```", manual, re.S) if "parallel" in block]
        self.assertEqual(["--sshlogin" in line for line in lines], [False, True])
        self.write("bin/ssh", self.SSH).chmod(0o755)
        for name in "one", "two", "home":
            (self.folder / name).mkdir()
        self.write("work/bank.net", single_server(50))
        work = self.folder / "work"
        local = self.simnet("-b", "bank.net", "--replications", 800, cwd=work).stdout
        for line in lines:
            done = run("env", f"PATH={self.folder}/bin:{Path(SIMNET).parent}:{ENVIRONMENT['PATH']}",
                       f"HOME={self.folder}/home", f"MACHINES={self.folder}", "bash", "-c", line, cwd=work)
            self.assertEqual((done.returncode, done.stdout), (0, local), done.stderr)
            for shard in work.glob("*.shard"):
                shard.unlink()
        self.assertIn("rsync", (self.folder / "one.log").read_text())
        self.assertEqual([*self.folder.glob("one/**/*.net"), *self.folder.glob("two/**/*.shard")], [])


class Slurm(Shards):
    @classmethod
    def setUpClass(cls):
        # The daemons bind to whatever the host's name stands for.
        host = socket.gethostname()
        if not all(is_loopback(found[4][0]) for found in socket.getaddrinfo(host, 0, socket.AF_INET)):
            raise RuntimeError(f"{host} is not a loopback address here, so Slurm is not started")
        cls.home = Path(tempfile.mkdtemp(prefix="simnet-slurm-"))
        cls.addClassCleanup(shutil.rmtree, cls.home)
        cls.home.chmod(0o755)
        (cls.home / "slurm.conf").write_text(CONFIGURATION.format(
            host=host.split(".")[0], ports=free_ports(2), user=getpass.getuser(), folder=cls.home))
        ENVIRONMENT["SLURM_CONF"] = str(cls.home / "slurm.conf")
        key = cls.home / "munge.key"
        key.touch(0o600)
        key.write_bytes(os.urandom(128))
        cls.daemons = []
        cls.start("munged", "--foreground", *(f"--{option}={cls.home}/munge.{ending}" for option, ending
                  in [("key-file", "key"), ("socket", "socket"), ("pid-file", "pid"),
                      ("seed-file", "seed")]))
        cls.wait_until((cls.home / "munge.socket").exists)
        cls.start("slurmctld", "-D", "-i")
        cls.start("slurmd", "-D")
        cls.wait_until(lambda: run("sinfo", "-h", "-o", "%t").stdout.strip() == "idle")
        cls.addClassCleanup(run, "scancel", "--partition=all")

    @classmethod
    def start(cls, *command):
        with open(cls.home / "daemons.log", "a", encoding="utf-8") as log:
            daemon = subprocess.Popen(command, env=ENVIRONMENT, cwd=cls.home, stdout=log, stderr=log,
                                      stdin=subprocess.DEVNULL)
        cls.daemons.append(daemon)
        cls.addClassCleanup(stop, daemon)

    @classmethod
    def wait_until(cls, is_ready):
        deadline = time.monotonic() + 60
        while not is_ready():
            if time.monotonic() > deadline or any(d.poll() is not None for d in cls.daemons):
                raise RuntimeError("Slurm did not start:\n" + (cls.home / "daemons.log").read_text())
            time.sleep(0.2)

    def submit(self, *own_options, status=0):
        done = run(ROOT / "ui/integration/simnet-slurm", "--wait", *own_options, 3, "100% r.json",
                   "my model.net", *OPTIONS, cwd=self.folder)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def test_it_listens_on_loopback_alone(self):
        ours = "|".join(f"pid={daemon.pid}," for daemon in self.daemons)
        addresses = [line.split()[3].rpartition(":")[0]
                     for line in run("ss", "-Hltnp").stdout.splitlines() if re.search(ours, line)]
        self.assertEqual([is_loopback(address) for address in addresses], [True, True], addresses)

    def test_an_array_and_a_rerun_of_one_shard(self):
        self.submit()
        self.assert_as_local("100% r.json")
        for name in ["100% r.json", "log.csv", "100% r.json.shards/2.shard"]:
            (self.folder / name).unlink()
        self.assertIn("shard 2/3 is missing", self.submit("--only", 1, status=2).stderr)
        self.submit("--only", 2)
        self.assert_as_local("100% r.json")

    def test_a_mistake_is_found_before_anything_is_submitted(self):
        self.write("my model.net", WORKSHOP.replace("STAY", "STAYS"))
        self.assertIn("did you mean STAYS.mean?", self.submit(status=2).stderr)
        self.assertEqual(list(self.folder.glob("*.shards")), [])


if __name__ == "__main__":
    ENVIRONMENT["SIMNET"] = SIMNET
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        passed = unittest.main(exit=False, verbosity=2).result.wasSuccessful()
    finally:
        Slurm.doClassCleanups()
    sys.exit(not passed)
