"""Bash completion, by pressing Tab in a real shell."""
import re
from pathlib import Path

from tests.screen.harness import PROMPT, ScreenTest
from tests.support.program import ROOT, SIMNET
from tests.ui.integration.making import run

SCRIPT = ROOT / "ui/integration/completion.bash"


class CompletionTest(ScreenTest):
    def test_tab_completes_options_values_and_files(self):
        for name in "my bank.net", "my bank.csv", "orders.csv", "shop/lathe.net", "part.shard":
            self.write(name, "")
        start = self.write(".start", f"source '{SCRIPT}'; PS1='{PROMPT} '\n"
                                     f"PATH='{Path(SIMNET).parent}':$PATH\n")
        terminal = self.terminal(["bash", "--rcfile", str(start)], environment={"INPUTRC": "/dev/null"})
        terminal.wait_for(PROMPT)
        for typed, completed in [
                ("--repl\t", "--replications "),
                ("-b my\t", "-b my\\ bank.net "),
                ("-b sh\t\t", "-b shop/lathe.net "),
                ("--format h\t", "--format html "),
                ("--format=j\t", "--format=json "),
                ("--transient \t", "--transient auto "),
                ("-o or\t", "-o orders.csv "),
                ("--file 7=or\t", "--file 7=orders.csv "),
                ("--file=7=or\t", "--file=7=orders.csv "),
                ("--file 7=orders.csv my\t", "--file 7=orders.csv my\\ bank.net "),
                ("--fit or\t", "--fit orders.csv "),
                ("--unit H\t", "--unit HOURS "),
                ("--dates D\t", "--dates DMY "),
                ("--merge pa\t", "--merge part.shard "),
                ("--seed my\t", "--seed my"),
                ("--set N=my\t", "--set N=my"),
                ("--seed=1 my\t", "--seed=1 my\\ bank.net ")]:
            terminal.type(f"\x15simnet {typed}#")
            terminal.wait_for(f"simnet {completed}#")

    def test_every_option_in_the_help_is_offered(self):
        offered = run("bash", "-c", 'source "$0"; COMP_WORDS=("$1" --); COMP_CWORD=1\n'
                      '_simnet "$1" -- "$1"; echo "${COMPREPLY[@]}"', SCRIPT, SIMNET).stdout.split()
        self.assertEqual(set(offered), set(re.findall(r"--[a-z-]+", self.simnet("--help").stdout)))
