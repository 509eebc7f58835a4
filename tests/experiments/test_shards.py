"""--shard and --merge."""
import json
import shutil

from tests.experiments.models import WORKSHOP, single_server
from tests.support.program import ROOT, ProgramTest

SWEEP = ["--sweep", "WORK=0.5,0.9"]


class Shards(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("m.net", WORKSHOP)
        self.write("sizes.csv", "1\n")

    def shard(self, number, count, *arguments, name=None, model="m.net"):
        name = name or f"{number}.shard"
        self.simnet("-b", model, *arguments, "--shard", f"{number}/{count}", "-o", name)
        return name

    def shards(self, count, *arguments):
        return [self.shard(number, count, *arguments) for number in range(count, 0, -1)]

    def everything(self, *arguments):
        done = self.simnet(*arguments)
        log = self.folder / "log.csv"
        written = log.read_bytes()
        log.unlink()
        return done.stdout, done.stderr, written

    def refusal(self, *names):
        done = self.simnet("--merge", *names, status=2)
        self.assertEqual(done.stdout, "")
        self.assertFalse((self.folder / "log.csv").exists())
        return done.stderr

    def test_the_merge_is_the_report_of_one_process(self):
        names = self.shards(3, *SWEEP, "--compare", "STAY.mean")
        self.assertFalse((self.folder / "log.csv").exists())
        for form in ["text", "json", "csv", "html"]:
            with self.subTest(form):
                self.assertEqual(
                    self.everything("--merge", *names, "--format", form),
                    self.everything("-b", "m.net", *SWEEP, "--compare", "STAY.mean", "--format", form))

    def test_other_kinds_of_experiment(self):
        for count, options in [(7, []), (2, ["--transient", "auto"]),
                               (3, [*SWEEP, "--precision", "STAY.mean=4%"]),
                               (3, ["--precision", "STAY.mean=4%", "--transient", "auto"]),
                               (2, ["--precision", "STAY.mean=4%", "--compare", "STAY.mean"])]:
            with self.subTest(options):
                self.assertEqual(self.everything("--merge", *self.shards(count, *options), "--format=json"),
                                 self.everything("-b", "m.net", *options, "--format=json"))

    def test_shards_that_a_precision_leaves_idle_are_told_of(self):
        for count, warns in [(2, False), (3, True)]:
            done = self.simnet(*f"-b m.net --precision STAY.mean=9% --shard 1/{count} -o s".split())
            self.assertEqual(f"only 2 of the {count} shards can work" in done.stderr, warns)

    def test_a_merge_needs_neither_model_nor_data(self):
        whole = self.everything("-b", "m.net")
        names = self.shards(2)
        (self.folder / "m.net").unlink()
        (self.folder / "sizes.csv").unlink()
        self.assertEqual(self.everything("--merge", *names), whole)

    def test_options_may_be_spelt_differently(self):
        self.simnet("--merge", self.shard(1, 2, "--sweep", "WORK=1:2", "--seed", 1, "-j", 1),
                    self.shard(2, 2, "--sweep", "work=1,2"))

    def test_missing_and_repeated(self):
        names = self.shards(3)
        shutil.copy(self.folder / "1.shard", self.folder / "copy")
        self.assertRegex(self.refusal("1.shard", "3.shard"), r"\A[^\n]*shard 2/3 is missing.*--shard 2/3\n\Z")
        self.assertRegex(self.refusal(*names, "copy"), r"copy \(shard 1/3\) is repeated: 1.shard")
        self.assertIn("gone", self.refusal(*names, "gone"))

    def test_cut_off_or_damaged(self):
        self.shards(2)
        whole = (self.folder / "2.shard").read_bytes()
        flipped = bytearray(whole)
        flipped[len(whole) // 2] ^= 1
        for content, cause in [(whole[:-1], "cut off"), (whole[:30], "cut off"), (whole[:5], "cut off"),
                               (b"", "empty"), (bytes(flipped), "damaged"), (b"{}\n", "not a shard"),
                               (whole.replace(b"shard 2", b"shard 3", 1), "version 3")]:
            with self.subTest(cause):
                self.write("2.shard", content)
                complaint = self.refusal("1.shard", "2.shard")
                self.assertRegex(complaint, f"2.shard .*{cause}")
                self.assertIn("--shard 2/2", complaint)

    def test_the_foreign_one_is_named_though_it_comes_first(self):
        self.shards(3)
        self.write("other.net", WORKSHOP.replace("EX(1)", "EX(2)"))
        self.write("other.csv", "2\n")
        for cause, count, options, model in [
            ("other options", 3, ["--seed", 2], "m.net"), ("another model", 3, [], "other.net"),
            ("other data", 3, ["--file", "1=other.csv"], "m.net"), ("another number", 4, [], "m.net"),
        ]:
            with self.subTest(cause):
                stray = self.shard(1, count, *options, name="stray", model=model)
                self.assertRegex(self.refusal(stray, "2.shard", "3.shard"), f"stray .* foreign.*{cause}")

    def test_a_shard_cannot_send_a_merge_out_of_its_folder(self):
        (self.folder / "in").mkdir()
        name = self.folder / self.shard(1, 1, "--file", f"2={self.folder}/out.csv")
        self.assertIn("--file", self.simnet("--merge", name, cwd=self.folder / "in", status=2).stderr)
        self.assertFalse((self.folder / "out.csv").exists())
        self.simnet("--merge", name, "--file", "2=../out.csv", cwd=self.folder / "in")
        self.assertTrue((self.folder / "out.csv").exists())

    def test_the_report_spares_shards_model_and_data(self):
        name = self.shard(1, 1)
        for precious in [name, "m.net", "sizes.csv"]:
            before = (self.folder / precious).read_bytes()
            self.refusal(name, "-o", precious)
            self.assertEqual((self.folder / precious).read_bytes(), before)

    def test_a_failed_run_leaves_no_shard(self):
        self.write("sizes.csv", "size\n")
        done = self.simnet("-b", "m.net", "--set", "STAFF=-1", "--shard", "1/2", "-o", "s", status=3)
        self.assertIn("error", done.stderr)
        self.assertFalse((self.folder / "s").exists())

    def test_bad_usage(self):
        for arguments, named in [
            ("-b m.net --shard 0/2", "K/N"), ("-b m.net --shard 3/2", "K/N"), ("--merge", "shards"),
            ("--merge s --seed 2", "--seed"), ("-b m.net --shard 1/2 --format json", "--merge"),
        ]:
            with self.subTest(arguments):
                self.assertIn(named, self.simnet(*arguments.split(), status=2).stderr)


class Warnings(ProgramTest):
    def merged_warnings(self, model, *options):
        self.write("m.net", model)
        options = [*options, "--replications", 2]
        self.simnet("-b", "m.net", *options, "--shard", "1/1", "-o", "s")
        merged = json.loads(self.simnet("--merge", "s", "--format=json").stdout)["warnings"]
        self.assertEqual(merged, self.report("m.net", *options)["warnings"])
        return " ".join(warning["message"] for warning in merged)

    def test_the_length_to_try_comes_through(self):
        self.assertIn("try --length", self.merged_warnings(single_server(3000, waiting=200),
                                                           "--transient", "auto"))

    def test_a_day_whose_doors_have_shut_is_not_overloaded(self):
        model = single_server(2000)
        self.assertIn("keeps growing", self.merged_warnings(model, "--set", "WORK=2"))
        shut = model.replace("EX(GAP)", "EX(GAP); LIM=-1990")
        self.assertNotIn("grow", self.merged_warnings(shut, "--set", "WORK=2"))


class Data(ProgramTest):
    MODEL = """$DIMENSION; EXTRA(ROWS("d.csv")):
        $BEGIN: DOOR *S; EX(1): LINE *Q; /s/POR(DESK(1-N)):
        *PROC(1-N): DESK() *F;; FIT("d.csv","talk")+EXTRA(2)/100;; *TERM: *ENDPROC: $END:
        $CONSTANTS: N=2: $ARRAYS: EXTRA; COLUMN("d.csv","extra"):
        $SCENARIOS: MORE; N=3: SLOWER; EXTRA(2)=50: $RUN-LENGTH=50: $RUNS=3:"""

    def shard(self, part, last=1):
        rows = "".join(f"{row * 37 % 101 / 50 + 0.1:.3f},{row % 3}\n" for row in range(100))
        self.write("d.csv", f"talk,extra\n{rows}1,{last}\n")
        self.write("m.net", self.MODEL)
        self.simnet("m.net", "--shard", f"{part}/2", "-o", part)

    def test_a_merge_compiles_every_variant_without_the_files(self):
        self.shard(1)
        self.shard(2)
        whole = self.simnet("-b", "m.net").stdout
        self.assertIn('FIT("d.csv","talk") is', whole)
        (self.folder / "d.csv").unlink()
        self.assertEqual(self.simnet("--merge", 1, 2).stdout, whole)

    def test_a_file_that_differs_in_one_cell_is_noticed(self):
        self.shard(1)
        self.shard(2, last=2)
        self.assertIn("other data files", self.simnet("--merge", 1, 2, status=2).stderr)


class Version1(ProgramTest):
    STORED = ROOT / "tests/experiments/version_1"

    def assert_has_all(self, new, old, place=""):
        if isinstance(old, dict):
            for key in old.keys() - {"warnings"}:
                self.assert_has_all(new[key], old[key], f"{place}/{key}")
        elif isinstance(old, list):
            self.assertEqual(len(new), len(old), place)
            for index, (one, other) in enumerate(zip(new, old)):
                self.assert_has_all(one, other, f"{place}/{index}")
        else:
            self.assertEqual(new, old, place)

    def test_its_shards_merge_to_the_report_that_it_gave(self):
        done = self.simnet("--merge", *self.STORED.glob("*.shard"), "--format", "json")
        report = json.loads(done.stdout)
        self.assert_has_all(report, json.loads((self.STORED / "report.json").read_text()))
        self.assertIn("1,0.6\n2,0.6\n1,0.9\n2,0.9\n", done.stderr)
        for lacked in "DESK.mean_age", "TOOL.utilization":
            self.assertIsNone(report["scenarios"][0]["summary"][lacked]["mean"])

    def test_the_other_formats_show_no_missing_measure_as_a_number(self):
        for form in "text", "csv", "html":
            done = self.simnet("--merge", *self.STORED.glob("*.shard"), "--format", form)
            self.assertNotRegex(done.stdout, r"(?i)\bnan\b")

    def test_its_shards_do_not_mix_with_newer_ones(self):
        shutil.copy(self.STORED / "shop.net", self.folder)
        self.simnet(*"-b shop.net --sweep WORK=.6,.9 --compare STAY.mean --transient auto".split(),
                    "--shard", "2/2", "-o", "2.shard")
        done = self.simnet("--merge", self.STORED / "1.shard", "2.shard", status=2)
        self.assertIn("another version of simnet", done.stderr)
