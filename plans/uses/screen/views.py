"""A study as the browser page shows it: plain data, with SVG for its pictures."""

from graphic.export.svg import to_svg
from plans.base.captions import heading, sample_words, with_unit, worked
from plans.base.plain_data import Json
from plans.base.protocol.drawing import Drawing
from plans.base.protocol.study import Study
from plans.uses.screen.advice import advice_view
from plans.uses.screen.givens import given_fields, misplaced
from plans.uses.screen.stills import construction, sketch, without_answers
from plans.uses.screen.texts import rich, text
from scales.notation import millimetres, number
from scales.paper import Size
from scales.wording import nearest, quoted, refuse


def sketch_view(study: Study) -> str:
    """A small picture of the task, as SVG."""
    return to_svg(sketch(study))


def task_view(study: Study) -> Json:
    """The task's title and numbers, and which drawings and scales it has."""
    task, overview, drawings = study.task, study.overview(), list(study.drawings())
    unlikely = {text(warning) for warning, _, name in misplaced(task) if name or study.FORM.entries}
    remarks = dict.fromkeys([*overview.get("remarks", ()), *map(text, task.warnings)])
    return {
        "title": heading(task),
        "assumed": list(map(sample_words, task.assumed)),
        "variant": task.variant,
        "variants": task.variant_count,
        "coded": task.coded,
        "given": [{"name": name, "value": number(value, 8)} for name, value in task.given.items()],
        "at": [case.name for case in study.cases],
        "drawings": [{"name": d.name, "caption": text(d.caption)} for d in drawings if d.steps],
        "charts": [{"name": d.name, "caption": text(d.caption)} for d in drawings if not d.steps],
        "kinds": [{"kind": key, "title": text(study.plan_scale(key).title)} for key in study.scale_keys],
        "remarks": [],
        "fields": given_fields(task),
        "assumptions": [rich(task.with_symbols(sample_words(statement))) for statement in task.assumed],
        "notes": [remark for remark in remarks if remark not in unlikely],  # those stand beside their fields
        "options": [*study.FORM.options, *["free_scales"] * bool(task.fixes_scales)],
        **overview,
    }


def frame_view(study: Study, typed: str, room: Size | None = None) -> Json:
    """The pictures at one value of the slider."""
    case, pages = study.frame(typed, room)
    return {"caption": text(case.words), **{name: to_svg(page) for name, page in pages.items()}}


def drawing_named(study: Study, name: str) -> Drawing:
    """The drawing whose file has this name."""
    names = []
    for found in study.drawings():
        if found.name == name:
            return found
        names.append(found.name)
    raise refuse("option.choice", "drawing", value=quoted(name), hint=nearest(name, names))


def unmeasured_view(study: Study, name: str, room: Size | None) -> Json:
    """A drawing without its lengths, on which to pick the segments that were measured."""
    found = drawing_named(study, name)
    return {"caption": text(found.caption), "figure": to_svg(without_answers(found, room))}


def drawing_view(study: Study, name: str, room: Size | None = None) -> Json:
    """The drawing of this name: its figure, its steps in words, its table, and what is wrong with it."""
    found = drawing_named(study, name)
    return {
        "caption": text(found.caption),
        "scale": rich(found.scale_line),
        "figure": to_svg(construction(found, room)),
        "notes": list(map(advice_view, [*found.warnings(), *found.remarks()])),
        "sketch": to_svg(sketch(study, found.case)),
        "steps": [
            {
                "number": step.number,
                "text": rich(step.why),
                "formulas": [
                    *(
                        rich(f"{left.text} = " + " + ".join(a.text for a in addends))
                        for left, *addends in step.equations
                    ),
                    *(rich(worked(formula)) for formula in step.formulas),
                ],
            }
            for step in found.steps
        ],
        "rows": [
            {
                "segment": row.name,
                "shown": rich(row.shown),
                "mm": millimetres(row.mm),
                "symbol": rich(row.symbol),
                "value": with_unit(row.value, row.unit),
                "link": row.link,
            }
            for row in found.rows
        ],
    }
