"""The flywheel's section of the note, with the numbers of its sheet."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import compress

import numpy as np

from graphic.board.formula import Formula
from plans.base.captions import own_scale, with_unit
from plans.base.note.document import Document
from plans.base.note.tables import fits
from plans.base.note.terms import formulas_of
from plans.base.protocol.telling import illustrate
from plans.linkage.flywheel.construction.graphs import CONSTANT, INERTIA, MOMENT
from plans.linkage.flywheel.construction.reduction import at_position
from plans.linkage.flywheel.construction.wheel import Wheel
from plans.linkage.flywheel.construction.wittenbauer import MEAN_SPEED, WHEEL
from plans.linkage.flywheel.design import Design
from plans.linkage.flywheel.output import columns, drawings
from plans.linkage.flywheel.output.columns import Column
from plans.linkage.flywheel.output.plans import velocity_scale
from plans.linkage.note.whole import Sequel, write_note
from plans.linkage.study.study import LinkageStudy
from scales.notation import symbol
from scales.wording import say, words

_SHEET = 3  # the number of the flywheel's own


def _said(key: str, /, **values: object) -> str:
    return words(f"flywheel_note.{key}", **values)


def _introduce(note: Document, key: str, formulas: Sequence[Formula]) -> None:
    """Work formulas out after a sentence that names their symbols."""
    note.work(_said(key, names=[formula.symbol for formula in formulas]), formulas)


def _table(note: Document, design: Design, title: str, own: Sequence[Column], one_turn: bool = False) -> str:
    """A row for each position, in several tables if one would be too wide. Returns how to refer to them.

    With `one_turn`, the numbered positions that repeat an earlier plan are left out.
    """
    parts: list[list[Column]] = [[]]
    for column in own:
        header, rows = columns.table(design.construction, [*parts[-1], column])
        if parts[-1] and not fits([header, *rows]):
            parts.append([])
        parts[-1].append(column)
    reference, period = note.next_table(len(parts)), design.study.cycle.period
    kept = [not one_turn or each.phi < period or each.reason != "numbered" for each in design.stations]
    note.add(_said("in_table", table=reference), _said("repeated") * (kept.count(False) > 1))
    for k, part in enumerate(parts):
        header, rows = columns.table(design.construction, part)
        name = _said("continued", title=_said(title)) if k else _said(title)
        note.table(name, header, compress(rows, kept))
    return reference


def _positions(note: Document, design: Design, sheets: int) -> None:
    made, turns = design.construction, design.study.task.span.turns
    note.text(
        _said(
            "aim",
            delta=design.wanted.fluctuation,
            mean=MEAN_SPEED,
            omega=with_unit(design.survey.omega, "angular_velocity"),
        ),
        _said("plans_apart", sheets=list(range(_SHEET + 1, sheets + 1))) * (sheets > _SHEET),
        _said("two_turns" if turns > 1 else "one_turn"),
    )
    for reasons in (("jump",), ("peak",), ("bend", "corner")):
        if names := [station.name for station in made.stations if station.reason in reasons]:
            note.add(_said(f"added_{reasons[0]}", names=names))
    if absent := [station.name for station, lacks in zip(made.stations, made.reduction.absent) if lacks]:
        note.add(_said("absent", names=absent))
    note.work(_said("plans"), [velocity_scale(design)])
    if made.scales.own_velocity:
        note.text(_said("own_scales"))


def _reduction(note: Document, design: Design, sheets: int) -> None:
    made = design.construction
    name, reduction = made.stations[made.example].name, made.reduction
    note.subsection(_said("reduction"))
    _positions(note, design, sheets)
    note.text(_said("moment", name=MOMENT), _said("projections") * bool(reduction.projections))
    note.work(_said("example", position=name), [replace(made.worked("moment"), symbol=MOMENT)])
    note.text(_said("reread") * any(load.diagram for load in design.study.task.loads))
    if any(0 < each < len(made.stations) - 1 for each in made.moment.earlier):
        note.add(_said("two_values"))
    _table(note, design, "moment_title", [*columns.projections(made), *columns.moments(made)[:-1]])
    note.text(_said("inertia", name=INERTIA))
    note.work(_said("example", position=name), [replace(made.worked("inertia"), symbol=INERTIA)])
    _table(note, design, "inertia_title", [*columns.speeds(made), columns.inertias(made)[0]], one_turn=True)


def _graphs(note: Document, design: Design) -> str:
    """Returns how to refer to the table of ordinates, which has ω too."""
    made = design.construction
    work, whole, constant = made.work, *formulas_of(made.work.board)
    note.subsection(_said("graphs"))
    note.text(_said("plotted", name=MOMENT, scale=note.inline(made.moment.scale)))
    note.work(_said("axis", length=symbol("L", "φ")), [made.axis.scale])
    note.text(_said("integrated", pole=float(work.distance.value)))
    note.work(_said("work_scale"), [work.scale])
    note.text(_said("closing_driven" if work.drives else "closing_driving"))
    note.work(_said("constant", work=whole.symbol, moment=constant.symbol), [whole, constant])
    note.text(
        _said("energy", mu=work.board.mu.symbol, scale=note.inline(made.energy.scale)),
        _said("inertia_graph", name=INERTIA, scale=note.inline(made.inertia.scale)),
        _said("less", less=CONSTANT, value=with_unit(made.scales.constant, "inertia"))
        * bool(made.scales.constant),
    )
    if note.options.full:
        illustrate(note, drawings.work_drawing(design))
    own = [columns.moments(made)[-1], columns.works(made)[0], columns.works(made)[2], *columns.energies(made)]
    own += [columns.inertias(made)[1], columns.omegas(design.speed)[0]]
    return _table(note, design, "ordinates_title", own)


def _tangents(note: Document, design: Design) -> None:
    made = design.construction
    diagram, formulas = made.diagram, formulas_of(made.diagram.board)
    note.subsection(_said("diagram"))
    note.text(_said("curve", name=INERTIA))
    _introduce(note, "extremes", [own for own in formulas if own.unit == "angular_velocity"])
    _introduce(note, "slopes", [own for own in formulas if not own.unit])
    angles = [
        float(np.round(np.degrees(np.arctan(own.slope.value)), 2)) for own in (diagram.upper, diagram.lower)
    ]
    note.text(_said("tangents", upper=angles[0], lower=angles[1]))
    if any(made.scales.off_paper):
        read = [
            words("step.reading", segment=name, mm=float(own.mm))
            for name, own in diagram.board.segments.items()
        ]
        note.work(_said("off_paper", readings=read), [own for own in formulas if own.unit == "mm"])
    else:
        note.add(
            _said(
                "segment" if diagram.segment.value >= 0 else "reversed", mm=abs(float(diagram.segment.value))
            )
        )
    note.work(_said("result_less" if made.scales.constant else "result"), formulas[-1:])
    if not design.inertia:
        note.text(_said("negative"))
    if note.options.full:
        illustrate(note, drawings.diagram_drawing(design))


def _speed(note: Document, design: Design, table: str) -> None:
    speed, k = design.speed, design.construction.example
    start, *_, fluctuation = formulas = formulas_of(speed.board)
    note.subsection(_said("speed"))
    note.work(_said("start" if design.inertia else "start_by_trial", name=start.symbol), [start])
    example = Formula("ω", at_position(speed.formula, k), "angular_velocity")
    note.work(_said("omega", position=design.stations[k].name), [example])
    note.text(
        _said("in_table", table=table), _said("speed_graph", mean=MEAN_SPEED, scale=note.inline(speed.scale))
    )
    _introduce(note, "fluctuation", formulas[1:-1])
    note.formulas([fluctuation])


def _wheel(note: Document, design: Design, wheel: Wheel) -> None:
    wanted, found = design.wanted, wheel.board.quantities
    how = "given" if wanted.diameter else "slowed" if wheel.slowed else "usual"
    note.subsection(_said("wheel"))
    note.text(
        _said(
            wanted.shape, material=words(f"flywheel.{wanted.material}"), density=float(wheel.material.density)
        ),
        _said(f"diameter_{how}", diameter=with_unit(wheel.outer.value, "length")),
    )
    sizes = _said(f"sizes_{wanted.shape}", inner=symbol("D", 0), mass=found["m"].symbol)
    note.work(sizes, [found[key] for key in ("D_0", "b", "m") if key in found])
    note.work(_said("rim_speed"), [found["v"]])
    safe = wheel.speed.value <= wheel.material.fastest * (1 + 1e-9)
    note.text(
        _said("safe" if safe else "unsafe", fastest=float(wheel.material.fastest)),
        _said("sketch", scale=note.inline(own_scale(wheel.board))),
    )


def _ask(note: Document, design: Design) -> None:
    made, speeds = design.construction, design.speed.quantities[:-1]
    fastest, slowest = (made.stations[int(pick(speeds))].name for pick in (np.argmax, np.argmin))
    note.ask(_said("ask_fastest"), _said("ask_fastest_key", fastest=fastest, slowest=slowest))
    if design.inertia:
        note.ask(
            _said("ask_halved"),
            _said("ask_halved_key", name=WHEEL, inertia=with_unit(design.inertia, "inertia")),
        )


def _section(note: Document, design: Design, sheets: int) -> None:
    note.section(_said("section"))
    if not design.is_drawn:
        note.text(_finding(design))
        return
    _reduction(note, design, sheets)
    table = _graphs(note, design)
    _tangents(note, design)
    _speed(note, design, table)
    if design.wheel:
        _wheel(note, design, design.wheel)


def _finding(design: Design) -> str:
    if not (wheel := design.wheel):
        return say(design.verdict)
    return _said(
        "found",
        delta=design.wanted.fluctuation,
        inertia=with_unit(design.inertia, "inertia"),
        diameter=with_unit(wheel.outer.value, "length"),
        mass=with_unit(wheel.mass.value, "mass"),
    )


def write_with_flywheel(
    note: Document, design: Design, first: LinkageStudy, second: LinkageStudy | None, sheets: int
) -> None:
    """The linkage's note, with the flywheel in its abstract, a section, its conclusion and its questions."""
    counted = _said("more_sheets" if sheets > _SHEET else "sheets", paper=first.options.paper, count=sheets)
    done = _said("done" if design.inertia else "done_without")
    sequel = Sequel(
        partial(_section, note, design, sheets), counted * (sheets >= _SHEET), done, _finding(design)
    )
    write_note(note, first, second, sequel)
    if design.is_drawn:
        _ask(note, design)
