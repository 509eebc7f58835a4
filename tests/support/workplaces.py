"""Random workplaces, full of ties: networks with a clock, rotas, classes, held units and failures.

A seed fixes each. A workplace is a chain of nodes with side exits. Every way back takes time, and
whatever is acquired is returned, so units can neither be made nor carried off. Each branch stirs
the transaction's number into H, so that ORDER.value changes if any two moves change places.
"""
import random
import re

# Each feature, and a word by which a model that uses it is known.
FEATURES = {
    "clock": "$CLOCK", "schedules": "$SCHEDULES", "shifts": "SHIFT=", "units": "UNITS(",
    "periods": "$PERIODS", "classes": "$CLASSES", "scenarios": "$SCENARIOS", "ranges": "ARGMIN(",
    "ages": "WAITED>=", "measures": ".entered", "decimals": ".1", "rates": "RATE=",
    "seizing": "SEIZE=", "requests": "/r/", "preemption": "PREEMPTED=", "picking": "PICK=",
    "timeouts": "TIMEOUT=", "groups": "KEEP", "failures": "REPAIR=", "crews": "CREW=",
    "sharing": "SHARED=", "whens": "WHEN=", "patience": "PATIENCE=", "manipulation": "=TRANS",
    "rules": "*F;POR", "families": "*PROC",
}
RESOURCES = ("R1", "R2")


class Workplace:
    """With `draws`, times and some branches are random as well."""

    def __init__(self, seed, draws=False, length=60, features=FEATURES):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        share = self.pick([0.15, 0.3, 0.5, 0.8])
        self.features = {name for name in features if self.random.random() < share}
        self.draws, self.length, self.branch_count = draws, length, 0
        self.schedules, self.users = [], {name: [] for name in RESOURCES}
        kinds = "".join(self.pick(["QF", "QF", "QF", "QD", "F", "D", "Q"]) for _ in range(4))
        self.nodes = [f"{kind}{i}" for i, kind in enumerate(kinds, 1)]
        self.family = next((i for i in range(len(kinds) - 1) if kinds[i:i + 2] == "QF"
                            and self._sometimes("families")), None)
        self.listable = set()
        body = [self._source(1), self._source(2), *self._when()]
        for i, name in enumerate(self.nodes):
            text = {"Q": self._queue, "F": self._facility, "D": self._auxiliary}[name[0]](i)
            if self._is_member(i):
                text = text.replace(" ", "() ", 1)
                text = f"*PROC(1-2):\n{text}" if i == self.family else f"{text}\n*ENDPROC:"
            body.append(text)
        self.body = "\n".join(body)
        self.text = "\n".join([*self._declarations(), "$BEGIN:", self.body, "$END:",
                               *self._control()])

    def _sometimes(self, feature, chance=0.5):
        return feature in self.features and self.random.random() < chance

    def _is_member(self, i):
        return self.family is not None and i in (self.family, self.family + 1)

    def _named(self, kinds):
        """Any one node of those kinds."""
        names = [name + (self.pick(["(1)", "(2)"]) if self._is_member(i) else "")
                 for i, name in enumerate(self.nodes) if name[0] in kinds]
        return self.pick(names) if names else None

    def _place(self, i, origin):
        if i >= len(self.nodes):
            return "TERM"
        if not self._is_member(i):
            return self.nodes[i]
        if self._is_member(origin):
            return self.nodes[i] + "()"
        shortest = f"ARGMIN(J=1,TO,2,LEN({self.nodes[i]}(J)))"
        return f"{self.nodes[i]}({shortest if self._sometimes('ranges') else '1+MOD(A(1),2)'})"

    def _later(self, origin):
        return self._place(self.random.randint(origin + 1, len(self.nodes)), origin)

    def _aside(self, origin):
        """Somewhere for one who reneges or is preempted."""
        return self.pick(["TERM", *(name for i, name in enumerate(self.nodes)
                                    if i > origin and not self._is_member(i))])

    def _span(self):
        if self.draws and self.random.random() < 0.4:
            return self.pick(["EX(2)", "UN(0.5,3)"])
        if self._sometimes("decimals"):
            return self.pick(["1.1", "0.7", "2.2", "0.3", "3.3"])
        return self.pick(["1", "2", "3", "1.5", "4", "2.5"])

    def _time(self):
        varied = ["1+MOD(A(1),3)", "1+(MOD(A(1),2)=0)", "IF(rest>0,rest,2)", "MEMBERS", "1+(AGE>4)"]
        return self.pick(varied) if self.random.random() < 0.35 else self._span()

    def _schedule(self, most=3):
        name = f"ROTA{len(self.schedules) + 1}"
        forms = [("EVERY=5", 2, ""), ("EVERY=3.5", 3, ""), ("0,12.5,30", 3, ""), ("4,9", 2, ""),
                 ("2,5,9", 3, ";CYCLE=12")]
        if "clock" in self.features:
            forms += [('"08:00","17:00"', 2, ""), ('"Mon 09:30","Tue 12:00"', 2, "")]
        when, count, cycle = self.pick(forms)
        values = ",".join(str(self.random.randint(i == count - 1, most)) for i in range(count))
        if count == 3 and self._sometimes("scenarios"):
            values = "PLAN"
        self.schedules.append(f"{name};{when};{values}{cycle}:")
        return name

    def _condition(self):
        forms = ["MOD(A(1),3)<2", f"LEN({self._named('QFD')})<2", "MOD(X,3)<>1", "MEMBERS<>2",
                 "LEV(R1)>0", "T(1+MOD(A(1),3))>0"]
        if self._sometimes("schedules", 0.3):
            forms = [f"{self._schedule(1)}>0"]
        elif self._sometimes("ranges"):
            forms = ["SUM(J=1,TO,3,T(J))<5", "FIRST(J=1,TO,3,T(J)=0)<>2",
                     "T(1+MOD(A(1),3))>=MAX(J=1,TO,3,T(J))-1"]
        if self._sometimes("ages", 0.7):
            late = self.pick(["WAITED>=", "AGE>=", "CUR.TIME>=stamp+"]) + self.pick("1235")
            return self.pick([late, f"{self.pick(forms)},OR,{late}"])
        return self.pick(forms)

    def _manipulation(self):
        one, other = self._named("Q"), self._named("QF")
        at = self.pick(["1", "2", "LAST"])
        forms = [f"{at}({other})=DEL", f"{at}({other})=REP"] if other else ["X=X+1"]
        if one:
            forms += [f"{at}({one})=TRANS", f"INS({one})={at}({other})", f"1({one})=ALL({other})"]
        if facility := self._named("F"):
            forms += [f"{at}({facility})=REL"]
        return self.pick(forms)

    def _action(self, is_source):
        forms = ["X=X+A(1)", "stamp=CUR.TIME", "rank=MOD(7*A(1),5)", "T(1+MOD(A(1),3))=MOD(H,4)",
                 "kind=1+MOD(kind,4)"]
        # Only sources manipulate, so that no copy or release feeds on itself.
        if is_source and self._sometimes("manipulation", 0.8):
            forms = [self._manipulation()]
        elif self._sometimes("units", 0.3):
            forms = [f"UNITS({self.pick(RESOURCES)})=1+MOD(H,3)"]
        elif self._sometimes("shifts", 0.2) and self._named("F"):
            forms = [f"SERVERS({self._named('F')})=1+MOD(H,2)"]
        elif self._sometimes("measures", 0.3):
            forms = [f"X=X+{self._named('QFD')}.entered"]
        elif self._sometimes("ranges", 0.3):
            forms = ["T(ARGMIN(J=1,TO,3,T(J)))=MOD(X+A(1),4)"]
        return f"WHEN,MOD(H,{self.pick('1235')})=0,DO,{self.pick(forms)},ENDWHEN"

    def _branch(self, place, kind="A", condition="", is_source=False):
        self.branch_count += 1
        seen = self.pick(["", "+MEMBERS", "+(AGE>=2)", "+(WAITED>=1)"])
        actions = [f"H=MOD(31*H+A(1)+{self.branch_count}{seen},9973)"]
        if is_source:
            actions += ["kind=1+MOD(A(1),3)", "rank=MOD(3*A(1),4)", "DUE=CUR.TIME+3"]
        if is_source or self.random.random() < 0.4:
            actions.append(self._action(is_source))
        return (f"\n  *B;{place}/{kind};{condition and condition + '?'};{','.join(actions)}%"
                f"{self.pick(['', '', ';STAY%', ';STAY,HERE%'])}:")

    def _exits(self, i, is_source=False):
        ahead, aside = self._place(i + 1, i), self._later(i)
        plain = [(ahead, "A", "")]
        forms = [plain, plain, plain, [*plain, (aside, self.pick("ADEL"), "")],
                 [(ahead, "1", self._condition()), (aside, self.pick("LE"), "")]]
        if not is_source and self.nodes[i][0] == "Q":
            forms += [[(ahead, "1", self._condition())]] * 2
        if self.draws:
            forms.append([(ahead, "P", ".7"), (aside, "P", ".3")])
        return "".join(self._branch(*each, is_source) for each in self.pick(forms))

    def _source(self, number):
        times = f"{self._span()};{self.pick(['', '1', '2'])}"
        if self.draws and self._sometimes("rates"):
            times = "RATE=" + self.pick([f"{self._schedule()}/3", "1/(2+MOD(X,3))",
                                         ".4+.3*SIN(CUR.TIME);PEAK=.7"])
        extra = self.pick(["", "", ";MULT=2", ";LIM=-40", ";LIM=15"])
        return f"S{number} *S;{times};/3/-1{extra}:{self._exits(-1, True)}"

    def _when(self):
        if "whens" not in self.features:
            return []
        condition = self.pick([f"LEN({self._named('QFD')})>=2", f"LEN({self._named('QFD')})=0",
                               "CUR.TIME>=DUE", "LEV(R1)<1", f"{self._schedule(1)}>0"])
        return [f"W1 *S;WHEN={condition};/3/-1;LIM=25:{self._exits(-1, True)}"]

    def _units(self, amounts):
        names = self.random.sample(RESOURCES, self.pick([1, 1, 1, 2]))
        return names, ",".join(name + self.pick(amounts) for name in names)

    def _release(self):
        is_wanted = self._sometimes("seizing", 0.4)
        return [f"RELEASE={self._units(['', '', '(1)'])[1]}"] if is_wanted else []

    def _uses(self, names, i):
        for name in names:
            self.users[name].append(i)

    def _queue(self, i):
        size = self.pick(["", "", "(2)", "3", "4"])
        if self._sometimes("schedules", 0.25):
            size = f"1+{self._schedule()}"
        fields = [size, "", self.pick(["", "", "LIFO", "HI(3)", "LO(kind)"])]
        if self._sometimes("groups", 0.35) or self._sometimes("timeouts", 0.2):
            rule = "KEEP" if "groups" in self.features else self.pick(["FIRST", "LAST", "HI(3)"])
            fields[1] = f"{self.pick('23')}({rule})"
            fields += [f"TIMEOUT={self._time()}"] * self._sometimes("timeouts", 0.8)
        elif self._sometimes("picking"):
            fields.append("PICK=" + self.pick(["FIRST", "FIRST", "LO(rank)", "HI(rank)", "LO(AGE)",
                                               "HI(MOD(A(1)+X,3))", "HI(WAITED*(1+rank))"]))
        if self._sometimes("seizing"):
            names, units = self._units(["", "", "(2)", "(1+MOD(A(1),2))"])
            self._uses(names, i)
            fields.append(f"SEIZE={units}")
        if len(fields) == 3 and not fields[1] and not self._is_member(i):
            self.listable.add(self.nodes[i])
        if self._sometimes("patience"):
            fields += [f"PATIENCE={self._time()}", f"RENEGE={self._aside(i)}"]
        return f"{self.nodes[i]} *Q;{';'.join(fields + self._release())}:{self._exits(i)}"

    def _failures(self, i):
        life = self.pick(["2.5", "4", "6.5", "8"] + ["EX(9)"] * self.draws)
        fields = [f"{self.pick(['UPTIME', 'WEAR'])}={life}", f"REPAIR={self._span()}"]
        if self._sometimes("crews", 0.7):
            crew = self.pick(RESOURCES)
            self._uses([crew], i)
            fields.append(f"CREW={crew}")
        return fields

    def _requests(self, i):
        names, units = self._units(["", "", "(2)", "(1,0,1,1)", "(1,.5,1,0)"])
        self._uses(names, i)
        fields = [f"/r/{units}"]
        if self._sometimes("preemption"):
            fields += [f"PREEMPTED={self._aside(i)}", *self.pick([[], ["REMAINING=rest"]])]
        return fields

    def _facility(self, i):
        rule = ""
        if i and self.nodes[i - 1] in self.listable and self._sometimes("rules"):
            rule = f"{self.pick(['POR', 'POR', 'ROT', 'HFW'])}({','.join(sorted(self.listable))})"
            self.listable.clear()
        servers = self.pick(["", "2", "2(1)", "N"])
        if self._sometimes("schedules") or self._sometimes("shifts"):
            servers = self._schedule()
        fields = [rule, self._time(), servers]
        if self._sometimes("sharing", 0.3):
            fields.append("SHARED=ON")
        else:
            if self._sometimes("shifts", 0.8):
                shifts = ["FINISH", "PAUSE", "PAUSE"] + ["RELIEVE"] * 2 * servers.startswith("R")
                fields.append(f"SHIFT={self.pick(shifts)}")
            if self._sometimes("failures"):
                fields += self._failures(i)
            if self._sometimes("requests") or self._sometimes("preemption"):
                fields += self._requests(i)
        return f"{self.nodes[i]} *F;{';'.join(fields + self._release())}:{self._exits(i)}"

    def _auxiliary(self, i):
        delay = self.pick(["NIL", self._time(), self._time()])
        fields = [delay, *["UNPACK=ON"] * self._sometimes("groups", 0.7), *self._release()]
        exits = self._exits(i)
        if delay != "NIL" and self.random.random() < 0.2 and not self._is_member(0):
            exits = (self._branch(self.nodes[0], "1", "MOD(H,4)=0")
                     + self._branch(self._place(i + 1, i), "L"))
        return f"{self.nodes[i]} *A;{';'.join(fields)}:{exits}"

    def _resources(self):
        # Under opposite rankings, two facilities could preempt each other for ever.
        ranking = self.random.sample(range(len(self.nodes)), len(self.nodes))
        for name in RESOURCES:
            users = [self.nodes[i] + "(1-2)" * self._is_member(i)
                     + "(PR)" * self._sometimes("preemption", 0.7)
                     for i in ranking if i in self.users[name]]
            level = self._schedule() if self._sometimes("schedules", 0.3) else self.pick("1223")
            groups = f"({self.pick('//,').join(users)})" if users else ""
            yield f"{name};{level}{groups}{self.pick(['', '', '', ';STRICT'])}:"

    def _declarations(self):
        resources = list(self._resources())
        part = "@2" if "periods" in self.features else ""
        lines = ["$DIMENSION;T(3),PLAN(3):", "$ATTRIBUTES: serial,stamp,rank,kind,rest:"]
        lines += ['$CLOCK: HOURS; "06:00":'] * ("clock" in self.features)
        lines += ["$CLASSES: kind; RED, GREEN, BLUE:"] * ("classes" in self.features)
        lines += ["$VARIABLES: ORDER;RUN.END;H: STAY;;AGE: HERE;;WAITED:",
                  f"LOAD;TIME.BASED;LEN({self._named('QFD')})+SUM(J=1,TO,3,J*T(J))+UNITS(R1):",
                  f"SCORE;RUN.END;{self._named('QFD')}.mean_length{part}:"]
        uses = self.body + "".join(resources)
        used = [each for each in self.schedules if re.search(each.split(";")[0] + r"\b", uses)]
        return lines + ["$SCHEDULES:"] * bool(used) + used + ["$RESOURCES:", *resources]

    def _control(self):
        lines = ["$CONSTANTS: X=0, N=2, DUE=3:", "$ARRAYS: T;1-1/1,0,2: PLAN;1-1/1,0,2:"]
        if "periods" in self.features:
            lines.append(f"$PERIODS={self.pick(['20', '7;3', '12.5'])}:")
        if "scenarios" in self.features:
            lines.append("$SCENARIOS: AS NOW: CHANGED; N=3, PLAN(2)=2, T(1)=3:")
        transient = self.pick([0, 10])
        return lines + [f"$RUN-LENGTH={self.length}: $TRANSIENT-PERIOD={transient}:", ""]
