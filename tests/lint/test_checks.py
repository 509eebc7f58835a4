"""The project's own lint checks find what they are for, in small trees made for them."""
import shutil
import sys

from tests.support.program import ROOT, ProgramTest
from tests.ui.integration.making import run


class Checks(ProgramTest):
    def findings(self, script, *arguments):
        done = run(sys.executable, ROOT / "tests" / script, *arguments, cwd=self.folder,
                   may_fail=True)
        self.assertEqual(bool(done.returncode), bool(done.stderr))
        return done.stderr

    def test_a_ring_of_folders_is_shown_with_its_includes(self):
        self.write("src/new/a/x.c", '#include "src/new/b/y.h"\n')
        self.write("src/new/b/y.h", '#include "src/new/z.h"\n')
        self.assertEqual(self.findings("lint/includes.py"), "")
        self.write("src/new/z.c", '#include "src/new/a/x.h"\n')
        self.assertIn("src/new/a is on a ring: src/new/a/x.c includes src/new/b/y.h; "
                      "src/new/b/y.h includes src/new/z.h; src/new/z.c includes src/new/a/x.h",
                      self.findings("lint/includes.py"))

    def test_a_floor_may_not_include_a_higher_one(self):
        self.write("src/stats/x.c", '#include "src/engine/y.h"\n')
        self.assertEqual(self.findings("lint/includes.py"),
                         "src/stats/x.c includes src/engine/y.h, which is not below it\n")

    def test_a_view_may_not_include_another(self):
        self.write("ui/ises/views/one/x.c", '#include "ui/ises/views/two/y.h"\n')
        self.assertIn("two/y.h, which is not below it", self.findings("lint/includes.py"))

    def test_names_need_a_prefix_and_may_not_be_the_c_librarys(self):
        self.write("src/queues/warn.h", "int queue_join(void);\nint parse(void);\nint warn(void);")
        self.write("a.c", "".join(f"int {name}(void) {{ return 0; }}\n"
                                  for name in ("queue_join", "parse", "warn")))
        run("cc", "-c", "a.c", cwd=self.folder)
        self.assertEqual(self.findings("prefixes.py", "a.o").splitlines(),
                         ["a.o: parse lacks its module's prefix",
                          "a.o: warn replaces the C library's"])

    def test_only_newer_scripts_are_linted(self):
        (self.folder / "tests/lint").mkdir(parents=True)
        for name in ("Makefile", "tests/check.mk", "tests/lint/lint.mk",
                     "tests/lint/older_scripts.txt"):
            shutil.copyfile(ROOT / name, self.folder / name)
        for name in ("tests/new.py", "tests/support/program.py", "ui/integration/install.sh"):
            self.write(name, "")
        self.write("ui/new", "#!/usr/bin/env bash\n")
        plan = run("make", "--dry-run", "CFLAGS=-O0", "lint-scripts", cwd=self.folder).stdout
        self.assertEqual(plan.splitlines(), ["flake8 tests/new.py", "shellcheck ui/new"])


class Making(ProgramTest):
    def test_a_file_gets_a_short_line_unless_the_commands_are_asked_for(self):
        def shown(*options):
            made = self.folder / "src/machine.o"
            made.unlink(missing_ok=True)
            return run("make", f"BUILD={self.folder}", "CFLAGS=-O0", *options, made).stdout

        self.assertEqual(shown("-s"), "")
        self.assertEqual(shown(), "  CC     src/machine.c\n")
        self.assertRegex(shown("V=1"), r"\Acc .* -Wall .* src/machine.c\n\Z")
