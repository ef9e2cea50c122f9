"""Structural analysis: the pairs, the mobility, the groups and the class."""

from graphic.board.formula import Formula
from plans.base.note.document import Document
from plans.base.note.equations import Words, joined
from plans.linkage.kinematics.mechanism import Mechanism
from plans.linkage.kinematics.pairs import Hinge, Pair
from plans.linkage.note.schemes import crank_scheme, group_scheme
from plans.linkage.study.study import LinkageStudy
from scales.notation import indexed, symbol
from scales.wording import words


def _pair(pair: Pair) -> list[str]:
    links = "–".join(map(str, sorted(pair.links)))
    if isinstance(pair, Hinge):
        return [links, words("note.pair_hinge", point=indexed(pair.point)), words("note.revolute"), "5"]
    return [links, words("note.pair_guide", link=pair.slider), words("note.sliding"), "5"]


def _mobility(note: Document, mechanism: Mechanism) -> None:
    note.text(words("note.chebyshev"))
    note.formulas([Formula("W", mechanism.mobility.term, "")])
    note.where(
        words("note.means_n"),
        words("note.means_lower", name=symbol("p", 5)),
        words("note.means_higher", name=symbol("p", 4)),
    )
    note.text(words("note.one_input", link=mechanism.input.link))


def structural_analysis(note: Document, study: LinkageStudy) -> None:
    """The pairs, the mobility, each group, and the mechanism's class."""
    mechanism = study.mechanism
    note.subsection(words("note.mobility"))
    note.text(words("note.pairs", table=note.next_table()))
    header = [words(f"note.column_{key}") for key in ("links", "place", "kind", "class")]
    note.table(words("note.pairs_title"), header, map(_pair, mechanism.pairs))
    _mobility(note, mechanism)
    note.subsection(words("note.groups"))
    note.text(
        words("note.primary", link=mechanism.input.link, figure=note.next_figure()),
        words("note.attached") if mechanism.groups else "",
    )
    note.figure(crank_scheme(study), words("note.primary_caption"))
    for dyad in mechanism.groups:
        first, second = sorted(dyad.links)
        kind = dyad.number
        pairs = words(f"note.dyad_{kind}")
        note.text(
            words("note.dyad", first=first, second=second, kind=kind, pairs=pairs, figure=note.next_figure())
        )
        note.figure(group_scheme(study, dyad), words("note.dyad_caption", links=dyad.name, kind=kind))
    note.text(words("note.structure_formula"))
    note.display(joined(((Words(part.replace(",", "; ")),) for part in mechanism.formula.split(" -> ")), "→"))
    note.text(words("note.rank_groups" if mechanism.groups else "note.rank_primary"))
