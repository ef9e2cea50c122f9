"""The given data: the diagram, the assignment's numbers, what follows from them, and the assumptions."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from graphic.drawing.shapes import Figure
from plans.base.captions import sample_words, with_unit
from plans.base.note.document import Document
from plans.base.note.terms import formulas_of, leaves
from plans.linkage.note.data import Datum, data_of, lengths
from plans.linkage.note.naming import (
    drive_sense,
    marked,
    output_link,
    role,
    sentence_case,
    spelled,
    with_points,
)
from plans.linkage.note.schemes import whole_scheme
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.model import LinkageTask
from scales.notation import clean, indexed, number
from scales.wording import words

# The keys of the data that formulas take under their own symbols.
_IN_FORMULAS = ("mass", "weight", "inertia", "rpm", "omega", "speed")
_BESIDE_TABLE = 172.0  # mm of the first page that its headings and captions leave to the diagram and the rows
_ROW = 5.5  # mm
_LABELS = 8.0  # mm that labels add to the diagram's height


def _follows(task: LinkageTask, datum: Datum) -> bool:
    """Whether the file works a datum out from numbers that it describes."""
    described = {given.name for given in task.givens if given.meaning}
    here = (use for use in task.numbers.uses if {use.place, use.place.split("[")[0]} & set(datum.places))
    return bool(described) and any(
        not use.value.constant and use.value.shares.keys() <= described for use in here
    )


def _used(study: LinkageStudy) -> Iterator[Datum]:
    """Each length, mass and the like that a formula takes."""
    state, known = study.state(study.positions[0]), lengths(replace(study.task, links=study.mechanism.links))
    worked = [*formulas_of(state.velocities.board), *formulas_of(state.layout.board)[:1]]
    names = dict.fromkeys(leaf.symbol for formula in worked for leaf in leaves(formula.term))
    yield from (known[name] for name in names if name in known)
    yield from (datum for datum in data_of(study) if datum.places[0].split(".")[-1] in _IN_FORMULAS)


def _origin(task: LinkageTask, datum: Datum) -> list[str]:
    """How a datum comes of the given numbers, if it is a plain sum of their shares: 0.5·l_AB."""
    if datum.origin:
        return [datum.origin]
    givens = {given.name: given for given in task.givens if given.meaning}
    for use in task.numbers.uses:
        shares = use.value.shares
        if use.place in datum.places and shares and shares.keys() <= givens.keys():
            total = sum(share * givens[name].value for name, share in shares.items())
            if math.isclose(abs(total), datum.value, rel_tol=1e-6):
                parts = (
                    (share * math.copysign(1, total), givens[name].symbol) for name, share in shares.items()
                )
                text = "".join(f" {'+' if k > 0 else '−'} {_share(abs(k), name)}" for k, name in parts if k)
                return [text[3:] if text[1] == "+" else f"−{text[3:]}"]
    return []


def _share(share: float, name: str) -> str:
    if math.isclose(1 / share, round(1 / share)):
        return name if share == 1 else f"{name}/{round(1 / share)}"
    return f"{number(share)}·{name}"


def _table(study: LinkageStudy) -> tuple[list[list[str]], dict[tuple[str, ...], float]]:
    """The assignment's numbers, and those of the file that do not follow from them: rows, and values."""
    task, givens = study.task, [given for given in study.task.givens if given.meaning and not given.derived]
    stated = {spelled(given.symbol): given.value for given in givens}
    rows = [(with_points(task, clean(given.meaning)), given.symbol, given.written) for given in givens]
    for datum in (datum for datum in data_of(study) if not datum.origin):
        if not _follows(task, datum) and not math.isclose(stated.get(spelled(datum.symbol), 0), datum.value):
            name = marked(datum.symbol, "′") if spelled(datum.symbol) in stated else datum.symbol
            rows.append((datum.meaning, name, with_unit(datum.value, datum.unit)))
            stated[spelled(name)] = datum.value
    return [[sentence_case(meaning), *rest] for meaning, *rest in rows], stated


def _derived(note: Document, study: LinkageStudy, stated: Mapping[tuple[str, ...], float]) -> Iterator[str]:
    """What the formulas take that the table lacks. One that differs from the table's gets a prime."""
    every = lengths(study.task)
    for datum in _used(study):
        twins = [name for name, other in every.items() if set(other.places) == set(datum.places)]
        known = (
            name for name in (datum.symbol, *twins) if math.isclose(stated.get(spelled(name), 0), datum.value)
        )
        if name := next(known, None):
            note.names[datum.symbol] = name  # l_CB is the table's l_BC
            continue
        name = note.names[datum.symbol] = (
            marked(datum.symbol, "′") if spelled(datum.symbol) in stated else datum.symbol
        )
        yield "\u00a0=\u00a0".join([name, *_origin(study.task, datum), with_unit(datum.value, datum.unit)])


def _notation(note: Document, study: LinkageStudy, stated: Mapping[tuple[str, ...], float]) -> None:
    derived, links = list(_derived(note, study, stated)), study.task.moving
    driver, named = study.mechanism.input, {name for link in links for name in link.points}
    letters = [
        ("l", True),
        ("m", any(link.mass for link in links)),
        ("J", any(link.inertia for link in links)),
    ]
    meanings = "; ".join(words(f"note_given.means_{letter}") for letter, needed in letters if needed)
    note.text(
        words("note_given.notation", meanings=meanings),
        ""
        if driver.pin in named
        else words("note_given.own_pin", point=indexed(driver.pin), link=driver.link),
        words("note_given.derived", values="; ".join(derived)) if derived else "",
    )


def _assumption(task: LinkageTask, statement: str) -> str:
    """With the given names and the names of points set as symbols."""
    return with_points(task, task.with_symbols(clean(sample_words(statement))))


def given_data(note: Document, study: LinkageStudy) -> None:
    """The kinematic diagram and the table of data."""
    task, mechanism = study.task, study.mechanism
    note.subsection(words("note_given.title"))
    note.text(
        words("note_given.intro", figure=note.next_figure(), table=note.next_table()),
        words("note_given.drive", link=mechanism.input.link, sense=drive_sense(study)),
        output_link(study),
    )
    roles = [f"{n}\u00a0–\u00a0{role(study, n)}" for n in sorted(task.links)]
    rows, stated = _table(study)
    caption, room = words("note_given.scheme", links="; ".join(roles)), _BESIDE_TABLE - _ROW * (len(rows) + 1)
    scheme = whole_scheme(study, room)
    if first := Figure(scheme.shapes).box().size[1] + _LABELS <= room:
        note.figure(scheme, caption)
    header = [words("plan.quantity"), words("note.symbol"), words("plan.value")]
    note.table(words("note_given.title"), header, rows, prose=True)
    _notation(note, study, stated)
    if task.assumed:
        note.text(words("note_given.assumed"), *(_assumption(task, text) for text in task.assumed))
    if not first:  # before the table, it would push that off the page and leave a hole
        note.figure(scheme, caption)
