"""A study as the browser page shows it: plain data, with SVG for its pictures."""

from graphic.export.svg import to_svg
from plans.base.captions import heading, sample_words, with_unit, worked
from plans.base.plain_data import Json
from plans.base.protocol.study import Study
from plans.uses.screen.stills import construction, sketch
from scales.notation import millimetres, number, plain, runs
from scales.wording import nearest, quoted, refuse, say


def rich(what: object) -> list[tuple[str, str]]:
    """Runs of text with their levels, which the page sets as text and never as markup."""
    return list(runs(say(what)))


def text(what: object) -> str:
    """A message as text without indices."""
    return plain(say(what))


def sketch_view(study: Study) -> str:
    """A small picture of the task, as SVG."""
    return to_svg(sketch(study))


def task_view(study: Study) -> Json:
    """The task's title and numbers, and which drawings and scales it has."""
    task = study.task
    return {
        "title": heading(task),
        "assumed": list(map(sample_words, task.assumed)),
        "variant": task.variant,
        "variants": task.variant_count,
        "coded": task.coded,
        "given": [{"name": name, "value": number(value, 8)} for name, value in task.given.items()],
        "at": [case.name for case in study.cases],
        "drawings": [{"name": d.name, "caption": text(d.caption)} for d in study.drawings() if d.steps],
        "kinds": [{"kind": key, "title": text(study.plan_scale(key).title)} for key in study.scale_keys],
        "remarks": [],
        **study.overview(),
    }


def frame_view(study: Study, typed: str) -> Json:
    """The pictures at one value of the slider."""
    case, pages = study.frame(typed)
    return {"caption": text(case.words), **{name: to_svg(page) for name, page in pages.items()}}


def drawing_view(study: Study, name: str) -> Json:
    """The drawing of this name: its figure, its steps in words, and its table."""
    names = []
    for found in study.drawings():
        if found.name == name:
            break
        names.append(found.name)
    else:
        raise refuse("option.choice", "drawing", value=quoted(name), hint=nearest(name, names))
    return {
        "caption": text(found.caption),
        "scale": rich(found.scale_line),
        "figure": to_svg(construction(found)),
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
