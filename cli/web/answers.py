"""What the page is told about a task, its drawings and its scales."""

from functools import lru_cache

import samples
from cli.web.jobs import Desk, Fields
from graphic.export.svg import to_svg
from plans.base.captions import heading, sample_words, with_unit, worked
from plans.base.files.names import safe_name
from plans.base.files.reading import decode, too_large
from plans.base.options import Options, one_of
from plans.base.task import limits
from plans.base.task.editing import edited
from plans.base.task.source import sample_source
from plans.kinds import read_task
from plans.linkage.drawings.plans import drawings
from plans.linkage.kinematics.assembly import reach
from plans.linkage.results.data import Json
from plans.linkage.study.study import Study
from plans.uses.advice import reasons
from plans.uses.advice.advice import advice_on, drawable
from plans.uses.advice.choices import Choice
from plans.uses.advice.trials import Care
from plans.uses.screen import stills
from scales.language import speaking
from scales.notation import millimetres, number, plain, runs
from scales.ranking import Candidate
from scales.wording import InputError, message, nearest, quoted, refuse, say, words


def rich(what: object) -> list[tuple[str, str]]:
    """Runs of text with their levels, which the page sets as text and never as markup."""
    return list(runs(say(what)))


def text(what: object) -> str:
    return plain(say(what))


@lru_cache(maxsize=3)
def gallery(lang: str) -> list[Json]:
    shelved = [
        (shelf, read_task(sample_source(name))) for shelf in samples.SHELVES for name in samples.shelf(shelf)
    ]
    with speaking(lang):
        return [
            {
                "name": task.name,
                "shelf": shelf,
                "title": sample_words(task.title),
                "variants": task.variant_count,
            }
            for shelf, task in shelved
            if thumbnail(task.name)
        ]


@lru_cache(maxsize=64)
def thumbnail(name: str) -> str:
    """Empty for a sample that only shows what is refused."""
    source = sample_source(name)
    try:
        with speaking("en"):
            return to_svg(stills.mechanism(Study.of(source, Options())))
    except InputError:
        return ""


def opened(fields: Fields) -> Json:
    if len(data := fields.file()) > limits.FILE_BYTES:
        raise too_large(limits.FILE_BYTES)
    return {"text": decode(data), "name": safe_name(fields.text("name").removesuffix(".toml"), "task")}


def task(desk: Desk, _: Fields) -> Json:
    study, own = desk.study, desk.study.task
    remarks = (
        []
        if study.cycle.turns_fully
        else [message("report.no_full_turn", reach=reach(study.mechanism, study.cycle.branches))]
    )
    return {
        "title": heading(own),
        "structure": words(
            "report.formula", formula=study.mechanism.formula, rank="I" * study.mechanism.rank
        ),
        "assumed": list(map(sample_words, own.assumed)),
        "variant": own.variant,
        "variants": own.variant_count,
        "coded": own.coded,
        "given": [{"name": name, "value": number(value, 8)} for name, value in own.given.items()],
        "positions": own.span.positions,
        "turns": own.span.turns,
        "at": [position.name for position in study.positions],
        "phi": study.bold.phi,
        "turns_fully": study.cycle.turns_fully,
        "drawings": [{"name": d.name, "caption": text(d.caption)} for d in drawings(study) if d.steps],
        "kinds": [{"kind": kind, "title": words(f"advice.of_{kind}")} for kind in study.kinds],
        "remarks": list(map(text, remarks)),
    }


def saved(desk: Desk, _: Fields) -> Json:
    return {"text": edited(desk.job.text, desk.job.variant, dict(desk.job.settings))}


def frame(desk: Desk, fields: Fields) -> Json:
    span = desk.study.task.span
    position = span.position_at(span.read(fields.text("phi", "0") + " deg").phi)
    return {
        "caption": text(position.words),
        **{name: to_svg(page) for name, page in desk.turning.pages(position).items()},
    }


def drawing(desk: Desk, fields: Fields) -> Json:
    name, names = fields.text("drawing"), []
    for found in drawings(desk.study):
        if found.name == name:
            break
        names.append(found.name)
    else:
        raise refuse("option.choice", "drawing", value=quoted(name), hint=nearest(name, names))
    return {
        "caption": text(found.caption),
        "scale": rich(found.scale_line),
        "figure": to_svg(stills.construction(found)),
        "sketch": to_svg(stills.mechanism(desk.study, found.position)),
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


def scales(desk: Desk, fields: Fields) -> Json:
    study, typed = drawable(desk.study), fields.text("mu").strip()
    kind = one_of(fields.text("kind", "velocity"), study.kinds, "kind")
    advice = advice_on(study, kind, Care(), [Choice("--mu", kind, typed)] if typed else [])
    ranking, best = advice.ranking, advice.ranking.advised
    chosen = advice.chosen[0] if typed else best

    def offered(candidate: Candidate) -> Json:
        return {
            "mu": number(candidate.mu, 6),
            "label": reasons.per_mm(candidate.mu, kind),
            "fits": bool(candidate.fits),
            "advised": candidate.mu == best.mu,
            "size": f"{reasons.size(candidate.size)} {words('unit.mm')}",
            "error": f"{reasons.percent(candidate.trial.error)} %",
        }

    taken = words("advice.take", mu=reasons.coefficient(advice, best.mu), mm=reasons.mm(best.base))
    lines = [
        reasons.judgement(advice, chosen),
        *([taken] * (chosen.mu != best.mu)),
        *reasons.warnings(advice),
    ]
    return {
        "advised": number(best.mu, 6),
        "chosen": number(chosen.mu, 6),
        "candidates": list(map(offered, ranking.round_mu)),
        "fits": bool(chosen.fits),
        "verdict": words(f"advice.{ranking.verdict(chosen)}"),
        "advice": list(map(plain, lines)),
        "figure": to_svg(stills.on_paper(study, advice, chosen)),
    }
