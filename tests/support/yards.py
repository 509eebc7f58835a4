"""Random models, full of ties, made of the plain shapes for which the engine has shortcuts.

A seed fixes each. A yard is two sources and a few cells, each of which leads on to later ones, or
back after a delay. Cells stand in random order, since that settles which queue sends first.
Branches stir the transaction's number into H, so that ORDER.value changes if two moves change
places.
"""
import random

CELLS = range(5)
RESOURCES = ("R1", "R2", "R3")


class Yard:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.users = {name: [] for name in RESOURCES}
        self.queues, self.stirs = [], self.pick([.1, .4, .8])
        self.preempts = self.pick([False, True])
        shapes = [self._station, self._gate, self._fork, self._rule, self._claim, self._seize,
                  self._carry, self._bank]
        favourites = self.random.sample(shapes, self.pick([1, 2, 3, 8]))
        cells = [self.pick(favourites)(i) for i in CELLS]
        cells.append(f"BACK *A;{self.pick(['1', '2'])}: {self._branch('C0')}")
        cells += [self._source(i) for i in (1, 2)] + self._onlookers()
        self.random.shuffle(cells)
        control = f"$RUN-LENGTH=150: $TRANSIENT-PERIOD=10: $OBS/RUN={self.pick('113')}:"
        self.text = "\n".join([*self._declarations(), "$BEGIN:", *cells, "$END:", control])

    def _time(self):
        return self.pick(["1", "1", "2", "3", "A(2)", "1+MOD(A(1),3)", "EX(2)", "NO(2,.3)"])

    def _branch(self, to, kind="", condition=""):
        actions = []
        if self.random.random() < self.stirs:
            actions.append(self.pick(["H=MOD(31*H+A(1),9973)", "H=MOD(7*H+A(1)+LEV(R1)+9,9973)",
                                      "H=MOD(5*H+A(1),9973),OPEN=MOD(H,3)"]))
        collected = self.pick(["", "", ";STAY"])
        return f"*B;{to}{kind};{condition};{','.join(actions)}%{collected}:"

    def _onward(self, i):
        return self.pick([f"C{later}" for later in CELLS if later > i] * 2 + ["TERM"])

    def _exits(self, i):
        one, other = self._onward(i), self.pick([self._onward(i), "BACK"])
        return self.pick([
            lambda: self._branch(one),
            lambda: self._branch(one),
            lambda: self._branch(one, "/P", ".8?") + self._branch(other, "/P", ".2?"),
            lambda: self._branch(one, "/1", "MOD(H+A(1),4)>0?") + self._branch(other, "/L")])()

    def _queue(self, name, fields=""):
        self.queues.append(name)
        return f"{name} *Q;{self.pick(['', '', '', '3'])}{fields}:"

    def _facility(self, i, rule="", fields=""):
        return (f"F{i} *F;{rule};{self._time()};{self.pick(['1', '1', '2', '3'])}{fields}: "
                + self._exits(i))

    def _claims(self, i):
        names = self.random.sample(RESOURCES, self.pick([1, 1, 2, 3]))
        for name in names:
            manner = self.pick(["", "(PR)"] if self.preempts else [""])
            self.users[name].append((i, f"F{i}{manner}"))
        return ";/r/" + ",".join(name + self.pick(["", "", "", "(2)", "(0)"]) for name in names)

    def _station(self, i):
        way_out = self.pick(["", self._branch(f"F{i}")])
        return f"{self._queue(f'C{i}')} {way_out}\n{self._facility(i)}"

    def _gate(self, i):
        condition = self.pick(["", "OPEN>0?", "OPEN>0?", "WAITED>=1?", "AGE>=2?", "LEV(R1)>0?",
                               f"LEN(C{i})<>2?"])
        if self.pick([True, False]):
            return f"{self._queue(f'C{i}')} {self._branch(self._onward(i), '/1', condition)}"
        return (f"{self._queue(f'C{i}')} {self._branch(f'F{i}', '/1', condition)}\n"
                + self._facility(i))

    def _fork(self, i):
        rule = self.pick(["ASM({},{})", "MAT({},{}/1)", "MAT({},{}/2)"])
        names = self.random.sample([f"U{i}", f"V{i}"], 2)
        lines = [f"C{i} *A: {self._branch(f'U{i}')}{self._branch(f'W{i}')}",
                 f"W{i} *A;{self.pick(['NIL', self._time()])}: {self._branch(f'V{i}')}",
                 self._queue(f"U{i}", self.pick(["", "", ";PATIENCE=4"])),
                 self._queue(f"V{i}"), self._facility(i, rule.format(*names))]
        if self.random.random() < .25:
            lines.append(f"X{i} *F;{rule.format(*names)};{self._time()}: {self._exits(i)}")
        self.random.shuffle(lines)
        return "\n".join(lines)

    def _rule(self, i):
        output = self.pick(["LBC", "ROT", "POR"])
        rule = self.pick(["POR", "ROT", "RAN", "HBC", "HFW"])
        gate = self.pick(["", self._branch(f"F{i}", "/1", "OPEN>0?")])
        return "\n".join([f"C{i} *A;;{output}(U{i},V{i}):", f"{self._queue(f'U{i}')} {gate}",
                          self._queue(f"V{i}"), self._facility(i, f"{rule}(V{i},U{i})")])

    def _claim(self, i):
        if self.pick([True, False]):
            return f"{self._queue(f'C{i}')}\n{self._facility(i, fields=self._claims(i))}"
        return (f"C{i} *A: {self._branch(f'F{i}')}\n"
                f"F{i} *F;;{self._time()};INF{self._claims(i)}: {self._exits(i)}")

    def _seize(self, i):
        name = self.pick(RESOURCES)
        return (f"{self._queue(f'C{i}', f';SEIZE={name}')}\n"
                + self._facility(i, fields=f";RELEASE={name}"))

    def _carry(self, i):
        """A unit is taken in one node, and given back by another or by a branch."""
        name = self.pick(RESOURCES)
        back = self.pick([f"G{i} *F;;1;INF;/r/{name}(0,0,1): {self._exits(i)}",
                          f"G{i} *A;1;/r/{name}: {self._exits(i)}",
                          f"G{i} *A;1: *B;{self._onward(i)};/r/{name}:"])
        return f"{self._queue(f'C{i}')}\nF{i} *F;;{self._time()};2;/r/{name}(1,0,0);*G{i}:\n{back}"

    def _bank(self, i):
        """Two stations, of which an attribute picks one, and its tool."""
        queue, facility = self.pick([("", ""), ("", ";/r/TOOL(A(2))"), ("", ";/r/TOOL(),R1"),
                                     (";SEIZE=TOOL(3-A(2))", ";RELEASE=TOOL(3-A(2))")])
        return (f"C{i} *A: {self._branch(f'L{i}(A(2))')}\n*PROC(1-2): L{i}() *Q{queue}:\n"
                f"M{i}() *F;;{self._time()};1{facility}: {self._exits(i)} *ENDPROC:")

    def _source(self, i):
        change = "OPEN=MOD(A(1),3)"
        single = [name for name in self.queues if name[0] == "C"]
        if single and self.random.random() < .25:
            queue = self.pick(single)
            change += "," + self.pick([f"DISCIPLINE({queue})={self.pick(['LIFO', 'RAN'])}",
                                       f"ACCUM({queue})=1+(A(1)>9)", "LEV(R1)=LEV(R1)+(A(1)=9)",
                                       "WHEN,A(1)=20,DO,RUN.LEN=CUR.TIME+5,ENDWHEN"])
        return (f"S{i} *S;{self.pick(['2', '3', '4', 'EX(3)'])};;-1: "
                f"*B;C{self.pick([0, 0, 1, 2])};;A(2)=1+MOD(A(1),2),{change}%:")

    def _onlookers(self):
        if not self.queues or self.random.random() < .7:
            return []
        queue = self.pick(self.queues)
        return [self.pick([f"EYE *S;WHEN=LEN({queue})>0: {self._branch('TERM')}",
                           f"EYE *Q;(9): {self._branch('TERM', '/1', f'LEN({queue})>0?')}"])]

    def _declarations(self):
        watched = "+".join(f"{self.pick(['LEN', 'COUNT'])}({name})"
                           for name in self.queues if self.random.random() < .3) or "OPEN"
        lines = ["$DIMENSION;A(2):",
                 f"$VARIABLES: ORDER;RUN.END;H: STAY;;AGE: SEEN;TIME.BASED;{watched}:"]
        # Under opposite rankings, two facilities could preempt each other for ever.
        ranking = self.random.sample(CELLS, len(CELLS))
        for name, users in self.users.items():
            ranked = [text for _, text in sorted(users, key=lambda user: ranking[user[0]])]
            groups = f"({'/'.join(ranked)})" if ranked and self.preempts else ""
            lines.append(f"$RESOURCES: {name};{self.pick([2, 2, 3])}{groups}:")
        return [*lines, "$RESOURCES: TOOL(1-2);1:"]
