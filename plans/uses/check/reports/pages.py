"""What `check -o` writes: a page for each construction that a student measured, and a class's summary."""

from collections.abc import Sequence

from graphic.drawing import blocks
from graphic.drawing.lettering import write
from graphic.drawing.shapes import Box, Figure, arc_points
from graphic.paper.overflow import compose_pages, page_name
from graphic.paper.page import Plate
from plans.base.bundle import Bundle
from plans.base.captions import heading, own_scale, worked
from plans.base.case import Case
from plans.base.files.names import distinct_names
from plans.base.protocol.marking import Plan
from plans.uses.check.model import Judged, Marked, Version
from plans.uses.check.reports.marks import Gradebook, mistake_name
from plans.uses.check.reports.overlay import overlay_figure
from plans.uses.check.reports.summary import summary
from plans.uses.check.reports.text import figures, unit_name, verdict_name
from scales.wording import InputError, message, quoted, say, words

SUMMARY = "summary.xlsx"
_COLUMNS = {"item": 17, "value": 16, "expected": 16, "tolerance": 13, "unit": 14, "verdict": 15}
_WIDTH = sum(_COLUMNS.values())
_MOST_ROWS = 56


def _legend() -> Figure:
    figure = Figure(reserved=Box(0, -3 * blocks.ROW, _WIDTH, 0))
    right, student, zone = (-1j * blocks.ROW * (line + 0.5) for line in range(3))
    figure.line(right, right + 12)
    figure.line(student, student + 12, pen="second")
    figure.line(student + 12 - 1.3j, student + 12 + 1.3j, pen="medium")
    figure.polygon([zone + 6 + complex(2 * p.real, p.imag) for p in arc_points(0, 1.3, 0, 6.28)], "fine")
    figure.ring(zone + 6, 0.45, "fine", "black")
    for at, name in ((right, "right"), (student, "student"), (zone, "zone")):
        write(figure, words(f"marking.legend_{name}"), at + 15 - 1.1j, 2.5, width=_WIDTH - 16)
    return figure


def _is_on(version: Version, plan: Plan, case: Case) -> bool:
    return plan.key == version.plan.key and case.key == version.case.key


def _table(rows: Sequence[Judged]) -> list[Figure]:
    """Of too many rows, the good ones are left out first."""
    kept = sorted(sorted(range(len(rows)), key=lambda k: rows[k].verdict == "ok")[:_MOST_ROWS])
    cells = [
        [quoted(row.reading.item, 16), *figures(row), unit_name(row), verdict_name(row.verdict)]
        for row in (rows[k] for k in kept)
    ]
    return blocks.tables(list(_COLUMNS.values()), [words(f"marking.{name}") for name in _COLUMNS], cells)


def overlay_plate(marked: Marked, version: Version) -> Plate:
    """A student's version over the right construction, with its verdicts and diagnoses."""
    figure, cut_off = overlay_figure(version)
    notes = [words("marking.cut_off")] if cut_off else []
    for diagnosis in marked.diagnoses:
        if _is_on(version, diagnosis.step.plan, diagnosis.step.case):
            name = words(
                "marking.likely", name=mistake_name(marked, diagnosis.mistake), mistake=diagnosis.mistake
            )
            notes.append(f"{name} {say(diagnosis.advice)}")
    rows = [row for row in marked.rows if _is_on(version, row.plan, row.case)]
    rows = [row for row in rows if row.board in (version.board, "")]
    return Plate(
        version.case.after(version.plan.checked),
        worked(own_scale(version.right)),
        figure,
        [*_table(rows), _legend(), *(blocks.paragraph([note], _WIDTH) for note in notes[:4])],
    )


def marked_pages(marks: Gradebook, formats: Sequence[str]) -> Bundle:
    """In a class, each student has a folder."""
    bundle = Bundle()
    folders = distinct_names((marked.student for marked in marks.students), "student")
    for marked, folder in zip(marks.students, folders):
        for version in marked.versions() if marked.rows else ():
            study = marks.checker.study(marked.variant)
            name = f"{folder}/{version.name}" if marks.is_class else version.name
            title = " — ".join(filter(None, (heading(study.task), quoted(marked.student))))
            try:
                pages = compose_pages(overlay_plate(marked, version), study.options.paper, title)
            except InputError as error:  # a student's own scale may be one that no paper holds
                bundle.remark(message("marking.not_drawn", name=name, cause=error.cause))
            else:
                for number, page in enumerate(pages):
                    file = name.removesuffix(version.name) + page_name(version.name, number)
                    bundle.add_page(file, page, formats, study.options.paper)
    if marks.is_class:
        bundle.files[SUMMARY] = summary(marks)
    return bundle
