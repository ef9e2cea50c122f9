"""The overlaid position plan: every position, the extremes, the centres' paths and the stroke."""

import math
from functools import partial

import numpy as np

from graphic.board.formula import Term
from graphic.board.geometry import dot, many, rightward, stretches
from graphic.board.record import Polyline
from plans.linkage.kinematics.cycle import Cycle
from plans.linkage.kinematics.positions import UnassembledError
from plans.linkage.kit import LinkageKit
from plans.linkage.task.model import FRAME
from plans.linkage.task.span import Position
from scales.notation import FORWARD, RETURN, indexed, symbol
from scales.wording import message

MOST_DRAWN = 24  # of more positions, every second, third… is drawn
_PATH_POINTS = 180
_ASIDE = 11.5  # mm from the output's path to the stroke's dimension line: a slider and its letter fit between
_PAST_RAM = 6.5  # mm from a ram's axis to that line, which clears its bearings


class Overlay:
    """The position plan of the whole cycle: one position constructed in full, and the rest over it."""

    def __init__(self, cycle: Cycle, kit: LinkageKit, mu: float, bold: Position) -> None:
        self.cycle, self.bold, span = cycle, bold, cycle.span
        self.layout = cycle.layout(kit, mu, bold.phi)
        self.board = self.layout.board
        every = -(-span.positions // MOST_DRAWN)
        numbers = [*range(0, span.positions, every), *range(span.positions, span.count)]
        marks = {span.numbered(k).phi: str(k) for k in numbers}
        if (stations := cycle.stations) and stations.pitch < span.pitch:  # too few numbered ones are in reach
            marks |= list(zip(stations.phis.tolist(), stations.labels))[::every]
        self.extremes = cycle.extremes if cycle.covers_span and cycle.stroke > 0 else ()
        for phi in self.extremes:
            if abs(math.remainder(phi, span.pitch)) > 1e-4 * span.grain:
                marks[phi] = f"{int(phi * span.positions / span.period)}′"
            elif phi >= span.period:  # on a later lap
                marks[phi] = str(round(phi / span.pitch))
        self.others = cycle.layout(kit, mu, many(np.array(list(marks))))
        works = np.broadcast_to(cycle.in_sight(self.others), len(marks))
        self.marks = {k: name for k, name in enumerate(marks.values()) if works[k]}  # by place in `others`
        between = [name for name in self.marks.values() if name.endswith("′")]
        more = message("step.extremes", names=between) if between else ""
        self.step = self.board.tell("step.other_positions", count=span.positions, angle=span.pitch, more=more)
        cycle.mechanism.input.reword(self.board)
        self._paths(kit)
        if self.extremes:
            self._stroke(kit)

    def _paths(self, kit: LinkageKit) -> None:
        mechanism = self.cycle.mechanism
        centres = [link.centre for link in mechanism.task.moving if link.centre]
        names = [
            n for n in dict.fromkeys([mechanism.input.pin, mechanism.output, *centres]) if self._curved(n)
        ]
        count = _PATH_POINTS * self.cycle.course.laps + 1
        dense = self.cycle.layout(kit, self.layout.mu, many(np.linspace(0, self.cycle.period, count)))
        for name in names:
            path = np.broadcast_to(dense.points[name], count)
            pen = "axis" if name == mechanism.input.pin else "dashed"
            for points in stretches(path) if self._bounded(name) else ():
                self.board.draw(Polyline(tuple(points), pen))
        self.board.tell("step.paths", points=list(map(indexed, names)))

    def _curved(self, name: str) -> bool:
        mechanism = self.cycle.mechanism
        return not any(link == FRAME or mechanism.fixed_guide(link) for link in mechanism.carriers(name))

    def _bounded(self, name: str) -> bool:
        """Where two guides can turn parallel, a path beyond the input link runs off to infinity."""
        mechanism = self.cycle.mechanism
        return (
            self.cycle.covers_span
            or not self.others.openings
            or mechanism.input.link in mechanism.carriers(name)
        )

    def _aside(self, first: complex, second: complex, side: complex) -> float:
        """How far from the first extreme the stroke's dimension stands: clear of the path, and of a ram."""
        mechanism, aside = self.cycle.mechanism, _ASIDE + max(0, dot(second - first, side))
        for guide in filter(None, map(mechanism.fixed_guide, mechanism.carriers(mechanism.output))):
            ram = dot(guide.through / self.layout.mu - first, side)
            if abs(ram - aside) < _PAST_RAM:
                return ram + _PAST_RAM
        return aside

    def _stroke(self, kit: LinkageKit) -> None:
        """H between the extremes, and K = φ_w / φ_i."""
        cycle, board, displacement = self.cycle, self.board, self.cycle.displacement
        try:
            stroke = cycle.drawn_stroke(partial(cycle.layout, kit, self.layout.mu))
        except UnassembledError:
            return
        first, second = stroke.first.points[displacement.point], stroke.last.points[displacement.point]
        if displacement.way == "arc":
            mm = Term(kit.hand.read(float(stroke.mm)), "H")
        else:
            along = rightward(displacement.direction)
            start = first + 1j * along * self._aside(first, second, 1j * along)
            end = start + along * dot(second - first, along)
            for point, foot in ((first, start), (second, end)):
                board.draw(Polyline((point, foot + 1j * along), "fine"))
            mm = board.gauge("H", start, end)
        board.value_of("stroke", symbol("s", "max"), mm)
        if not cycle.has_time_ratio:
            board.tell("assembly.step_stroke", point=indexed(displacement.point), mm=mm.value)
            cycle.mechanism.input.reword(board)
            return
        angles = (
            Term(cycle.working_angle, symbol("φ", FORWARD)),
            Term(cycle.output_period - cycle.working_angle, symbol("φ", RETURN)),
        )
        board.compute("time_ratio", "K", angles[0] / angles[1], "")
        board.tell(
            "step.stroke",
            point=indexed(displacement.point),
            mm=mm.value,
            first=angles[0].value,
            second=angles[1].value,
        )
