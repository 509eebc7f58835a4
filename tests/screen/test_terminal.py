"""The environment on all kinds of terminal, and what it leaves behind."""

import ctypes
import os
import re
import shlex
import signal
import subprocess
import unittest
from pathlib import Path

from tests.screen.harness import SIMNET
from tests.screen.test_editor import MODEL, EditorTest


class Restoring(EditorTest):
    def in_shell(self, model=MODEL):
        """Runs simnet from a shell whose function `same` says if its modes are as they were."""
        self.write("m.net", model)
        self.write("run", f"echo $$ >pid; exec {shlex.quote(SIMNET)} -j2 m.net")
        terminal = self.terminal(["sh", "-i"])
        terminal.type('ulimit -c 0; modes=$(stty -g); '
                      'same() { [ "$(stty -g)" = "$modes" ] && echo modes-$1; }; sh run\r')
        terminal.wait_for("F1 Help")
        return terminal

    def assert_restored(self, terminal, mark):
        terminal.wait_for(re.compile(r"shell>\s*\Z"))
        terminal.type(f"same {mark}\r")
        terminal.wait_for(f"modes-{mark}")
        flags = [terminal.state(name) for name in ("alternate_on", "mouse_any_flag", "cursor_flag")]
        self.assertEqual(flags, ["0", "0", "1"])

    def test_across_suspending_and_on_quitting(self):
        terminal = self.in_shell()
        terminal.keys("F2", "!", "C-z")
        self.assert_restored(terminal, "suspended")
        terminal.type("fg\r")
        terminal.wait_for("!$BEGIN")
        self.assertEqual(terminal.state("mouse_any_flag"), "1")
        terminal.keys("C-q", "n")
        self.assert_restored(terminal, "quit")

    def test_after_signals(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGABRT):
            with self.subTest(number):
                terminal = self.in_shell()
                os.kill(int((self.folder / "pid").read_text()), number)
                self.assert_restored(terminal, "ended")

    @unittest.skipUnless(Path("/proc/self/task").exists(), "needs /proc")
    def test_after_a_crash_on_any_thread(self):
        endless = "$BEGIN: A *S;EX(1);*TERM: $END: $RUN-LENGTH=1E12: $RUNS=4:\n"
        for which in 1, -1:
            with self.subTest(which):
                terminal = self.in_shell(endless)
                terminal.keys("F2", "!", "Enter", "F3", "f")
                pid = int((self.folder / "pid").read_text())

                def threads():
                    found = sorted(int(name) for name in os.listdir(f"/proc/{pid}/task"))
                    return found if len(found) > 2 else None

                thread = terminal.wait_until(threads, "the threads")[which]
                self.assertEqual(ctypes.CDLL(None).tgkill(pid, thread, signal.SIGSEGV), 0)
                self.assert_restored(terminal, "crashed")
                (kept,) = self.folder.glob(".state/simnet/*.recovery")
                self.assertIn("!\n" + endless, kept.read_text())
                kept.unlink()


class Headers(unittest.TestCase):
    """The rules by which two systems' <signal.h> show SIGWINCH, applied to what terminal.c asks."""

    SHOWS = {
        "__APPLE__": "!defined(_XOPEN_SOURCE) || defined(_DARWIN_C_SOURCE)",
        "__FreeBSD__": "!defined(_XOPEN_SOURCE) && !defined(_POSIX_C_SOURCE)",
    }

    def test_sigwinch_is_not_hidden(self):
        source = Path(__file__).parents[2] / "ui/ises/screen/terminal.c"
        ahead_of_headers = source.read_text().split("#include")[0]
        for system, rule in self.SHOWS.items():
            with self.subTest(system):
                done = subprocess.run(
                    ["cc", "-E", f"-D{system}", "-D_XOPEN_SOURCE=700", "-"], check=True, text=True,
                    input=f"{ahead_of_headers}\n#if {rule}\nit_is_shown\n#endif\n",
                    capture_output=True,
                )  # fmt: skip
                self.assertIn("it_is_shown", done.stdout)


class Terminals(EditorTest):
    def test_with_no_terminal_it_says_to_use_batch(self):
        self.write("m.net", MODEL)
        done = self.simnet("m.net", status=2)
        self.assertIn("use -b", done.stderr)
        self.assertEqual(done.stdout, "")

    def test_a_terminal_that_cannot_be_drawn_on_is_refused(self):
        for name in ("dumb", "no-such-terminal"):
            with self.subTest(name):
                # tmux may drop the last words of a command that ends at once, so a shell stays on.
                command = ["sh", "-c", '"$0"; echo "status $?."; read -r line', SIMNET]
                terminal = self.terminal(command, environment={"TERM": name})
                terminal.wait_for("status 2.")
                self.assertIn("use -b", terminal.tmux("capture-pane", "-p", "-J", "-S", "-"))

    def test_the_terminal_s_own_keys_move_by_words(self):
        for name, right in ("nsterm", "\033f"), ("rxvt", "\033Oc"):
            with self.subTest(name):
                terminal = self.edit("! one two\n" + MODEL, environment={"TERM": name})
                terminal.type(right + "X")
                self.assertEqual(self.saved(terminal).decode(), "! oneX two\n" + MODEL)

    def test_ascii_and_monochrome(self):
        terminal = self.edit("! é\n" + MODEL, environment={"LC_ALL": "C", "NO_COLOR": "1"})
        terminal.keys("!", "F10")
        terminal.wait_for("+---")
        screen = terminal.coloured()
        self.assertTrue(screen.isascii(), screen)
        self.assertNotRegex(screen, r"\033\[(\d+;)*[349][0-8]")
        terminal.keys("F10")
        self.assertEqual(self.saved(terminal).decode(), "!! é\n" + MODEL)

    def test_a_model_cannot_command_the_terminal(self):
        terminal = self.edit("! \033]2;title\a\n" + MODEL)
        terminal.wait_for("␛]2;title␇")

    def test_any_size(self):
        terminal = self.edit()
        for width, height in [(1, 1), (200, 60), (9, 3), (30, 8), (100, 30)]:
            terminal.resize(width, height)
            terminal.type("!")
        terminal.wait_until(lambda: "F1 Help" in "".join(terminal.lines()[29:]), "the new size")
        self.assertEqual(self.saved(terminal).decode(), "!!!!!" + MODEL)

    @unittest.skipUnless(Path("/proc/self/status").exists(), "needs /proc")
    def test_idle_it_never_wakes(self):
        terminal = self.edit("(" + MODEL)
        terminal.wait_for("(F8)")
        status = Path(f"/proc/{terminal.pid()}/status")

        def sleeps_through_many_looks():
            looks = set()
            for _ in range(40):
                terminal.text()
                looks.add(tuple(re.findall(r"State:.*|.*ctxt_switches.*", status.read_text())))
            return len(looks) == 1 and "sleeping" in looks.pop()[0]

        terminal.wait_until(sleeps_through_many_looks, "a long sleep")
