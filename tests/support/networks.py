"""Random networks, full of ties, that use most of the language. A seed fixes each.

A network is three sources and three stages. A stage is a queue Q, perhaps a partner queue P, a
facility F and a delay D. Every way round takes time, so that the clock always advances.
"""
import random
from dataclasses import dataclass, field

FEATURES = ("resources", "preemption", "switches", "assembling", "matching", "accumulating",
            "patience", "disciplines", "selection", "conditions", "manipulation", "resizing")
STAGES = range(3)


@dataclass
class Stage:
    capacities: "dict[str, int | None]"  # of its queues
    servers: int
    joins: str  # ASM, MAT or nothing
    group: int  # how many leave Q as one
    needs: "dict[str, int]" = field(default_factory=dict)  # units of each resource


class Network:
    """`drains`: the sources stop, nothing goes back, and the run ends when all is done.

    `audits`: the model keeps its own books, as RUN.END variables. INTO_N counts what branches and
    assignments put into node N, and OUT_N what assignments took out. STAY_N sums the times in a
    delay. HELD_N and FREE_R follow a facility's length and a resource's level.
    """

    def __init__(self, seed: int, drains: bool = False, audits: bool = False):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.drains, self.audits = drains, audits
        # Plain networks take the most shortcuts, so they must be common.
        share = self.pick([0, 0.1, 0.2, 0.4, 0.7])
        self.features = {name for name in FEATURES if self.random.random() < share}
        uses_resources = self.features & {"resources", "preemption"}
        self.levels = {name: self.pick([2, 3]) for name in ("R", "T") if uses_resources}
        self.has_transits = self.pick([True, False])
        self.stages = [self._stage(i) for i in STAGES]
        self.nodes = [name for i in STAGES
                      for name in (*self.stages[i].capacities, f"F{i}", f"D{i}")]
        body = [self._source(i) for i in STAGES] + [self._stage_text(i) for i in STAGES]
        if "switches" in self.features:
            # It ends with the switch on.
            body.append("CLOCK *S;3;/L/20: *B;TERM;;IF,GATE=ON,THEN,GATE=OFF,ELSE,GATE=ON,ENDIF%:")
        control = "" if drains else "$RUN-LENGTH=200:" + ("" if audits else " $TRANSIENT-PERIOD=20:")
        self.text = "\n".join([*self._declarations(), "$BEGIN:", *body, "$END:", control, ""])

    def _sometimes(self, feature: str) -> bool:
        return feature in self.features and self.random.random() < 0.6

    def _time(self) -> str:
        return self.pick(["1", "2", "3", "EX(2)", "UN(0,3)", "1+MIN(LEN(Q1),3)"])

    def _stage(self, i: int) -> Stage:
        joins = "ASM" if self._sometimes("assembling") else "MAT" if self._sometimes("matching") else ""
        group = 2 if not joins and self._sometimes("accumulating") else 1
        may_be_zero = not joins and group == 1 and "switches" not in self.features
        queues = [f"Q{i}", f"P{i}"] if joins or self._sometimes("selection") else [f"Q{i}"]
        sizes = [None, None, 2, 0 if may_be_zero and len(queues) == 1 else 4]
        stage = Stage({name: self.pick(sizes) for name in queues}, self.pick([1, 1, 2]), joins, group)
        stage.needs = {name: units for name in self.levels if (units := self.pick([0, 1, 1, 2]))}
        return stage

    def _declarations(self) -> "list[str]":
        watched = self.pick(["H", "LEN(Q0)+LEN(F2)"])
        lines = ["$DIMENSION;A(3):", f"$VARIABLES: V;;A(1): W;TIME.BASED;{watched}: ORDER;RUN.END;H:"]
        if self.audits:
            lines += [f"{book}_{node};RUN.END;{book}#{node}:"
                      for node in self.nodes for book in ("INTO", "OUT", "STAY")]
            lines += [f"HELD_F{i};TIME.BASED;LEN(F{i}):" for i in STAGES]
            lines += [f"FREE_{name};TIME.BASED;LEV({name}):" for name in self.levels]
        if "switches" in self.features:
            lines.append("$SWITCHES: GATE;ON:")
        # Under opposite rankings, two facilities could preempt each other for ever.
        ranking = self.random.sample(STAGES, len(STAGES))
        for name, level in self.levels.items():
            users = [f"F{i}" + ("(PR)" if self._sometimes("preemption") else "")
                     for i in ranking if name in self.stages[i].needs]
            groups = f"({self.pick('//,').join(users)})" if users else ""
            lines.append(f"$RESOURCES: {name};{level}{groups}{self.pick(['', '', ';STRICT'])}:")
        return lines

    def _places(self, first_stage: int, kinds: str = "QPFD") -> "list[str]":
        first = first_stage if self.drains else 0
        return ["TERM"] + [
            name for name in self.nodes for _ in range(2 if name[0] in "QP" else 1)
            if name[0] in kinds and int(name[1]) >= first
            and not (name[0] == "F" and self.stages[int(name[1])].joins)]

    def _audited(self, action: str, *nodes: str) -> str:
        """The action, and the entries in the books for what it adds to the nodes or takes."""
        if not self.audits:
            return action
        return ";".join([*(f"B#{n}=LEN({n})" for n in nodes), action,
                         *(f"INTO#{n}=INTO#{n}+MAX(0,LEN({n})-B#{n});"
                           f"OUT#{n}=OUT#{n}+MAX(0,B#{n}-LEN({n}))" for n in nodes)])

    def _manipulation(self) -> str:
        one, other = self.random.sample([name for name in self.nodes if name[0] in "QP"], 2)
        facility = f"F{self.pick(STAGES)}"
        return self.pick([
            self._audited(f"{self.pick(['1', '2', 'LAST', 'INS'])}({one})=TRANS", one),
            self._audited(f"LAST({one})={self.pick(['1', 'LAST', 'ALL'])}({other})", one, other),
            self._audited(f"LAST({facility})=1({one})", facility, one),
            self._audited(f"1({one})=1({facility})", one, facility),
            self._audited(f"{self.pick(['1', 'LAST', 'ALL'])}({one})=DEL", one),
            self._audited(f"1({facility})=DEL", facility),
            f"1({one})=LAST({one})", f"SWAP=(1({one}),LAST({other}))", f"1({facility})=REL",
            f"2({one})=REP"])

    def _action(self, is_source: bool) -> str:
        # Only sources manipulate, so that no copy or release feeds on itself.
        if is_source and self._sometimes("manipulation"):
            return self._manipulation()
        if self._sometimes("resizing"):
            return self.pick(["SERVERS(F1)=MOD(A(1),3)", "CAP(Q2)=1+MOD(A(1),3)"])
        return self.pick(["", "", "", "H=MOD(31*H+A(1),9973)"])

    def _branch(self, origin: str, place: str, kind: str = "", condition: str = "") -> str:
        actions = [self._action(origin[0] == "S")]
        if origin[0] == "S" and self.features & {"matching", "disciplines"}:
            actions.insert(0, "A(2)=MOD(A(1),3)")
        if self.audits and origin[0] == "D":
            actions.insert(0, f"STAY#{origin}=STAY#{origin}+TRANSIT(3)")
        if self.audits and place != "TERM":
            actions.append(f"INTO#{place}=INTO#{place}+1;A(3)=CUR.TIME")
        collected = self.pick(["", ";V"])
        return f"*B;{place}{kind};{condition};{';'.join(filter(None, actions))}%{collected}:"

    def _exits(self, origin: str, places: "list[str]") -> "tuple[str, str]":
        """The output rule, and branches of which at most one is taken."""
        one, other = self.pick(places), self.pick(places)
        if self._sometimes("selection") and one != other and "TERM" not in (one, other):
            rule = self.pick(["POR", "ROT", "RAN", "HBC", "LBC", "HIC", "LIC"])
            return rule, self._branch(origin, one, "/S") + self._branch(origin, other, "/S")
        if self._sometimes("conditions"):
            return "", (self._branch(origin, one, "/1", self.pick(["LEN(Q0)<2?", "MOD(A(1),2)=0?"]))
                        + self._branch(origin, other, self.pick(["/1", "/E", "/L"])))
        if self.pick([True, False]):
            return "", self._branch(origin, one)
        return "", self._branch(origin, one, "/P", ".3?") + self._branch(origin, other, "/P", ".7?")

    def _source(self, i: int) -> str:
        rule, branches = self._exits(f"S{i}", self._places(0))
        return f"S{i} *S;{self._time()};;-1;{rule}{';/L/30' if self.drains else ''}: {branches}"

    def _queue(self, name: str, stage: Stage) -> str:
        capacity = stage.capacities[name]
        fields = ["" if capacity is None else str(capacity), "", ""]
        if stage.group > 1 and name[0] == "Q":
            fields[1] = f"{stage.group}({self.pick(['FIRST', 'LAST', 'HI(1)'])})"
        if self._sometimes("disciplines"):
            fields[2] = self.pick(["LIFO", "RAN", "HI(2)", "LO(2)"])
        if self._sometimes("patience"):
            fields.append(f"PATIENCE={self._time()}")
        is_gated = not stage.joins and self._sometimes("switches")
        return f"{name} *Q;{';'.join(fields)}:" + (f" *B;F{name[1]};GATE=ON?:" if is_gated else "")

    def _input_rule(self, stage: Stage) -> str:
        queues = ",".join(stage.capacities)
        if stage.joins:
            return f"{stage.joins}({queues}{'/2' if stage.joins == 'MAT' else ''})"
        rules = ["POR", "ROT", "RAN", "HBC", "LBC", "HFW", "LFW"]
        return f"{self.pick(rules)}({queues})" if len(stage.capacities) > 1 else ""

    def _request(self, name: str, units: int) -> str:
        there, back = (self.pick("012") if self.has_transits else "0" for _ in range(2))
        return f"{name}({units},{there},{units},{back})"

    def _stage_text(self, i: int) -> str:
        stage = self.stages[i]
        lines = [self._queue(name, stage) for name in stage.capacities]
        requests = ",".join(self._request(*need) for need in stage.needs.items())
        rule, branches = self._exits(f"F{i}", self._places(i + 1) + [f"D{i}"])
        lines.append(f"F{i} *F;{self._input_rule(stage)};{self._time()};{stage.servers};{rule};"
                     f"{requests}: {branches}")
        rule, branches = self._exits(f"D{i}", self._places(i + 1, "QPF"))
        lines.append(f"D{i} *A;{self.pick(['NIL', self._time()])};{rule}: {branches}")
        return "\n".join(lines)
