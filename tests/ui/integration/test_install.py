"""make install and make uninstall, of the program that is already built."""
import os
import re
import stat
import tempfile
import unittest
from pathlib import Path

from tests.support.program import ROOT, SIMNET
from tests.ui.integration.making import files_in, run


def words(text: str) -> "set[str]":
    return set(re.findall(r"[a-z0-9]+", text.lower()))


class InstallTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="simnet-")
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.build = cls.folder / "build"
        cls.build.mkdir()
        (cls.build / "simnet").symlink_to(SIMNET)
        cls.make("install", f"DESTDIR={cls.folder}/a user's stage", "PREFIX=/opt/my tools")
        cls.prefix = cls.folder / "a user's stage/opt/my tools"

    @classmethod
    def make(cls, *arguments, **variables) -> str:
        return run("sh", "-c", 'umask 077; exec make "$@"', "make", f"BUILD={cls.build}",
                   "CFLAGS=-O0", f"--old-file={cls.build}/simnet", *arguments, **variables).stdout

    def test_everything_is_in_its_place(self):
        self.assertLessEqual(
            {"bin/simnet", "bin/simnet-slurm",
             "share/man/man1/simnet.1", "share/man/man5/simnet-language.5",
             "share/man/man7/simnet-installation.7", "share/bash-completion/completions/simnet",
             "share/vim/vimfiles/syntax/simnet.vim", "share/vim/vimfiles/ftdetect/simnet.vim"},
            files_in(self.prefix))
        self.assertEqual(files_in(self.prefix / "share/simnet/samples"), files_in(ROOT / "samples"))

    def test_everyone_may_use_it_whatever_the_umask(self):
        for path in self.prefix.rglob("*"):
            runs = path.is_dir() or path.parent.name == "bin"
            self.assertEqual(stat.S_IMODE(path.stat().st_mode) & 0o777, 0o755 if runs else 0o644, path)

    def test_uninstalling_leaves_only_what_the_user_added(self):
        home = self.folder / "home"
        self.make("install", "PREFIX=~/.local", HOME=str(home))
        self.assertEqual(files_in(home / ".local"), files_in(self.prefix))
        mine = home / ".local/share/simnet/samples/mine.net"
        mine.touch()
        self.make("uninstall", f"PREFIX={home}/.local")
        self.assertEqual(files_in(home), {str(mine.relative_to(home))})
        mine.unlink()
        self.make("uninstall", f"PREFIX={home}/.local")
        self.assertFalse((home / ".local/share/simnet").exists())

    def test_each_man_page_shows_every_word_of_its_source(self):
        for source in (ROOT / "man").glob("*.md"):
            name = "simnet" if source.stem == "simnet" else f"simnet-{source.stem}"
            with self.subTest(name):
                shown = run("man", "--warnings", "-M", self.prefix / "share/man", name,
                            MANWIDTH="80")
                self.assertEqual(shown.stderr, "")
                self.assertRegex(shown.stdout, rf"NAME\n +{name} - \S")
                # The title, the tables' headings, the fences' labels and the links' targets go.
                kept = re.sub(r"\A.*|(?m:^\|.*\n\|[-|: ]+$)|```.*|\[[^]]*\.md`?\]|\]?\([^()]*\.md\b[^()]*\)",
                              " ", source.read_text(encoding="utf-8"))
                self.assertEqual(words(kept) - words(shown.stdout), set())

    def test_installing_keeps_the_choices_of_the_build(self):
        build = self.folder / "chosen"
        run("make", f"BUILD={build}", "CC=my-cc", "CFLAGS=-Omine", "LDFLAGS=-Wl,-rpath,\\$$ORIGIN",
            f"{build}/settings/flags")
        link = rf"(?m)^my-cc .*%s .*-Wl,-rpath,\\\$ORIGIN -o {re.escape(str(build))}/simnet "
        for given, expected in ((), "-Omine"), (("CFLAGS=-Onew",), "-Onew"):
            plan = run("make", "--dry-run", f"BUILD={build}", "install", *given).stdout
            self.assertTrue(re.search(link % expected, plan), expected)

    def test_iconv_is_linked_only_on_macos(self):
        for system in "Darwin", "Linux", "FreeBSD":
            uname = self.folder / system / "uname"
            uname.parent.mkdir()
            uname.write_text(f"#!/bin/sh\necho {system}\n", encoding="utf-8")
            uname.chmod(0o755)
            plan = run("make", "--dry-run", f"BUILD={uname.parent}/build", "CFLAGS=-O0",
                       PATH=f"{uname.parent}:{os.environ['PATH']}").stdout
            self.assertEqual("-liconv" in plan, system == "Darwin", system)
