"""The manual and the README against the program: their examples, links and lists."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from tests.man.examples import Command, Example, as_model, commands, examples, shows
from tests.support.answers import model_faults
from tests.support.program import ROOT, SIMNET, TIMEOUT_SECONDS, ProgramTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "man").glob("*.md"))]
# These build, install or need a cluster. The tests of those things run them.
NOT_RUN = re.compile(r"(^|\| *)(\w+=\S+ )*(sudo|make|git|tar|cd|man|sbatch|\S*simnet-slurm\S*)\b")
UNDECLARED = re.compile(r"`[^`]+` is not an? \w")


class Examples(ProgramTest):
    def check_model(self, example: Example) -> None:
        path = self.write(example.file_name or "example.net", example.text)
        if "\n!want " in example.text:
            self.assertEqual(list(model_faults(path)), [])
        if "\n!want stderr " not in example.text:
            self.assertEqual(self.simnet("-c", path).stderr, "")
        if "\n!want " not in example.text:
            self.simnet("-b", path)

    def check_fragment(self, example: Example) -> None:
        done = self.shell(f"simnet -c {self.write('fragment.net', as_model(example.text)).name}")
        self.assertIn(done.returncode, (0, 1), done.stdout)
        errors = re.findall(r"(?m)^\S+ error: (.*)", done.stdout)
        self.assertEqual([error for error in errors if not UNDECLARED.match(error)], [])

    def check_command(self, command: Command) -> None:
        if NOT_RUN.search(command.text):
            return
        done = self.shell(command.text)
        words = command.text.partition(" #")[0].split()
        if words[0].endswith("simnet") and not any(word[0] == "-" for word in words):
            # It opens the environment, which the screen tests drive. Here it has no terminal.
            self.assertIn("-b", done.stdout)
            return
        if done.returncode == 127 and not words[0].endswith("simnet"):
            self.skipTest(done.stdout)
        shows_error = any("error:" in line or line.startswith("simnet:") for line in command.shown)
        if not shows_error:
            self.assertEqual(done.returncode, 0, done.stdout)
        self.assertTrue(shows(done.stdout, command.shown), done.stdout)

    def shell(self, command: str) -> subprocess.CompletedProcess:
        path = f"{self.folder / 'build'}{os.pathsep}{os.environ['PATH']}"
        return subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=self.folder,
                              env={**os.environ, "PATH": path, "HOME": str(self.folder)},
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, encoding="utf-8", errors="replace",
                              timeout=TIMEOUT_SECONDS, check=False)

    def check_page(self, page: Path) -> None:
        """In a folder that looks like the top of a built tree."""
        self.folder /= page.stem
        shutil.copytree(ROOT / "samples", self.folder / "samples")
        (self.folder / "build").mkdir()
        (self.folder / "build" / "simnet").symlink_to(SIMNET)
        for example in examples(page.read_text(encoding="utf-8")):
            with self.subTest(f"{page.name}:{example.line}"):
                if example.kind == "simnet":
                    self.check_model(example)
                elif example.kind == "simnet-fragment":
                    self.check_fragment(example)
                elif example.kind == "console":
                    for command in commands(example.text):
                        self.check_command(command)
                elif example.file_name:
                    self.write(example.file_name, example.text)


for each in PAGES:
    if "```" in each.read_text(encoding="utf-8"):
        setattr(Examples, f"test_{each.stem}", lambda self, page=each: self.check_page(page))


class Lists(ProgramTest):
    def test_the_options_of_help_are_those_of_the_manual(self):
        option = re.compile(r"(?<![\w-])--?[a-z][a-z-]*")
        in_help = set(option.findall(self.simnet("--help").stdout))
        in_manual = set(option.findall((ROOT / "man" / "simnet.md").read_text(encoding="utf-8")))
        self.assertIn("--sweep", in_help)
        self.assertEqual(in_help - in_manual, set())
        self.assertEqual({name for name in in_manual - in_help if name.startswith("--")}, set())

    def test_the_page_of_samples_names_them_all(self):
        page = (ROOT / "man" / "samples.md").read_text(encoding="utf-8")
        self.assertEqual(set(re.findall(r"`(\w+\.net)`", page)),
                         {path.name for path in (ROOT / "samples").glob("*.net")})

    def test_links_and_named_samples_exist(self):
        for page in PAGES:
            text = page.read_text(encoding="utf-8")
            targets = [page.parent / link for link in re.findall(r"\]\(([\w./-]+)[)#]", text)]
            targets += [ROOT / path for path in re.findall(r"(?<![\w/])samples/\w+\.net", text)]
            self.assertEqual([path for path in targets if not path.exists()], [], page.name)

    def test_links_to_headings_lead_to_them(self):
        for page in PAGES:
            links = re.findall(r"\]\(([\w./-]*)#([^)]*)\)", page.read_text(encoding="utf-8"))
            for name, anchor in links:
                text = (page.parent / name if name else page).read_text(encoding="utf-8")
                anchors = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
                           for heading in re.findall(r"(?m)^#+ (.*)", text)]
                self.assertIn(anchor, anchors, f"{page.name} links to {name}")

    def test_the_readme_opens_with_the_commands_and_lists_every_page(self):
        readme, *pages = PAGES
        lines = readme.read_text(encoding="utf-8").splitlines()
        for command in "make deps demo", "make deps check":
            self.assertIn(command, "".join(lines[:24]))
        rows = "".join(line for line in lines if line.startswith("|"))
        self.assertCountEqual(re.findall(r"\(man/(\w+\.md)\)", rows), [page.name for page in pages])


class ShownOutput(ProgramTest):
    def test_it_must_be_whole_lines_in_order(self):
        output = "one\n\ntwo   2\nthree\n"
        self.assertTrue(shows(output, ["one", "two 2"]))
        self.assertTrue(shows(output, ["one", "...", "three"]))
        self.assertFalse(shows(output, ["one", "three"]))
        self.assertFalse(shows(output, ["three", "...", "one"]))
        self.assertFalse(shows(output, ["two"]))
