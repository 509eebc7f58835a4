"""Installs simnet in each way that it is handed out, always under a temporary folder."""
import json
import os
import re
import shutil
from pathlib import Path

from tests.screen.harness import ScreenTest
from tests.support.program import ROOT
from tests.ui.integration.making import files_in, run

BUILD_SECONDS = 3600


class ReleaseTest(ScreenTest):
    def setUp(self) -> None:
        super().setUp()
        self.tree = self.folder / "tree"
        self.prefix = self.folder / "root/usr"

    def clone(self) -> None:
        run("git", "clone", "--quiet", ROOT.as_uri(), self.tree)

    def make(self, *arguments, **variables) -> None:
        run("make", f"-j{os.cpu_count()}", *arguments, cwd=self.tree, timeout=BUILD_SECONDS,
            **variables)

    def simnet(self, *arguments) -> str:
        return run(self.prefix / "bin/simnet", *arguments, cwd=self.folder / "elsewhere").stdout

    def json(self, *arguments) -> dict:
        return json.loads(self.simnet(*arguments, "--format", "json"))

    def assert_works_alone(self) -> None:
        wanted = files_to_install(self.tree)
        version = re.search(r'VERSION "(.*)"', (self.tree / "src/version.h").read_text())[1]
        shutil.rmtree(self.tree)
        (self.folder / "elsewhere").mkdir()
        # A man page's section and packing are left out.
        found = {re.sub(r"(?<=man/)man\d/(.*)\.\d(\.gz)?", r"\1", name)
                 for name in files_in(self.prefix)}
        self.assertEqual(wanted - found, set())
        self.assertEqual(self.simnet("--version"), f"simnet {version}\n")
        page = run("man", "-M", self.prefix / "share/man", "simnet-language").stdout
        self.assertRegex(page, rf"(?s)SIMNET-LANGUAGE\(5\).*simnet {version}")
        self.assert_runs_fits_and_searches(self.prefix / "share/simnet/samples")

        terminal = self.terminal(["simnet"], environment={"PATH": f"{self.prefix}/bin"})
        terminal.click("Open a sample")
        terminal.wait_for("bank.net")

    def assert_runs_fits_and_searches(self, samples: Path) -> None:
        for sample in samples.glob("*.net"):
            self.simnet("-c", sample)
        bank = "-b", samples / "bank.net", "--length", 20000
        utilization = self.json(*bank)["scenarios"][0]["summary"]["COUNTER.utilization"]
        self.assertAlmostEqual(utilization["mean"], 4.5 / 2 / 3, delta=0.01)

        # The log was made with an exponential patience.
        fit = self.json("--fit", samples / "call_log.csv", "--column", "Wait",
                        "--censored", "Answered")
        self.assertRegex(fit["samples"][0]["recommended"], r"^EX\(")

        # By Erlang's C formula, three tellers give a wait of 3.4, and four 0.62.
        search = self.json(*bank, "--minimize", "TELLERS", "--vary", "TELLERS=3:6",
                           "--subject-to", "LINE.mean_wait<=1", "--budget", 100)
        self.assertEqual(search["optimum"]["parameters"], {"TELLERS": 4})

    def test_a_clone(self):
        self.clone()
        self.make("install", f"PREFIX={self.prefix}", "CFLAGS=-O0")
        self.assert_works_alone()

    def test_the_tarball_needs_no_generators(self):
        self.clone()
        self.make("dist")
        (tarball,) = self.tree.glob("build/simnet-*.tar.gz")
        run("tar", "-xzf", tarball, cwd=self.folder)
        shutil.rmtree(self.tree)
        (self.tree,) = self.folder.glob("simnet-*")
        for tool in "re2c", "lemon", "lowdown":
            self.write(f"absent/{tool}", "#!/bin/sh\nexit 127\n").chmod(0o755)
        path = f"{self.folder}/absent:{os.environ['PATH']}"
        lexer = self.tree / "lang/syntax/lexer.re"
        lexer.touch()
        self.make("install", f"DESTDIR={self.prefix.parent}", "PREFIX=/usr", "CFLAGS=-O0", PATH=path)

        lexer.write_text(lexer.read_text(encoding="utf-8") + "\n", encoding="utf-8")
        with self.assertRaisesRegex(AssertionError, "lexer.c] Error 127"):
            self.make("CFLAGS=-O0", PATH=path)
        self.assert_works_alone()

    def test_the_package(self):
        self.clone()
        self.make("deb")
        (package,) = self.tree.glob("build/simnet_*.deb")
        depends = run("dpkg-deb", "--field", package, "Depends").stdout
        run("apt-get", "--simulate", "install", package)

        # The temporary root has no libraries, so there the dependencies are waived.
        root = self.prefix.parent
        self.write("root/var/lib/dpkg/status", "")
        dpkg = ("dpkg", f"--root={root}", f"--log={self.folder}/dpkg.log", "--force-not-root",
                "--force-depends", "--force-bad-path", "--path-include=*")
        run(*dpkg, "--install", package)
        self.assertEqual({entry.split()[0] for entry in depends.split(",")},
                         owners_of_libraries(self.prefix / "bin/simnet"))
        self.assert_works_alone()
        run(*dpkg, "--purge", "simnet")
        self.assertEqual(files_in(self.prefix), set())


def files_to_install(tree: Path) -> "set[str]":
    pages = {"simnet" if page.stem == "simnet" else f"simnet-{page.stem}"
             for page in tree.glob("man/*.md")}
    return {"bin/simnet", "bin/simnet-slurm", "share/bash-completion/completions/simnet",
            *(f"share/man/{name}" for name in pages),
            *(f"share/simnet/samples/{name}" for name in files_in(tree / "samples")),
            *(f"share/vim/vimfiles/{name}" for name in files_in(tree / "ui/integration/vim"))}


def owners_of_libraries(program: Path) -> "set[str]":
    needed = re.findall(r"NEEDED +(\S+)", run("objdump", "-p", program).stdout)
    native = run("dpkg", "--print-architecture").stdout.strip()
    found = run("dpkg-query", "--search", *(f"*/{library}" for library in needed)).stdout
    return set(re.findall(rf"(?m)^(\S+):{native}: ", found))
