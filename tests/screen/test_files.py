"""Opening, saving and recovering: nothing is lost."""

import os
import shutil
import signal

from tests.screen.harness import SIMNET
from tests.screen.test_editor import MODEL, EditorTest


class Saving(EditorTest):
    def test_encodings_and_line_ends_are_kept(self):
        text = "! Größe\n" + MODEL
        for encoding, line_end, mark, ending in [
            ("cp1252", "\r\n", "", "\x1a"),
            ("utf-16-le", "\r\n", "\ufeff", ""),
            ("utf-8", "\r", "\ufeff", ""),
        ]:
            with self.subTest(encoding):
                before, after = (
                    (mark + each.replace("\n", line_end) + ending).encode(encoding)
                    for each in (text, "! é\n" + text)
                )
                terminal = self.edit(before)
                terminal.wait_for("Größe")
                terminal.type("! é\r")
                self.assertEqual(self.saved(terminal), after)

    def test_a_character_that_the_encoding_lacks_is_not_dropped(self):
        terminal = self.edit(("! é\n" + MODEL).encode("cp1252"))
        terminal.type("!λ")
        terminal.keys("C-s")
        terminal.click("Save as UTF-8")
        terminal.wait_for("Saved m.net")
        self.assertEqual(self.path.read_bytes().decode(), "!λ! é\n" + MODEL)

    def test_a_file_changed_meanwhile_is_not_overwritten(self):
        terminal = self.edit()
        self.write("m.net", "! theirs\n" + MODEL)
        terminal.type("! mine\r")
        terminal.keys("C-s")
        terminal.click("Reload")
        terminal.wait_for("! theirs")
        self.assertEqual(self.path.read_text(), "! theirs\n" + MODEL)
        terminal.keys("C-u")
        self.assertEqual(self.saved(terminal).decode(), "! mine\n" + MODEL)

    def test_a_failed_save_keeps_the_text_and_the_program(self):
        self.write("gone/m.net", MODEL)
        terminal = self.start("gone/m.net")
        shutil.rmtree(self.folder / "gone")
        terminal.keys("F2", "!", "C-q", "y")
        terminal.wait_for("Not saved")
        terminal.keys("a")
        terminal.type("~/kept\r")
        self.assertEqual(terminal.wait_for_exit(), 0)
        self.assertEqual((self.folder / "kept.net").read_text(), "!" + MODEL)

    def test_quitting_asks_about_unsaved_changes(self):
        terminal = self.edit()
        terminal.keys("!", "C-q")
        terminal.click("Cancel")
        terminal.wait_gone("Unsaved changes")
        terminal.keys("C-q", "n")
        self.assertEqual(terminal.wait_for_exit(), 0)
        self.assertEqual(self.path.read_text(), MODEL)


class Starting(EditorTest):
    def test_a_template_becomes_a_model_that_runs(self):
        terminal = self.start()
        terminal.keys("n", "impatient", "Enter")
        terminal.wait_for("PATIENCE")
        terminal.keys("C-s", "calls", "Enter")
        terminal.wait_for("Saved calls.net")
        self.assertIn("AGENTS", self.simnet("-b", "calls.net").stdout)

    def test_an_installed_sample_opens_as_a_copy(self):
        sample = self.write("a prefix/share/simnet/samples/desk.net", "! One desk?\n" + MODEL)
        (self.folder / "a prefix/bin").mkdir()
        (self.folder / "link").symlink_to(shutil.copy(SIMNET, self.folder / "a prefix/bin"))
        terminal = self.terminal(["link"], environment={"PATH": str(self.folder)})
        terminal.click("Open a sample")
        terminal.wait_for("One desk?")
        terminal.keys("Enter", "F2", "!", "C-s", "Enter")
        terminal.wait_for("Saved desk.net")
        self.assertEqual((self.folder / "desk.net").read_text(), "!" + sample.read_text())

    def test_a_saved_sample_brings_the_data_that_it_names_and_replaces_none(self):
        samples = "prefix/share/simnet/samples"
        self.write(f"{samples}/desk.net", '! One desk?\n$BEGIN: S *S; SAMPLE("gaps.csv",1); LIM=3:\n'
                   'W *A; SAMPLE("mine.csv",1); *TERM: $END:\n')
        for name in "gaps", "mine", "other":
            self.write(f"{samples}/{name}.csv", "5\n")
        self.write("mine.csv", "7\n")
        (self.folder / "prefix/bin").mkdir()
        terminal = self.terminal([shutil.copy(SIMNET, self.folder / "prefix/bin")])
        terminal.click("Open a sample")
        terminal.wait_for("One desk?")
        terminal.keys("Enter", "C-s", "Enter")
        terminal.wait_for("Saved desk.net, and its data")
        self.assertEqual({path.name: path.read_text() for path in self.folder.glob("*.csv")},
                         {"gaps.csv": "5\n", "mine.csv": "7\n"})
        terminal.keys("F5", "f")
        terminal.wait_for("Finished  Clock 17.0")

    def test_a_file_that_is_no_text_is_refused(self):
        self.write("m.net", b"%PDF-1.4\n\0")
        terminal = self.start()
        terminal.click("m.net")
        terminal.wait_for("PDF")


class Recovery(EditorTest):
    def recovery_files(self):
        return list(self.folder.glob(".state/simnet/*.recovery"))

    def assert_recovered(self, *arguments):
        self.assertEqual(self.path.read_text(), MODEL)
        terminal = self.start(*arguments)
        terminal.wait_for("Recover unsaved changes?")
        terminal.keys("Enter")
        self.assertEqual(self.saved(terminal).decode(), "! new\n" + MODEL)
        self.assertEqual(self.recovery_files(), [])

    def change(self, terminal):
        terminal.keys("F2", "! new", "Enter")
        terminal.wait_for("Line 2, Col 1")

    def test_after_sigterm_in_a_dialog(self):
        terminal = self.edit()
        self.change(terminal)
        terminal.keys("C-q")
        terminal.wait_for("Unsaved changes")
        os.kill(terminal.pid(), signal.SIGTERM)
        self.assertEqual(terminal.wait_for_exit(), 128 + signal.SIGTERM)
        self.assert_recovered("m.net")

    def test_after_a_dropped_connection(self):
        terminal = self.edit()
        self.change(terminal)
        terminal.close()
        terminal.wait_until(self.recovery_files, "a recovery file")
        self.assert_recovered()

    def test_after_a_suspended_job_is_killed(self):
        self.path = self.write("m.net", MODEL)
        terminal = self.start_in_shell("m.net")
        self.change(terminal)
        terminal.keys("C-z")
        terminal.wait_for("Stopped")
        terminal.type("kill %1; bg\r")
        terminal.wait_until(self.recovery_files, "a recovery file")
        self.assert_recovered("m.net")
