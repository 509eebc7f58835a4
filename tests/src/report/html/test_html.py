"""The HTML report, read back as a tree."""
import re
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, TreeBuilder

from tests.support.program import ProgramTest

# Someone comes every GAP and stays for WORK, so that every figure can be worked out by hand.
CLOCKWORK = """$PROJECT;{title}:
$VARIABLES: STAY;OBS.BASED/4/1/1;TRANSIT(1):
$BEGIN:
  DOOR *S;GAP;;1:
  LINE *Q:
  DESK *F;;WORK:
       *B;TERM;/v/STAY%:
$END:
$CONSTANTS: GAP=10, WORK=2.5:
$RUN-LENGTH=1000: $TRANSIENT-PERIOD=200: $PLOT=CUR.TIME/10:
"""


class StrictReader(HTMLParser):
    """Insists that every element is closed, in order."""

    def __init__(self) -> None:
        super().__init__()
        self.builder = TreeBuilder()
        self.open = []

    def handle_starttag(self, tag, attrs) -> None:
        if tag != "meta":
            self.open.append(tag)
            self.builder.start(tag, dict(attrs))

    def handle_endtag(self, tag) -> None:
        assert self.open.pop() == tag, f"</{tag}> is out of place"
        self.builder.end(tag)

    def handle_data(self, data) -> None:
        self.builder.data(data)


def text(element: Element) -> str:
    return "".join(element.itertext())


def figure(page: Element, title: str) -> Element:
    (found,) = [each for each in page.iter("figure") if text(each[0]).startswith(title)]
    return found


def value_at(chart: Element, y: "str | float") -> float:
    """Reads a height off the upright scale."""
    lines = [path.get("d").split()[1].split("H")[0] for path in chart.iter("path")
             if "H" in path.get("d")]
    labels = [label.text.rstrip("%") for label in chart.findall(".//text[@class='end']")]
    bottom, top, low, high = map(float, (lines[0], lines[-1], labels[0], labels[-1]))
    return low + (high - low) * (float(y) - bottom) / (top - bottom)


class HtmlTest(ProgramTest):
    def page(self, *arguments, title: str = "Desk", model: str = CLOCKWORK) -> Element:
        self.write("m.net", model.format(title=title))
        self.simnet("-b", "m.net", "-o", "out.html", *arguments)
        self.markup = (self.folder / "out.html").read_text(encoding="utf-8")
        reader = StrictReader()
        reader.feed(self.markup)
        self.assertEqual(reader.open, [])
        self.assertNotRegex(self.markup, r'="[^"]*\b(nan|inf)\b')
        return reader.builder.close()

    def test_the_format_follows_the_option_or_the_ending(self):
        self.page()
        self.simnet("-b", "m.net", "-o", "OUT.HTM")
        self.assertEqual((self.folder / "OUT.HTM").read_text(encoding="utf-8"), self.markup)
        self.assertEqual(self.simnet("-b", "m.net", "--format", "html").stdout, self.markup)

    def test_it_needs_nothing_else(self):
        self.page("--sweep", "WORK=1,2")
        self.assertNotRegex(self.markup, r"(?i)<script|<link|href|src=|url\(|@import|https?:")

    def test_a_title_stays_text(self):
        title = "</title><b id='x'>R&D &amp \"é\""
        page = self.page(title=title)
        self.assertEqual(text(page.find("head/title")), title)
        self.assertEqual(text(page.find("body/h1")), title)
        self.assertIsNone(page.find(".//b"))

    def test_a_plot_label_stays_text(self):
        model = CLOCKWORK.replace("CUR.TIME/10", 'GAP+ ! "><b>\n 1')
        chart = figure(self.page(model=model), "Plot of GAP+")
        self.assertIn('"><b>', chart.find("svg").get("aria-label"))

    def test_the_network_has_every_node_and_link(self):
        network = self.page().find(".//svg[@class='network']")
        names = [name.text for name in network.findall("text[@class='name']")]
        self.assertEqual(names, ["DOOR", "LINE", "DESK"])
        self.assertEqual(len(network.findall("g/path[@class='link']")), 3)

    def test_the_network_has_the_figures_and_marks_the_bottleneck(self):
        network = self.page().find(".//svg[@class='network']")
        notes = [note.text for note in network.findall("text[@class='note']")]
        self.assertEqual(notes, ["80 made", "0 mean wait", "25% busy"])
        (outline,) = network.findall("g[@class='bottleneck']")
        self.assertEqual(outline[0].get("class"), "box facility")

    def test_it_opens_with_the_answer(self):
        answer = self.page().find("body/dl")
        self.assertEqual([text(each) for each in answer],
                         ["STAY", "Averages 2.5.", "Served", "80 at DESK.",
                          "Bottleneck", "DESK, busy only 25% of the time."])

    def test_utilization_is_charted_unasked(self):
        chart = figure(self.page(), "Utilization")
        (bar,) = chart.iter("rect")
        ticks = {label.text: float(label.get("x")) for label in chart.iter("text")}
        share = float(bar.get("width")) / (ticks["100%"] - ticks["0%"])
        self.assertAlmostEqual(share, 0.25, delta=0.001)

    def test_rows_are_as_wide_as_their_headings(self):
        page = self.page("--replications", 2, "--sweep", "WORK=1,2")
        for table in page.iter("table"):
            widths = {sum(int(cell.get("colspan", 1)) for cell in row) for row in table.iter("tr")}
            self.assertEqual(len(widths), 1)
        self.assertGreater(len(page.findall(".//table")), 8)

    def test_a_table_too_wide_for_paper_goes_on_below(self):
        names = [f"VARIABLE_NUMBER_{n}" for n in range(10)]
        model = CLOCKWORK.replace("$BEGIN", "".join(f"{name};RUN.END;WORK:" for name in names)
                                  + "$BEGIN")
        panels = [table for table in self.page("--sweep", "WORK=1,2", model=model).iter("table")
                  if "Scenario" in text(table[0])]
        self.assertEqual([span.text for panel in panels for span in panel.iter("span")
                          if span.text in names], names)
        self.assertEqual([text(panel[1][0][0]) for panel in panels], ["1: WORK=1"] * 3)

    def test_a_table_holds_the_results(self):
        (row,) = [row for row in self.page().iter("tr") if text(row[0]) == "DESK"]
        self.assertEqual(float(text(row[2]).rstrip("%")), 25)

    def test_a_histogram_has_its_bar_in_the_right_cell(self):
        chart = figure(self.page(), "Histogram of STAY")
        (bar,) = chart.iter("rect")
        self.assertEqual(text(bar), "2 to 3: 80 (100.0%)")
        self.assertAlmostEqual(value_at(chart, bar.get("y")), 100, delta=0.1)
        edges = {label.text: float(label.get("x")) for label in chart.iter("text")}
        self.assertTrue(edges["2"] < float(bar.get("x")) < edges["3"])

    def test_a_plot_follows_its_item_and_shades_the_transient(self):
        chart = figure(self.page(), "Plot of")
        line = chart.find(".//g[@class='s0']/path[@class='line']").get("d")
        x, y = re.search(r"L([\d.]+) ([\d.]+)$", line).groups()
        self.assertAlmostEqual(value_at(chart, y), 100, delta=1)
        shade = chart.find(".//rect[@class='transient']")
        share = float(shade.get("width")) / (float(x) - float(shade.get("x")))
        self.assertAlmostEqual(share, 0.2, delta=0.01)

    def test_a_sweep_has_a_line_for_each_value_of_the_other_scalar(self):
        page = self.page("--sweep", "WORK=4,1,2", "--sweep", "GAP=5,10")
        chart = figure(page, "DESK.utilization")
        heights = [round(value_at(chart, dot.get("cy"))) for dot in chart.iter("circle")]
        self.assertEqual(heights, [20, 40, 80, 10, 20, 40])
        self.assertEqual([text(key)[2:] for key in chart.find("p")], ["GAP=5", "GAP=10"])

    def test_too_many_lines_give_way_to_a_heat_map(self):
        page = self.page("--sweep", "WORK=1:9", "--sweep", "GAP=11:20")
        cells = {text(cell): cell for cell in figure(page, "Map of STAY.mean").iter("rect")}
        self.assertEqual(set(cells), {f"{gap}, {work}: {work}"
                                      for gap in range(11, 21) for work in range(1, 10)})
        least, greatest = cells["11, 1: 1"], cells["20, 9: 9"]
        self.assertEqual((least.get("class"), greatest.get("class")), ("h0", "h7"))
        self.assertLess(float(least.get("x")), float(greatest.get("x")))
        self.assertGreater(float(least.get("y")), float(greatest.get("y")))

    def test_a_value_without_limit_gives_way_to_scenario_numbers(self):
        gaps = ",".join(map(str, range(11, 30)))
        chart = figure(self.page("--sweep", f"GAP={gaps},INF"), "DESK.utilization")
        self.assertEqual(len(list(chart.iter("circle"))), 20)
        self.assertEqual(chart.findall(".//text")[-1].text, "scenario")

    def test_error_bars_span_the_confidence_intervals(self):
        options = ("--sweep", "WORK=2,6", "--replications", 3)
        page = self.page(*options, model=CLOCKWORK.replace(";;WORK", ";;EX(WORK)"))
        chart = figure(page, "STAY.mean")
        scenarios = self.report("m.net", *options)["scenarios"]
        bars = re.findall(r"([\d.]+)h8m-4 0V([\d.]+)", " ".join(
            path.get("d") for path in chart.iter("path")))
        self.assertEqual(len(bars), 2)
        for (top, bottom), scenario in zip(bars, scenarios):
            stay = scenario["summary"]["STAY.mean"]
            for y, sign in (top, 1), (bottom, -1):
                self.assertAlmostEqual(value_at(chart, y), stay["mean"] + sign * stay["half_width"],
                                       delta=0.02)

    def test_an_undefined_mean_has_no_dot(self):
        chart = figure(self.page("--sweep", "WORK=1,2,5000"), "STAY.mean")
        self.assertEqual(len(list(chart.iter("circle"))), 2)

    def test_differences_stand_against_a_line_at_zero(self):
        page = self.page("--sweep", "WORK=1,3", "--sweep", "GAP=5,10", "--replications", 2,
                         "--compare", "STAY.mean")
        chart = figure(page, "Differences in STAY.mean")
        ticks = {label.text: float(label.get("x")) for label in chart.iter("text")}
        zero, two = (next(x for tick, x in ticks.items() if re.fullmatch(rf"{n}(\.0)?", tick))
                     for n in (0, 2))
        dots = sorted((float(group.find("circle").get("cx")), group.get("class"))
                      for group in chart.iter("g"))
        self.assertEqual(dots, [(zero, "faint")] * 2 + [(two, "s0")] * 4)
