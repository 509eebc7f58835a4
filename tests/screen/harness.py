"""Drives the real program in tmux. Tests wait on what the screen shows, never on the clock."""

import contextlib
import os
import re
import shlex
import shutil
import signal
import subprocess
import tempfile
import time
import unicodedata
from pathlib import Path

from tests.support.program import SIMNET, ProgramTest

PATIENCE = 30
POLL_INTERVAL = 0.01
PROMPT = "shell>"


def columns(text):
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1
        for c in text
    )


class Terminal:
    """A tmux server of its own, running one command. Places count from 0, as (column, row)."""

    def __init__(self, command, folder, size=(80, 24), environment=None):
        self.home = Path(tempfile.mkdtemp(prefix="simnet-tmux-"))
        variables = {
            "TERM": "tmux-256color",
            "LC_ALL": "C.UTF-8",
            "NO_COLOR": "",
            "HOME": str(folder),
            "XDG_STATE_HOME": str(Path(folder) / ".state"),
            "PS1": PROMPT + " ",
            **(environment or {}),
        }
        configuration = self.home / "tmux.conf"
        configuration.write_text(
            "set -g status off\nset -g remain-on-exit on\nset -g escape-time 0\n"
        )
        self.tmux(
            "-f", str(configuration), "new-session", "-d", "-c", str(folder),
            "-x", str(size[0]), "-y", str(size[1]),
            "env", *(f"{name}={value}" for name, value in variables.items()), *command,
        )  # fmt: skip

    def tmux(self, *arguments, given=None):
        command = ["tmux", "-u", "-S", str(self.home / "socket"), *arguments]
        done = subprocess.run(command, input=given, capture_output=True, check=True)
        return done.stdout.decode(errors="replace")

    def close(self):
        """Drops the connection, as closing a terminal's window does."""
        if self.home.exists():
            self.tmux("kill-server")
            shutil.rmtree(self.home)

    def discard(self):
        """Leaves the program no chance to write a recovery file while its folder is removed."""
        if self.home.exists() and self.state("pane_dead") == "0":
            with contextlib.suppress(ProcessLookupError):
                os.kill(self.pid(), signal.SIGKILL)
        self.close()

    def state(self, name):
        """One of tmux's format variables, such as cursor_x or alternate_on."""
        return self.tmux("display-message", "-p", "#{" + name + "}").strip()

    def pid(self):
        return int(self.state("pane_pid"))

    def text(self):
        return self.tmux("capture-pane", "-p")

    def lines(self):
        return self.text().splitlines()

    def coloured(self):
        """The screen with its colours as escape sequences, for picture.py."""
        return self.tmux("capture-pane", "-p", "-e", "-N")

    def keys(self, *names):
        """Keys by tmux's names: "F5", "C-s", "S-Right", "Enter", "Escape"."""
        self.tmux("send-keys", "--", *names)

    def send(self, data):
        self.tmux("send-keys", "-H", *(f"{byte:02x}" for byte in data))

    def type(self, text):
        self.send(text.encode())

    def paste(self, text):
        self.tmux("load-buffer", "-", given=text.encode())
        self.tmux("paste-buffer", "-p")

    def _mouse(self, button, place, ending="M"):
        self.type(f"\033[<{button};{place[0] + 1};{place[1] + 1}{ending}")

    def click(self, place):
        """A place, or a text to wait for and click on."""
        place = self.find(place) if isinstance(place, str) else place
        self._mouse(0, place)
        self._mouse(0, place, "m")

    def drag(self, start, end):
        self._mouse(0, start)
        self._mouse(32, end)
        self._mouse(0, end, "m")

    def resize(self, width, height):
        self.tmux("resize-window", "-x", str(width), "-y", str(height))

    def wait_until(self, condition, what="a condition"):
        """Returns the first true value of condition()."""
        deadline = time.monotonic() + PATIENCE
        while not (value := condition()):
            if time.monotonic() > deadline:
                screen = self.text() if self.home.exists() else "nothing"
                raise AssertionError(f"waited in vain for {what}; the screen shows:\n{screen}")
            time.sleep(POLL_INTERVAL)
        return value

    def wait_for(self, wanted):
        """Waits for a text or a compiled pattern, and returns the match."""
        pattern = re.compile(re.escape(wanted)) if isinstance(wanted, str) else wanted
        return self.wait_until(lambda: pattern.search(self.text()), repr(wanted))

    def wait_gone(self, text):
        self.wait_until(lambda: text not in self.text(), f"{text!r} to go")

    def find(self, wanted):
        """Waits for a text, and returns the place where it begins."""
        match = self.wait_for(wanted)
        above = match.string[: match.start()].split("\n")
        return columns(above[-1]), len(above) - 1

    def wait_for_exit(self):
        """The exit status, or 128 and the signal, as a shell gives it."""

        def has_ended():
            # tmux can miss the end of its child, until another one ends.
            self.tmux("run-shell", "-b", "true")
            return self.state("pane_dead_status") or self.state("pane_dead_signal")

        self.wait_until(has_ended, "the exit")
        return int(self.state("pane_dead_status") or 128 + int(self.state("pane_dead_signal")))


class ScreenTest(ProgramTest):
    """The test's folder is also the program's HOME."""

    def terminal(self, command, **options):
        terminal = Terminal(command, self.folder, **options)
        self.addCleanup(terminal.discard)
        return terminal

    def start(self, *arguments, **options):
        """Runs simnet and waits for its first screen. Options: size and environment."""
        terminal = self.terminal([SIMNET, *arguments], **options)
        terminal.wait_for("F1 Help")
        return terminal

    def start_in_shell(self, *arguments):
        """The same from an interactive shell, whose prompt is PROMPT."""
        terminal = self.terminal(["sh", "-i"])
        terminal.wait_for(PROMPT)
        terminal.type(shlex.join([SIMNET, *arguments]) + "\r")
        terminal.wait_for("F1 Help")
        return terminal
