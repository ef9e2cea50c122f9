"""The mechanism and its two plans at any crank angle, each in one box and at one scale through the turn."""

import numpy as np

from graphic.board.geometry import many
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Box, Figure, box_around
from graphic.paper.page import Page
from graphic.paper.screen import fit_to_screen
from plans.base.captions import worked
from plans.linkage.cycle.state import exact_state
from plans.linkage.figures.mechanism import Scheme
from plans.linkage.figures.vectors import plan_figure
from plans.linkage.kinematics.assembly import assembled
from plans.linkage.study.scales import Part
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.paper import Size
from scales.series import round_up
from scales.wording import words

_PLANS = ("velocity", "acceleration")
_LABELLED = 35.0  # mm: a shorter vector goes without its label, which would only flicker
_SPAN = 150.0  # mm that a picture may take over the whole turn
_MARGIN = 16.0
_FARTHEST = 8  # base segments from the pole; near the end of its reach a plan grows without bound


def _uncrowded(figure: Figure) -> Figure:
    """With the names of its points and of its long vectors alone."""
    figure.pending_labels = [
        w for w in figure.pending_labels if (w.height > 3 if w.to is None else abs(w.to - w.at) > _LABELLED)
    ]
    return figure


class Animation:
    """The pictures of a turning mechanism: one box and one scale serve each of them all through the turn."""

    def __init__(self, study: LinkageStudy) -> None:
        self.study, turn = study, study.outline.turn
        drawn = np.flatnonzero(assembled(turn)).tolist()
        order = study.mechanism.order
        box = box_around(point for k in drawn for point in Scheme(study.outline, turn, k).corners(order))
        self.scales = {"length": round_up(max(box.size) / _SPAN)}
        self.boxes = {"length": box}
        state = exact_state(
            study.cycle, many(np.append(study.task.span.scattered(), [p.phi for p in study.positions]))
        )
        for kind in _PLANS:
            cloud = np.concatenate([np.ravel(point) for point in state.plan(kind).board.points.values()])
            near = abs(cloud) <= (
                np.inf if study.cycle.covers_span else _FARTHEST * study.base(kind)[0].value
            )
            self.boxes[kind] = box_around(cloud[near & np.isfinite(cloud)].tolist())
            self.scales[kind] = round_up(max(*self.boxes[kind].size, study.base(kind)[0].value) / _SPAN)

    def _page(self, figure: Figure, kind: str, room: Size | None, title: str, scale: str = "") -> Page:
        box = Box(*(side / self.scales[kind] for side in self.boxes[kind])).grown(_MARGIN)
        page = fit_to_screen(figure, title, room, box)
        lettered, offset = page.parts[0]
        write(lettered, scale, 2 + 2j - offset, 3)
        return page

    def pages(self, position: Position, room: Size | None = None) -> dict[str, Page]:
        # The plans are read off the task's own position plan, which is larger than the picture of it.
        """The mechanism and its velocity and acceleration plans at one position."""
        study = self.study.narrowed(
            Part([position]),
            {kind: self.scales[kind] for kind in _PLANS} | {"length": self.study.mu("length")},
        )
        state, order = study.state(position), study.mechanism.order
        scheme, figure = (
            Scheme(
                study.outline.with_special_points(),
                state.layout,
                zoom=state.layout.mu / self.scales["length"],
                size=0.8,
            ),
            Figure(),
        )
        scheme.frame(figure)
        scheme.links(figure, order[1:])
        scheme.letter(figure, order, 3.5)
        scheme.turning(figure, state.velocities)
        pages = {
            "mechanism": self._page(figure, "length", room, words("sheet.mechanism", position=position.words))
        }
        for kind in _PLANS:
            title = words(f"plan.{kind}", position=position.words)
            pages[kind] = self._page(
                _uncrowded(plan_figure(state.plan(kind))),
                kind,
                room,
                title,
                worked(study.scale(kind).formula),
            )
        return pages
