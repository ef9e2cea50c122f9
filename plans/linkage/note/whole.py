"""A linkage's note from its abstract to its conclusion."""

from collections.abc import Callable
from typing import NamedTuple

from plans.base.captions import with_unit
from plans.base.note.document import Document, Extent
from plans.base.note.terms import settled
from plans.linkage.drawings.forces import lever_verdict
from plans.linkage.note import defence, diagrams, equilibrium, given, loads, results, structure
from plans.linkage.note.naming import drive_sense, head, output_link, pair_of, role, symbols_apart
from plans.linkage.note.plan_tables import vector_plans
from plans.linkage.note.plans import VECTOR_PLANS
from plans.linkage.note.positions import tell_positions
from plans.linkage.study.study import LinkageStudy
from scales.notation import indexed, number
from scales.wording import catalogue, rewording, words


class Sequel(NamedTuple):
    """A section that follows the forces, with its sentences for the abstract and the conclusion."""

    tell: Callable[[], None] = lambda: None
    sheets: str = ""  # on the graphic part, if it adds a sheet
    done: str = ""
    found: str = ""


_NO_SEQUEL = Sequel()


def _purpose(study: LinkageStudy) -> str:
    """What the machine is for, if it has the title of a bundled sample."""
    titles = catalogue("en", "sample")
    key = next((key for key in catalogue("en", "purpose") if titles.get(key) == study.task.title), None)
    return words(f"purpose.{key}") if key else ""


def _abstract(note: Document, first: LinkageStudy, second: LinkageStudy | None, sequel: Sequel) -> None:
    task, positions = first.task, [head(position) for position in dict.fromkeys(first.positions)]
    note.part(words("note.abstract"))
    note.blocks.append(Extent())
    note.text(
        sequel.sheets or words("note.sheets_two" if second else "note.sheets_one", paper=first.options.paper)
    )
    note.text(words("note.object", title=note.title), _purpose(first))
    speed = (task.drive.rpm, "rotation") if task.drive.rpm else (task.drive.speed, task.span.gauge.rates[0])
    note.add(
        words("note.links", links=[f"{role(first, link.number)}\u00a0{link.number}" for link in task.moving]),
        words("note.drive", sense=drive_sense(first), speed=with_unit(*speed)),
        output_link(first),
    )
    note.text(words("note.aim_forces" if second else "note.aim"))
    note.text(
        words("note.done_plans", positions=positions),
        words("note.done_diagrams", point=indexed(first.mechanism.output)) if first.has_diagrams else "",
        words("note.done_forces", position=head(second.force_positions[0])) if second else "",
        sequel.done,
    )
    note.text(words("note.sources_used"))


def _motion_found(study: LinkageStudy) -> list[str]:
    point, found = study.mechanism.output, study.overlay.board.quantities
    sentences = []
    if stroke := found.get("stroke"):
        ratio = (
            words("note.found_ratio", ratio=number(found["time_ratio"].term.value))
            if "time_ratio" in found
            else ""
        )
        size = with_unit(stroke.term.value, "length")
        sentences.append(words("note.found_stroke", point=indexed(point), stroke=size, ratio=ratio))
    peaks: dict[str, str] = {}
    for kind in VECTOR_PLANS:
        plans = {head(position): study.state(position).plan(kind) for position in study.positions}
        sizes = {at: plan.board.quantities[plan.quantity(point)[0]].term.value for at, plan in plans.items()}
        at = max(sizes, key=sizes.__getitem__)
        peaks |= {kind: with_unit(settled(sizes[at]), kind), f"{kind}_at": at}
    key = "note.found_peaks" if len(set(study.positions)) > 1 else "note.found_motion"
    return [*sentences, words(key, point=indexed(point), **peaks)]


def _forces_found(study: LinkageStudy) -> list[str]:
    position, largest = study.force_positions[0], defence.largest_reaction(study)
    force = study.loaded_state(position).statics.balancing.force
    verdict = dict(lever_verdict(study, position).values)
    verdict["delta"] = verdict["delta"] or words("note.under", least=0.1)
    return [
        words(
            "note.found_reaction",
            position=head(position),
            links=pair_of(largest.pair.links),
            value=with_unit(largest.force.size.value, "force"),
        ),
        words(
            "note.found_balance",
            force=with_unit(force.value, "force"),
            **verdict,
        ),
    ]


def _conclusion(note: Document, first: LinkageStudy, second: LinkageStudy | None, sequel: Sequel) -> None:
    findings = [
        [words("note.found_structure", rank="I" * first.mechanism.rank, number=first.mechanism.rank)],
        _motion_found(first),
        [diagrams.diagrams_verdict(first)] if first.has_diagrams else [],
        _forces_found(second) if second else [],
        [sequel.found] if sequel.found else [],
    ]
    note.part(words("note.conclusion"))
    for k, (opening, *rest) in enumerate(filter(None, findings), 1):
        note.text(f"{k}.\u00a0{opening}", *rest)


def write_note(
    note: Document, first: LinkageStudy, second: LinkageStudy | None = None, sequel: Sequel = _NO_SEQUEL
) -> None:
    """`first` is the study of the kinematic sheet, and `second` that of the force sheet."""
    with rewording(first.mechanism.input.rewordings):
        _write(note, first, second, sequel)


def _write(note: Document, first: LinkageStudy, second: LinkageStudy | None, sequel: Sequel) -> None:
    note.names |= symbols_apart(first.task, "" if sequel is _NO_SEQUEL else "δH")  # the flywheel's own
    note.course, note.sources = words("note.course"), [words("note.source_textbook")]
    _abstract(note, first, second, sequel)
    note.section(words("note.section_kinematics"))
    given.given_data(note, first)
    structure.structural_analysis(note, first)
    tell_positions(note, first)
    for kind in VECTOR_PLANS:
        vector_plans(note, first, second, kind)
    if first.has_diagrams:
        diagrams.kinematic_diagrams(note, first)
    if first.options.contours:
        from plans.linkage.contours.note import tell_contours

        tell_contours(note, first)
    if second:
        note.section(words("note.section_forces"))
        for tell in (
            loads.tell_loads,
            equilibrium.tell_equilibrium,
            results.tell_lever,
            results.tell_results,
        ):
            tell(note, second, second.force_positions[0])
    note.names = {name: own for name, own in note.names.items() if name not in ("δ", "H")}
    sequel.tell()
    _conclusion(note, first, second, sequel)
    defence.ask_questions(note, first, second)
