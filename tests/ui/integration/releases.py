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

    def assert_works_alone(self) -> None:
        shutil.rmtree(self.tree)
        elsewhere = self.folder / "elsewhere"
        elsewhere.mkdir()
        path = f"{self.prefix}/bin:{os.environ['PATH']}"
        report = run("simnet", "-b", self.prefix / "share/simnet/samples/bank.net", "--format",
                     "json", cwd=elsewhere, PATH=path).stdout
        utilization = json.loads(report)["scenarios"][0]["summary"]["COUNTER.utilization"]
        self.assertAlmostEqual(utilization["mean"], 4.5 / 2 / 3, delta=0.01)
        self.assertIn("SIMNET-LANGUAGE(5)", run("man", "-M", self.prefix / "share/man",
                                                "simnet-language").stdout)
        terminal = self.terminal(["simnet"], environment={"PATH": path})
        terminal.click("Open a sample")
        terminal.wait_for("bank.net")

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


def owners_of_libraries(program: Path) -> "set[str]":
    needed = re.findall(r"NEEDED +(\S+)", run("objdump", "-p", program).stdout)
    native = run("dpkg", "--print-architecture").stdout.strip()
    found = run("dpkg-query", "--search", *(f"*/{library}" for library in needed)).stdout
    return set(re.findall(rf"(?m)^(\S+):{native}: ", found))
