"""The third sheet: the velocity plans, the graphs joined to Wittenbauer's diagram, ω, and the wheel."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import TypeVar

from graphic.drawing import blocks
from graphic.drawing.shapes import Figure
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.sheets import TIGHTER, Knob, KnobSettings, SheetContents, Together
from plans.linkage.flywheel.design import GRAPHS, PLANS, Design
from plans.linkage.flywheel.output import columns, drawings, figures
from plans.linkage.flywheel.output.block import Seat, block_of, is_labelled, seated
from plans.linkage.study.study import LinkageStudy
from scales.paper import PAPER_SIZES, Size
from scales.wording import InputError, Message, message

Own = TypeVar("Own", bound=LinkageStudy)
_GRAPHS = (0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.35, 1.5, 1.7, 2.0, 2.4)  # against their size on A4
_PLANS = (0.45, 0.6, 0.8, 1.0, 1.2, 1.4, 1.6, 1.8, 2.0)
_SPARE = 44.5  # mm of the sheet's shorter side that the block of plans leaves, for the frame and its caption
_TEXT, _TABLE = 130.0, 280.0  # mm


def _seats(design: Design) -> list[Seat]:
    return seated(design.construction, min(PAPER_SIZES[design.study.options.paper]) - _SPARE)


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
    """Two knobs: the size of the graphs, and that of the velocity plans."""

    def __init__(self, study: Own) -> None:
        # The plans take their directions from a position plan of the size that a sheet usually has.
        fixed = "length" in study.task.scales or study.options.paper == "A4"
        super().__init__(
            message("flywheel.sheet"), study if fixed else study.rescaled({"length": study.length_on("A3")})
        )
        reach = 110 if study.task.span.turns == 1 else 75  # twice the intervals deserve a longer axis
        self.knobs = {
            GRAPHS: Knob(_GRAPHS, [reach * size for size in _GRAPHS]),
            PLANS: Knob(_PLANS, [95 * size for size in _PLANS]),
        }
        self.runs = [Together(1)] * 5
        self._sizes = cache(self._measure)

    def _measure(self, knob: str, size: float) -> list[Size]:
        design = Design(self.study.rescaled({GRAPHS: 1.0, PLANS: 1.0, knob: size}))
        try:
            boxes = (
                [block_of(_seats(design))] if knob == PLANS else [d.figure().box() for d in _others(design)]
            )
        except InputError:  # too small for the ruler; drawing it will say so
            return [(1.0, 1.0)]
        return [box.grown(-TIGHTER).size for box in boxes]

    def sizes(self, settings: KnobSettings) -> list[Size]:
        return [*self._sizes(PLANS, settings[PLANS]), *self._sizes(GRAPHS, settings[GRAPHS])]

    def study_at(self, settings: KnobSettings) -> Own:
        return self.study.rescaled(settings)

    def drawings(self, study: Own) -> list[Drawing]:
        design = Design(study)
        return [drawings.plans_together(design, _seats(design)), *_others(design)]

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

    def advice(self, drawn: Own, on_sheet: Callable[[Own], Own | None]) -> list[Message]:
        bare = not is_labelled(Design(drawn).room)
        return [message("flywheel.bare_plans", paper=drawn.options.paper)] if bare else []
