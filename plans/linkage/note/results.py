"""Zhukovsky's lever, and the results of the force analysis."""

from collections.abc import Iterator

from graphic.board.formula import Term
from plans.base.captions import own_scale, with_unit
from plans.base.deviation import ACCEPTED, NEAR_ZERO
from plans.base.note.document import Document
from plans.base.note.equations import Fraction, Name, Number, Sign, Words, joined
from plans.base.note.steps import told, with_units
from plans.base.note.terms import restated, settled
from plans.base.protocol.telling import illustrate
from plans.linkage.cycle.moments import CycleMoments
from plans.linkage.cycle.state import State
from plans.linkage.drawings import forces as drawn
from plans.linkage.note.moment_sums import moment_sum, tell_sum
from plans.linkage.note.naming import marked, spelled
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.notation import BALANCING, indexed, number, symbol
from scales.wording import words

_MOMENT, _FORCE = symbol("M", BALANCING), symbol("F", BALANCING)
_BY_LEVER = {name: symbol(name[0], BALANCING, "*") for name in (_MOMENT, _FORCE)}


def _digits(high: float, low: float, base: float, delta: float) -> int:
    """The fewest digits of two values that nearly cancel from which a reader gets the printed δ."""

    def gives(digits: int) -> bool:
        a, b = (float(number(value, digits).replace(",", ".")) for value in (high, low))
        return round(100 * (a - b) / base, 1) == round(delta, 1)

    return next(filter(gives, (4, 5)), 6)


def _discrepancy(note: Document, study: LinkageStudy, position: Position) -> None:
    """δ as the sheet prints it; one that is taken against the peak is also given in the usual way."""
    state, (delta, against_peak) = study.loaded_state(position), study.disagreement(position)
    plans, lever = state.statics.balancing.moment.value, state.lever.moment.value
    peak = study.moments.peak if study.moments else 0.0
    name = study.mechanism.input.effort_symbol
    base = Term(peak, symbol(name[0], "max")) if against_peak else Term(abs(plans), f"|{name}|")
    if base.value > 1e-9:
        high, low = sorted((plans, lever) if plans + lever > 0 else (-plans, -lever), reverse=True)
        digits = _digits(high, low, base.value, delta)
        top = Number(number(high, digits)), Sign("−" if low >= 0 else "+"), Number(number(abs(low), digits))
        letters = Words("|"), Name(_BY_LEVER[name]), Sign("−"), Name(name), Words("|")
        chain = (
            (Name(note.name("δ")),),
            (Fraction(letters, (Name(base.symbol),)), Sign("·"), Number("100")),
            (Fraction(top, (Number(number(base.value)),)), Sign("·"), Number("100")),
        )
        note.add(words("note_forces.discrepancy"))
        note.display((*joined(chain, "="), Sign("≈"), Number(number(round(delta, 1))), Words("\u00a0%")))
        if against_peak:
            note.where(
                words("note_forces.means_peak", name=base.symbol, moment=_MOMENT, share=100 * NEAR_ZERO)
            )
    note.add(words("note_forces.agrees" if delta <= ACCEPTED else "note_forces.misses", accepted=ACCEPTED))
    if against_peak and abs(plans) > 1e-9 and (own := round(100 * abs(lever / plans - 1), 1)):
        note.add(words("note_forces.against_itself", name=name, percent=own))


def tell_lever(note: Document, study: LinkageStudy, position: Position) -> None:
    """The balancing force by the lever, against that by the force plans."""
    state = study.loaded_state(position)
    board, driver = state.lever.board, study.mechanism.input
    turned, loaded, balanced = board.steps
    names = _BY_LEVER | {
        indexed(name): marked(indexed(name), "*") for name in board.segments if name not in board.names
    }
    note.subsection(words("note_forces.lever"))
    note.text(told(turned), words("note_forces.lever_intro", scale=note.inline(own_scale(board))))
    note.add(words("note_forces.lever_loads"))
    others = [
        formula.symbol for formula in loaded.formulas if not spelled(formula.symbol)[-1].startswith("M")
    ]
    note.work(words("note_forces.couples", name=[symbol("F", "M"), *others]), loaded.formulas)
    if note.options.full:
        illustrate(note, drawn.lever(study, position))
    force, *moments = balanced.formulas
    lead = words("note_forces.lever_sum", name=_BY_LEVER[_FORCE], point=indexed(driver.pin))
    tell_sum(note, lead, moment_sum(state.velocities.pole_shown, force, note.names | names))
    note.add(words("note_forces.reversed") if force.term.value < 0 else "")
    note.work(words("note_forces.lever_moment"), [restated(moment, names) for moment in moments])
    _discrepancy(note, study, position)


def _forces(state: State) -> Iterator[Term]:
    for body in state.statics.bodies:
        for reaction in body.reactions:
            yield reaction.force.size
            yield from (share for _, share in reaction.supports)
    yield state.statics.balancing.force
    yield Term(abs(state.lever.force.value), _BY_LEVER[_FORCE])


def _cycle(note: Document, moments: CycleMoments) -> None:
    name, unit = moments.driver.effort_symbol, moments.driver.effort
    mean = with_unit(moments.mean, unit)
    note.text(words("note_forces.cycle", table=note.next_table(), mean=mean))
    heads = (
        words("diagram.column_position"),
        *(with_units(n, unit) for n in (name, _BY_LEVER[name])),
    )
    rows = [list(row) for row in zip((*heads, f"{note.name('δ')}, %"), *drawn.moment_rows(moments))]
    note.wide_table(words("force.caption_moment"), rows if note.options.full else rows[:2])
    if note.options.full:
        if moments.against_peak.any():
            note.footnote(words("note.star", share=100 * NEAR_ZERO).replace("δ", note.name("δ")))
        illustrate(note, drawn.moment_chart(moments))


def tell_results(note: Document, study: LinkageStudy, position: Position) -> None:
    """The reactions in one table, and the balancing moment over the cycle."""
    forces = list(_forces(study.loaded_state(position)))
    note.subsection(words("note_forces.results"))
    note.text(words("note_forces.results_intro", table=note.next_table()))
    rows = [[force.symbol for force in forces], [number(settled(force.value)) for force in forces]]
    note.wide_table(words("note_forces.results_title"), rows, heads=0)
    if study.moments:
        _cycle(note, study.moments)
    elif study.why_no_moments():
        known = any(load.one_position for load in study.task.loads)
        note.text(words("note_forces.no_cycle_of_load" if known else "note_forces.no_cycle"))
