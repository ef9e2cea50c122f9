"""A study's contours at every position, and how far its plans are from them."""

from functools import cached_property
from typing import NamedTuple

from graphic.board.formula import Formula
from plans.base.captions import to_peak, with_unit
from plans.base.deviation import ACCEPTED, deviation
from plans.base.files.table_writing import Cell, Rows
from plans.base.note.steps import with_units
from plans.base.plain_data import Json, pair, series, tidy
from plans.linkage.contours.chains import Chains
from plans.linkage.contours.closing import DeadPositionError
from plans.linkage.contours.vectors import Variable
from plans.linkage.contours.working import ContourWorking
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.notation import number, plain
from scales.wording import Message, message, refuse, words

_NOISE = 1e-7  # in SI units: what the ideal hand leaves of a zero


class Compared(NamedTuple):
    """One quantity by the contours and by its plan."""

    key: str
    exact: Formula
    by_plan: float
    percent: float
    against_peak: bool

    @property
    def cells(self) -> list[str]:
        """Its row under `comparison_header`."""
        values = (with_unit(value, "") for value in (self.exact.term.value, self.by_plan))
        delta = number(round(self.percent, 1)) + "*" * self.against_peak
        return [with_units(self.exact.symbol, self.exact.unit), *values, delta]


def comparison_header() -> list[str]:
    """Quantity, by the contours, by the plan, δ."""
    return [*map(words, ("plan.quantity", "contours.by_contours", "diagram.column_plan")), "δ, %"]


class Contours:
    """The second method, for one study."""

    def __init__(self, study: LinkageStudy) -> None:
        self.study, self.positions = study, list(dict.fromkeys(study.positions))
        self.chains = Chains(study.exact(self.positions[0]).layout)
        self._worked: dict[float, ContourWorking | None] = {}

    def _attempt(self, position: Position) -> ContourWorking | None:
        """None where the links do not reach, or their motion is not settled."""
        if position.phi not in self._worked:
            self._worked[position.phi] = None
            if self.study.problem.has_plans(position):
                try:
                    self._worked[position.phi] = ContourWorking(
                        self.chains, self.study.exact(position).layout
                    )
                except DeadPositionError:
                    return None
        return self._worked[position.phi]

    def at(self, position: Position) -> ContourWorking:
        """The working of a studied position."""
        if not (working := self._attempt(position)):
            raise refuse("contours.singular", position.words).within(file=self.study.task.file)
        return working

    @cached_property
    def cycle(self) -> dict[Position, ContourWorking | None]:
        """The working of each numbered position."""
        span = self.study.task.span
        return {position: self._attempt(position) for position in map(span.numbered, range(span.count))}

    def _by_plan(self, position: Position, key: str) -> float:
        kind, _, name = key.partition("_")
        plan = self.study.state(position).plan("velocity" if kind in ("v", "omega") else "acceleration")
        value = float(abs(plan.absolute(name)) if kind in ("v", "a") else plan.rates[int(name)])
        return value if abs(value) > _NOISE else 0.0

    def compared(self, position: Position) -> list[Compared]:
        """Near a quantity's zero, δ is taken against its peak over the numbered positions."""
        working, rows = self.at(position), []
        for key, exact in working.motion.items():
            peak = max(abs(own.motion[key].term.value) for own in (working, *self.cycle.values()) if own)
            by_plan = self._by_plan(position, key)
            percent, against_peak = deviation(by_plan, exact.term.value if peak > _NOISE else 0, peak)
            rows.append(Compared(key, exact, by_plan, float(percent), bool(against_peak)))
        return rows

    def verdict(self, position: Position) -> Message:
        """The largest δ, and whether it is accepted."""
        worst = max(self.compared(position), key=lambda row: row.percent)
        percent = round(worst.percent, 1)
        key = "contours.agree" if percent <= ACCEPTED else "contours.differ"
        return message(key, name=worst.exact.symbol, percent=percent, accepted=ACCEPTED)

    def with_results(self, results: Json) -> Json:
        """What `solve --json` prints, with each state's transfer functions."""
        states = zip(results["states"], self.study.positions)
        return results | {"states": [state | self.data(position) for state, position in states]}

    def data(self, position: Position) -> Json:
        """What a state of `solve --json` gains."""
        working, rows = self.at(position), self.compared(position)

        def rates(variable: Variable | None) -> Json:
            values = [working.at.values[variable, order] if variable else 0 for order in (1, 2)]
            return dict(zip(("first", "second"), map(tidy, values)))

        sliders = [own for own in (self.chains.given, *working.unknowns) if not own.is_angle]
        transfer = {
            "links": {str(k): rates(self.chains.angle_of(k)) for k in sorted(working.mechanism.order[1:])},
            "points": {
                name: dict(zip(("first", "second"), map(pair, own))) for name, own in working.points.items()
            },
            "sliders": {str(slider.link): rates(slider) for slider in sliders},
        }
        comparison = {
            row.key: {
                "value": tidy(row.exact.term.value),
                "plan": tidy(row.by_plan),
                "delta_percent": tidy(row.percent),
                "against_peak": row.against_peak,
            }
            for row in rows
        }
        return {
            "transfer": transfer,
            "contours": {
                "comparison": comparison,
                "delta_percent": tidy(max(row.percent for row in rows)),
                "dead_links": [variable.link for variable in working.dead],
            },
        }

    def _columns(self) -> list[tuple[str, str, list[float]]]:
        """Each variable and its derivatives over the cycle: symbol, unit, and values with NaN for none."""
        any_one = self.at(self.positions[0])
        wanted = [(self.chains.given, 0), *((own, order) for own in any_one.unknowns for order in range(3))]

        def value(working: ContourWorking | None, variable: Variable, order: int) -> float:
            found = working.at.values[variable, order] if working else float("nan")
            return round(found, 9) % 360 if variable.is_angle and not order else found

        return [
            (own.symbol(k), any_one.unit(own.is_angle, k), [value(w, own, k) for w in self.cycle.values()])
            for own, k in wanted
        ]

    def cycle_rows(self) -> list[list[str]]:
        """The transfer functions as a table, with the positions across."""
        header = [words("diagram.column_position"), *(position.name for position in self.cycle)]
        return [
            header,
            *([with_units(name, unit), *to_peak(values)] for name, unit, values in self._columns()),
        ]

    def tables(self) -> dict[str, Rows]:
        """The same for a CSV file, with the positions down. Derivatives are marked _first and _second."""
        columns = self._columns()
        names = [plain(name).replace("φ", "phi") for name, _, _ in columns]
        for prime, ending in (("′", "_first"), ("″", "_second")):
            names = [name.replace(prime, "") + ending * (prime in name) for name in names]
        rows: list[list[Cell]] = [
            [position.number, *series(values)]
            for position, *values in zip(self.cycle, *(values for _, _, values in columns))
        ]
        return {"transfer": [["position", *names], *rows]}
