"""How a student's section is marked, and the slips that are looked for in it."""

from plans.base.case import Case
from plans.base.protocol.board_scheme import BoardMaker, BoardScheme
from plans.base.protocol.glossary import Glossary, bare
from plans.base.protocol.items import Item, Replay
from plans.base.protocol.marking import BaseSegment, MarkedScale, Plan
from plans.base.protocol.study import Study
from plans.statics.profile.shapes import Profile
from plans.statics.section.centroid import PLAN
from scales.wording import message

_SPELLINGS = "section, centroid, inertia, сечение, центр тяжести, моменты инерции, переріз, центр ваги"
_OTHER_NAMES = {"iu": "I_max", "iv": "I_min", "iρ": "I_p", "wρ": "W_p", "alpha0": "alpha"}


class _SectionGlossary(Glossary):
    """Also knows J for I, and the principal moments by their axes."""

    def quantity(self, typed: str) -> Item | None:
        name = bare(typed)
        name = "i" + name[1:] if name.startswith("j") else name
        return super().quantity(_OTHER_NAMES.get(name, name))


class SectionScheme(BoardScheme):
    """All readings belong to one plan, which has scales of length, of area and of Mohr's circle."""

    scale_indices = ("l", "a", "j")

    def __init__(self, study: Study, profile: Profile, boards: BoardMaker) -> None:
        rows = {"mu_l": "length", "mu_A": "area", "mu_J": "inertia"}
        names = message("section.plan"), message("section.of_plan"), message("section.checked")
        scales = {key: MarkedScale(unit, PLAN) for key, unit in zip(rows.values(), ("length", "mm2", "mm4"))}
        slips = ["hole-added"] * any(part.hole for part in profile.parts)
        slips += ["parallel-axis-forgotten"] * (not (profile.is_lined_up(1) and profile.is_lined_up(1j)))
        slips += ["sides-swapped"] * any(part.kind == "rectangle" for part in profile.parts)
        super().__init__(study, [Plan(PLAN, *names, _SPELLINGS, rows)], boards, "section", slips, scales)

    def scale_named(self, plan: Plan, index: str) -> str | None:
        return super().scale_named(plan, "j" if index == "i" else index)

    def base(self, case: Case, scale: str, ideal: Replay) -> BaseSegment:
        """The longest segment at that scale. Only an area's is beyond the reach of the slips."""
        board = ideal.board("length-distances" if scale == "length" else scale)
        longest = max(board.segments.values(), key=lambda segment: segment.mm, default=None)
        if not longest:  # a section that needs no force polygon
            return BaseSegment(0.0, "", False)
        return BaseSegment(longest.mm * board.mu.value, longest.name, scale == "area")

    def glossary(self, case: Case, plan: str, ideal: Replay) -> Glossary:
        return _SectionGlossary(plan, super().glossary(case, plan, ideal).recorded)

    def overlay_name(self, item: Item) -> str | None:
        return {"area": "force-polygon", "inertia": "mohr-circle"}.get(item.board)
