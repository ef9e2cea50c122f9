"""Marks as the browser page shows them."""

from graphic.export.svg import to_svg
from graphic.paper.screen import fit_to_screen
from plans.base.plain_data import Json
from plans.uses.check.reports.marks import Gradebook
from plans.uses.check.reports.pages import overlay_plate
from plans.uses.check.reports.results import results
from plans.uses.check.reports.text import figures, verdict_name
from scales.notation import plain
from scales.paper import Size
from scales.wording import InputError, say, words

_MOST_OVERLAYS = 12


def marks_view(marks: Gradebook, room: Size | None = None) -> Json:
    """What `check --json` prints, with its figures in words and the first student's overlays.

    An overlay is a whole page, or with a screen's `room` its figure alone.
    """
    answer, first, overlays = results(marks), marks.students[0], []
    for marked, student in zip(marks.students, answer["students"]):
        for judged, row in zip(marked.rows, student["rows"]):
            row |= {"verdict_name": verdict_name(judged.verdict), "figures": figures(judged)}
        for diagnosis in student["diagnoses"]:
            diagnosis["title"] = diagnosis["name"]
    answer["students"][0]["remarks"][:0] = (plain(say(remark)) for remark in marks.remarks)
    for version in first.versions()[:_MOST_OVERLAYS] if first.rows else ():
        try:
            plate = overlay_plate(first, version)
            study = marks.checker.study(first.variant)
            page = fit_to_screen(plate.figure, plate.caption, room) if room else study.pages(plate)[0]
        except InputError as error:
            answer["students"][0]["remarks"].append(
                plain(words("marking.not_drawn", name=version.name, cause=error.cause))
            )
        else:
            overlays.append({"name": version.name, "caption": plain(plate.caption), "svg": to_svg(page)})
    return {**answer, "overlays": overlays}
