"""No fault leaves a partial file or passes for success, and a model keeps to its own folder."""
import os
import resource
import signal
import subprocess
import sys
import unicodedata
import unittest

from tests.support.program import SIMNET, TIMEOUT_SECONDS, ProgramTest


def model(assignments, declarations=""):
    return (f"{declarations}\n$BEGIN: S *S;1;/L/3: *B;TERM;;{assignments}%: $END:\n"
            "$RUN-LENGTH=10:\n")


def reader(path):
    return model("READ(1)=(X); WRITE(0)=(X)", f'$FILES: 1="{path}":')


def writer(path, lines=1):
    return model(f"FOR,I=1,TO,{lines},DO,WRITE(1)=(I),NEXT", f'$FILES: 1="{path}":')


def full_after(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class FilesTest(ProgramTest):
    def contents(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def refuses(self, cause, *arguments, **options):
        """The run fails, names the cause, and changes no file."""
        before = self.contents()
        self.assertIn(cause, self.simnet("-b", *arguments, status=2, **options).stderr)
        self.assertEqual(self.contents(), before)


class Faults(FilesTest):
    def setUp(self):
        super().setUp()
        self.write("m.net", model("X=1"))

    def test_full_disk_keeps_the_old_report(self):
        for name in ("r.txt", "r.json", "r.csv", "r.html"):
            self.write(name, "old")
            self.refuses("File too large", "m.net", "-o", name, preexec_fn=full_after(50))

    def test_full_disk_keeps_the_old_written_file_and_report(self):
        self.write("m.net", writer("out.csv", 9000))
        self.write("out.csv", "old")
        self.write("r.txt", "old")
        self.refuses("out.csv: File too large", "m.net", "-o", "r.txt",
                     preexec_fn=full_after(20000))

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_full_standard_output(self):
        with open("/dev/full", "w") as full:
            self.refuses("No space left", "m.net", stdout=full)

    def test_bad_places_for_a_report(self):
        self.write("folder/x", "")
        self.refuses("nowhere/r.txt: No such file", "m.net", "-o", "nowhere/r.txt")
        self.refuses("nowhere/: No such file", "m.net", "-o", "nowhere/")
        self.refuses("folder: Is a directory", "m.net", "-o", "folder")

    @unittest.skipIf(os.geteuid() == 0, "root may write anywhere")
    def test_what_may_not_be_written(self):
        self.write("locked.txt", "old").chmod(0o444)
        self.refuses("locked.txt: Permission denied", "m.net", "-o", "locked.txt")
        folder = self.write("locked/r.txt", "old").parent
        folder.chmod(0o555)
        self.addCleanup(folder.chmod, 0o755)
        self.refuses("its folder cannot be written", "m.net", "-o", "locked/r.txt")

    def test_kill_in_mid_write(self):
        self.write("m.net", '$FILES: 1="out.csv":\n$BEGIN: S *S;1: *B;TERM;;WRITE(1)=(CUR.TIME);'
                            "IF,CUR.TIME>9000,THEN,WRITE(0)=(4711),ENDIF%: $END: $RUN-LENGTH=1E12:")
        self.write("out.csv", "old")
        self.write("r.json", "old")
        before = self.contents()
        with subprocess.Popen([SIMNET, "-b", "m.net", "-o", "r.json"], cwd=self.folder,
                              stderr=subprocess.PIPE) as run:
            line = run.stderr.readline()
            run.kill()
            self.assertEqual((line, run.wait(TIMEOUT_SECONDS)), (b"4711\n", -signal.SIGKILL))
        after = self.contents()
        self.assertEqual({path: after[path] for path in before}, before)
        if sys.platform == "linux":
            self.assertEqual(after.keys(), before.keys())

    def test_a_replaced_file_keeps_its_permissions_and_links(self):
        self.write("real/r.txt", "old").chmod(0o640)
        for link, target in (("old.txt", "real/r.txt"), ("new.txt", "real/new.txt")):
            (self.folder / link).symlink_to(target)
            self.simnet("-b", "m.net", "-o", link, "--format", "json")
            self.assertTrue((self.folder / link).is_symlink())
            self.assertIn('"scenarios"', (self.folder / target).read_text())
        self.assertEqual((self.folder / "real/r.txt").stat().st_mode & 0o777, 0o640)

    def test_the_longest_name(self):
        name = "r" * 250 + ".json"
        self.simnet("-b", "m.net", "-o", name)
        self.assertIn('"scenarios"', (self.folder / name).read_text())


class Overwriting(FilesTest):
    def test_the_model_and_its_data_by_any_name(self):
        self.write("m.txt", reader("in.csv"))
        self.write("in.csv", "1\n2\n3\n")
        for name, cause in (("m.txt", "overwrite the model"), ("in.csv", "that the model reads")):
            (self.folder / f"soft-{name}").symlink_to(name)
            os.link(self.folder / name, self.folder / f"hard-{name}")
            for spelling in (name, self.folder / name, f"soft-{name}", f"hard-{name}"):
                self.refuses(cause, "m.txt", "-o", spelling)

    def test_write_spares_models_and_layouts(self):
        self.write("other.NET", "half typed")
        self.write("homework.txt", ("! Mine\n" + model("X=1")).encode("utf-16"))
        self.write("other.layout", "{}")
        (self.folder / "link.csv").symlink_to("other.NET")
        for name in ("m.net", "other.NET", "homework.txt", "other.layout", "link.csv"):
            self.write("m.net", writer(name))
            self.refuses("refusing to overwrite", "m.net")

    def test_write_spares_what_is_read(self):
        self.write("in.csv", "1\n2\n3\n")
        self.write("m.net", model("READ(1)=(X); WRITE(2)=(X)", '$FILES: 1="in.csv": 2="./in.csv":'))
        self.refuses("that the model reads", "m.net")


class Confinement(FilesTest):
    def test_no_way_leads_out(self):
        secret = self.write("secret.csv", "1\n2\n3\n")
        self.write("models-too/near.csv", "1\n2\n3\n")
        inside = self.write("models/m.net", "").parent
        (inside / "link.csv").symlink_to(secret)
        (inside / "dangling.csv").symlink_to("../new.csv")
        (inside / "up").symlink_to("..")
        for path in ("../secret.csv", "..\\secret.csv", secret, "link.csv", "up/secret.csv",
                     "up/new.csv", "dangling.csv", "../models-too/near.csv", "C:\\data\\in.csv"):
            for text in (reader(path), writer(path)):
                with self.subTest(text):
                    self.write("models/m.net", text)
                    self.refuses("may not leave its own folder", "models/m.net")

    def test_no_hidden_file_program_or_pipe(self):
        self.write("run.sh", "old").chmod(0o755)
        self.write(".git/config", "old")
        os.mkfifo(self.folder / "pipe")
        for text in (writer(".profile"), writer(".git/config"), writer("run.sh")):
            self.refuses("hidden file or a program", "-", input=text)
        self.refuses("not an ordinary file", "-", input=reader("pipe"))

    def test_names_as_other_systems_write_them(self):
        for stored, written in (("NFC", "NFD"), ("NFD", "NFC")):
            self.write(unicodedata.normalize(stored, f"a b/{stored}/données 1.csv"), "7\n8\n9\n")
            self.write("a b/m.net", reader(unicodedata.normalize(written, f"{stored}\\données 1.csv")))
            self.assertTrue(self.simnet("-b", "a b/m.net").stdout.startswith("7\n8\n9\n"))

    def test_no_control_sequence_reaches_the_terminal(self):
        text = "a\x1b[2J\x9b2J\x07\u202eb"
        self.write("in.csv", f"1\n{text}\n")
        sound = model(f'WRITE(0)=("{text}")', f"$PROJECT;{text};{text};{text}:")
        for status, source in ((0, sound), (1, model(text)), (2, reader(text)), (3, reader("in.csv"))):
            self.write(f"{text}.net", source)
            for form in ("text", "csv", "json"):
                with self.subTest(source=source, form=form):
                    done = self.simnet("-b", f"{text}.net", "--format", form, "--trace", status=status)
                    self.assertNotRegex(done.stdout + done.stderr, "[\x1b\x9b\x07\u202e]")
