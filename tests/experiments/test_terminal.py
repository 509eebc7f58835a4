"""What a batch run shows on a terminal."""
import contextlib
import os
import pty
import re
import signal
import subprocess

from tests.experiments.models import single_server
from tests.support.program import SIMNET, ProgramTest


class Terminal(ProgramTest):
    def shown(self, *arguments, interrupt_at=None):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        text = ""
        with subprocess.Popen([SIMNET, "-b", "m.net", *arguments], cwd=self.folder, stdout=theirs,
                              stderr=theirs,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
            os.close(theirs)
            with contextlib.suppress(OSError):
                while chunk := os.read(ours, 4096):
                    text += chunk.decode()
                    if interrupt_at and (re.search(interrupt_at, text) or len(text) > 20_000):
                        run.send_signal(signal.SIGINT)
                        interrupt_at = None
        return text

    def test_a_bar_gives_the_time_left_and_is_cleared(self):
        self.write("m.net", single_server(100_000))
        bar = r"\r\[[#.]+\] +\d+% +[1-9]\d* of 900000 runs, \d+ \w+ left"
        text = self.shown("--replications", "900000", interrupt_at=bar)
        self.assertRegex(text, bar)
        self.assertRegex(text, r"\r +\rm\.net\r\n=====")
        self.assertIn("PARTIAL RESULTS", text)

    def test_a_warning_is_shown_once_but_stays_in_a_file(self):
        self.write("m.net", single_server(100))
        self.assertEqual(self.shown().count("single observation"), 1)
        self.assertEqual(self.shown("-o", "r.txt").count("single observation"), 1)
        self.assertIn("single observation", (self.folder / "r.txt").read_text())

    def test_a_shard_is_kept_off_the_terminal(self):
        self.write("m.net", single_server(100))
        self.assertIn("-o FILE", self.shown("--shard", "1/2"))
