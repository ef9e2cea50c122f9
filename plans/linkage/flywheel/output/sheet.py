"""The third sheet: the velocity plans, the graphs joined to Wittenbauer's diagram, ω, and the wheel.

Where the plans would not be legible beside the graphs, they go on to further sheets.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import takewhile
from typing import TypeVar

from graphic.drawing import blocks
from graphic.drawing.shapes import Figure
from graphic.paper.frame import title_box, usual_size, working_area
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.sheets import TIGHTER, Knob, KnobSettings, SheetContents, Together
from plans.linkage.flywheel.design import GRAPHS, PLANS, Design, plan_key
from plans.linkage.flywheel.output import columns, drawings, figures
from plans.linkage.flywheel.output.block import Block, narrowest
from plans.linkage.flywheel.output.plans import place_of
from plans.linkage.flywheel.output.seats import Seat, Seating, common_mu
from plans.linkage.study.study import LinkageStudy
from scales.paper import Size
from scales.wording import InputError, Message, message

Own = TypeVar("Own", bound=LinkageStudy)
_GRAPHS = (0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.35, 1.5, 1.7, 2.0, 2.4)  # against their size on A4
_PLANS = (0.8, 1.0, 1.2, 1.5, 2.0, 2.5)  # see `Seating.at`
_AMPLE, _KNOTTED = 1.2, 0.25  # below that size, no more than this share of the plans may need enlarged views
_CAPTION, _BAR = 17.0, 10.0  # mm of a sheet's height for a block's caption, and for the check bar
_TEXT, _TABLE = 130.0, 280.0  # mm


def _rooms(paper: str) -> tuple[Size, Size]:
    """For a block of plans: at the left of a sheet, and above its title block."""
    size = usual_size(paper)
    area = working_area(size)
    width, height = area.size[0], area.size[1] - _CAPTION
    return (width, height), (width, height - (title_box(size).top - area.bottom) - _BAR)


def _drawn(study: Own, seating: Seating, every: Sequence[Block]) -> tuple[Own, list[Drawing]]:
    """The study whose flywheel is read from these very plans, and a drawing for each block of them."""
    made, seats = seating.design.construction, [seat for block in every for seat in block.seats]
    by_place = {seat.stop.phi: seat.mu for seat in seats}
    places = (place_of(made, k) for k in range(len(made.stations)))
    own = {plan_key(k): by_place[place] for k, place in enumerate(places) if place in by_place}
    study = study.rescaled({PLANS: common_mu(seats), **own})
    design = Design(study)
    return study, [drawings.plans_together(design, partial(block.figure, seating)) for block in every]


def _joined(design: Design) -> Drawing:
    made = design.construction
    return replace(
        drawings.diagram_drawing(design),
        caption=message("flywheel.caption_joined"),
        scales=[made.axis.scale],
        figure=partial(figures.joined_figure, made),
    )


def _block(caption: Message, parts: list[Figure]) -> Drawing:
    def figure() -> Figure:
        whole, left = Figure(), 0.0
        for part in parts:
            whole.absorb(part, left)
            left += part.box().size[0] + 3
        return whole

    return Drawing("table", "", None, caption, [], [], [], figure, list)


def _others(design: Design) -> list[Drawing]:
    lines = [*drawings.worked_out(design.construction.work.board), *drawings.result_lines(design)]
    result = _block(
        message("flywheel.caption_result"),
        [
            blocks.paragraph(
                lines, _TEXT * min(1.3, max(0.7, design.room.size)), height=2.5 + 0.5 * (design.room.size > 1)
            )
        ],
    )
    wheel = [drawings.wheel_drawing(design, design.wheel)] if design.wheel else []
    return [_joined(design), result, drawings.speed_drawing(design), *wheel]


class FlywheelSheet(SheetContents[Own]):
    """Its knob is the size of the graphs, from the `least`. The block of `plans` stands before them."""

    def __init__(self, study: Own, plans: Sequence[Drawing] = (), least: float = 0) -> None:
        super().__init__(message("flywheel.sheet"), study, plans)
        reach = 110 if study.task.span.turns == 1 else 75  # twice the intervals deserve a longer axis
        sizes = [size for size in _GRAPHS if size >= min(least, _GRAPHS[-1])]
        self.knobs = {GRAPHS: Knob(sizes, [reach * size for size in sizes])}
        self.runs += [Together(1)] * 4
        self._sizes = cache(self._measure)

    def _measure(self, size: float) -> list[Size]:
        try:
            boxes = [drawing.figure().box() for drawing in self.drawings(self.study_at({GRAPHS: size}))]
        except InputError:  # too small for the ruler; drawing it will say so
            return [(1.0, 1.0)]
        return [box.grown(-TIGHTER).size for box in boxes]

    def sizes(self, settings: KnobSettings) -> list[Size]:
        return self._sizes(settings[GRAPHS])

    def study_at(self, settings: KnobSettings) -> Own:
        return self.study.rescaled(settings)

    def drawings(self, study: Own) -> list[Drawing]:
        return [*super().drawings(study), *_others(Design(study))]

    def spread(self, has_room: Callable[[SheetContents[Own]], bool]) -> list[SheetContents[Own]]:
        study, paper = self.study, self.study.options.paper
        if "length" not in study.task.scales and paper != "A4":
            # The plans take their directions from a position plan of the size that a sheet usually has.
            study = study.rescaled({"length": study.length_on("A3")})
        seating = Seating(Design(study), _rooms(paper)[1])
        return _on_one_sheet(study, seating, has_room) or _with_plans_apart(study, seating)

    def extras(self, study: Own) -> list[Drawing]:
        design = Design(study)
        made = design.construction
        own = [columns.moments(made)[-2], columns.works(made)[1], columns.energies(made)[0]]
        own += [columns.inertias(made)[0], columns.omegas(design.speed)[0]]
        tables = {"table": own, "readings": [*columns.projections(made), *columns.speeds(made)]}
        return [
            _block(message(f"flywheel.caption_{name}"), drawings.ruled(design, own, widest=_TABLE))
            for name, own in tables.items()
            if own
        ]


def _on_one_sheet(
    study: Own, seating: Seating, has_room: Callable[[SheetContents[Own]], bool]
) -> list[SheetContents[Own]]:
    """The largest plans that leave the graphs as large; no sheet if those would be knots, or do not fit."""
    room = _rooms(study.options.paper)[0]

    def sheet(size: float, every: Sequence[Block]) -> SheetContents[Own]:
        return FlywheelSheet(*_drawn(study, seating, every), least=max(1, size))

    def fits(size: float) -> bool:
        every = narrowest(seating.at(size), room)
        return len(every) == 1 and has_room(sheet(size, every))

    if not (size := max(takewhile(fits, _PLANS), default=0)):
        return []
    (block,) = narrowest(seating.at(size), room)
    taken = block.size[0], room[1]
    seats = seating.eased(block.seats, lambda own: len(narrowest(own, taken)) == 1)
    if size < _AMPLE and sum(seat.figure.views > 0 for seat in seats) > _KNOTTED * len(seats):
        return []
    eased = sheet(size, narrowest(seats, taken))
    return [eased if has_room(eased) else sheet(size, [block])]


def _with_plans_apart(study: Own, seating: Seating) -> list[SheetContents[Own]]:
    """The plans take as few further sheets as they can, and grow to fill those."""
    room = _rooms(study.options.paper)[1]
    fewest = len(narrowest(seating.at(_PLANS[0]), room))

    def fits(seats: list[Seat]) -> bool:
        return len(narrowest(seats, room)) <= fewest

    *_, largest = takewhile(fits, map(seating.at, _PLANS))
    every = [block._replace(size=room) for block in narrowest(seating.eased(largest, fits), room)]
    study, own = _drawn(study, seating, every)
    first, title = FlywheelSheet(study), message("flywheel.sheet_plans")
    first.remarks.append(message("flywheel.plans_apart", paper=study.options.paper, count=len(own)))
    return [first, *(SheetContents(title, study, [block], continues=True) for block in own)]
