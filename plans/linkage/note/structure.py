"""Structural analysis: the pairs, the mobility, the groups and the class."""

from graphic.board.formula import Formula
from plans.base.note.document import Document
from plans.base.note.equations import Words, joined
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.kinematics.pairs import Hinge, Slide
from plans.linkage.note.naming import pair_of
from plans.linkage.note.schemes import parts_scheme
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.model import FRAME
from scales.notation import indexed, symbol
from scales.wording import words


def _place(pair: Slide, mechanism: Mechanism) -> str:
    if pair.guide.link == FRAME:
        return words("note_given.guide", link=pair.slider)
    if pair == mechanism.input.pair:
        return words("travel.barrel")
    key = "slot_of_input" if pair.guide.link == mechanism.input.link else "slot"
    return words(f"note_given.{key}", link=pair.guide.link)


def _mobility(note: Document, mechanism: Mechanism) -> None:
    hinges = [
        f"{pair_of(p.links)}\u00a0({indexed(p.point)})" for p in mechanism.pairs if isinstance(p, Hinge)
    ]
    slides = [
        f"{pair_of(p.links)}\u00a0({_place(p, mechanism)})"
        for p in mechanism.pairs
        if not isinstance(p, Hinge)
    ]
    note.text(
        words("note_given.revolute", pairs=hinges),
        words("note_given.sliding", pairs=slides) if slides else "",
        words("note_given.chebyshev"),
    )
    note.formulas([Formula("W", mechanism.mobility.term, "")])
    note.where(
        words("note_given.means_n"),
        words("note_given.means_lower", name=symbol("p", 5)),
        words("note_given.means_higher", name=symbol("p", 4)),
    )


def structural_analysis(note: Document, study: LinkageStudy) -> None:
    """The pairs, the mobility, each group, and the mechanism's class."""
    mechanism = study.mechanism
    note.subsection(words("note_given.structure"))
    _mobility(note, mechanism)
    groups = [
        words("note_given.dyad", links=pair_of(group.links), kind=group.number)
        for group in mechanism.groups
        if group.rank == 2
    ]
    triads = [
        (group.links[0], *(own for own in group.members.split(",") if own != str(group.links[0])))
        for group in mechanism.groups
        if group.rank == 3
    ]
    note.text(
        words("note_given.primary", link=mechanism.input.link, figure=note.next_figure()),
        words("note_given.attached", groups=groups) if groups else "",
        *(words("triad.in_note", base=base, leashes=leashes) for base, *leashes in triads),
        words("note_given.formula", rank="I" * mechanism.rank),
    )
    parts = mechanism.formula.replace(",", "; ").split(" -> ")
    note.display(joined(((Words(part),) for part in parts), "→"))
    note.figure(parts_scheme(study, parts), words("note_given.parts"))
