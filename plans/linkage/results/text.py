"""What `solve` prints: the structure and the readings, as text."""

from collections.abc import Iterator

from plans.base.captions import to_peak, worked
from plans.base.files.table_writing import to_text
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.telling import drawing_as_text
from plans.linkage.drawings.diagrams import comparison_header, comparison_rows
from plans.linkage.drawings.forces import lever_verdict, mean_moment, moment_header, moment_rows, worked_lines
from plans.linkage.drawings.plans import drawings
from plans.linkage.kinematics.assembly import reach
from plans.linkage.study.diagram_advice import advised_verdict
from plans.linkage.study.study import LinkageStudy
from plans.linkage.task.span import Position
from scales.wording import say, words


def _structure(study: LinkageStudy) -> Iterator[str]:
    mechanism = study.mechanism
    mobility = mechanism.mobility
    yield words("report.mobility", n=mobility.links, p=mobility.pairs, w=mobility.value)
    yield words("report.formula", formula=mechanism.formula, rank="I" * mechanism.rank)
    for dyad in mechanism.groups:
        kind = dyad.kind.translate({ord("R"): words("report.hinge"), ord("P"): words("report.slide")})
        key = "report.group" if dyad.number else "triad.group"
        yield words(
            key, links=dyad.members.replace(",", "–"), kind=kind, number=dyad.number, base=dyad.links[0]
        )
    yield say(mechanism.input.say("report.zero", angle=float(study.cycle.coordinate(0))))
    if not study.cycle.covers_span:
        yield words("report.no_full_turn", reach=reach(mechanism, study.cycle.branches))


def _diagrams(study: LinkageStudy, drawing: Drawing) -> Iterator[str]:
    yield f"\n{say(drawing.caption)}"
    yield from map(worked, (*drawing.scales, *drawing.inner_scales))
    graph = study.diagrams.displacement
    yield f"s, {words('unit.length')}: " + "; ".join(to_peak(study.diagrams.readings(graph)))
    for kind in study.comparison.columns:
        yield "\n" + words(f"diagram.table_{kind}", point=study.mechanism.output)
        yield to_text(comparison_header(study, kind), comparison_rows(study.comparison, kind), "rrrrrrr")
    yield words("diagram.star")
    if study.task.drive.epsilon:
        yield say(study.mechanism.input.say("diagram.steady"))
    yield say(advised_verdict(study))


def _loads(study: LinkageStudy, position: Position) -> Iterator[str]:
    yield say(lever_verdict(study, position))
    yield "\n" + words("force.caption_loads", position=position.words)
    yield from worked_lines(study.loaded_state(position).loads.board)


def report(study: LinkageStudy) -> Iterator[str]:
    """The structure, then the readings of each drawing."""
    yield from _structure(study)
    for drawing in drawings(study):
        if drawing.boards and drawing.plan != "diagrams":
            yield from drawing_as_text(drawing)
        elif drawing.name == "diagrams":
            yield from _diagrams(study, drawing)
        if drawing.plan == "lever" and isinstance(drawing.case, Position):
            yield from _loads(study, drawing.case)
    if study.moments:
        yield "\n" + say(study.mechanism.input.say("force.caption_moment"))
        yield to_text(moment_header(study.moments), moment_rows(study.moments), "rrrr")
        yield mean_moment(study.moments)
        yield words("diagram.star")
    elif cause := study.why_no_moments():
        yield "\n" + say(cause)
