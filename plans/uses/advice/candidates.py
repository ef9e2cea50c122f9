"""One scale's candidates as the browser page offers them."""

from math import isclose

from graphic.export.svg import to_svg
from plans.base.options import one_of
from plans.base.plain_data import Json
from plans.base.precision import Precision
from plans.base.protocol.study import Study
from plans.uses.advice import reasons
from plans.uses.advice.advice import advice_on, drawable
from plans.uses.advice.choices import OwnScale
from plans.uses.advice.graphs import graph_working
from plans.uses.advice.picture import on_paper
from plans.uses.advice.report import assumptions
from plans.uses.advice.working import working
from scales.notation import number, plain, runs
from scales.paper import Size
from scales.ranking import Candidate
from scales.wording import say, words


def offer(study: Study, key: str, typed: str, room: Size | None = None) -> Json:
    """The candidates, and the verdict and picture of the typed coefficient, or else of the advised one."""
    study, key = drawable(study), one_of(key, study.scale_keys, "kind")
    advice = advice_on(study, key, Precision(), [OwnScale("--mu", key, typed)] if typed else [])
    ranking, best = advice.ranking, advice.ranking.advised
    chosen = advice.chosen[0] if typed else best

    def offered(candidate: Candidate) -> Json:
        return {
            "mu": number(candidate.mu, 6),
            "label": reasons.per_mm(candidate.mu, advice.quantity),
            "fits": bool(candidate.fits),
            "advised": candidate.mu == best.mu,
            "size": f"{reasons.size(candidate.size)} {words('unit.mm')}",
            "own_error": f"{reasons.percent(candidate.trial.own_error)} %",
            "error": f"{reasons.percent(candidate.trial.error)} %",
        }

    taken = words("advice.take", mu=reasons.coefficient(advice, best.mu), mm=reasons.mm(best.base))
    lines = [
        reasons.judgement(advice, chosen),
        *([taken] * (chosen.mu != best.mu)),
        *reasons.inheritance(advice),
        *reasons.warnings(advice),
    ]
    return {
        "advised": number(best.mu, 6),
        "chosen": number(chosen.mu, 6),
        "candidates": list(map(offered, ranking.round_mu)),
        "fits": bool(chosen.fits),
        "verdict": words(f"advice.{ranking.verdict(chosen)}"),
        "advice": list(map(plain, lines)),
        "working": list(map(plain, working(advice))),
        "lesson": {
            "working": [list(runs(line)) for line in working(advice)],
            "advice": [list(runs(line)) for line in lines],
            "graphs": [
                {"title": list(runs(say(graph.title))), "working": list(runs(" ".join(graph_working(graph))))}
                for graph in study.graph_scales()
            ],
            "errors": f"{words('advice.method')} {assumptions(Precision())}",
        },
        "unit": words(f"unit.{advice.quantity}_per_mm"),
        "value": f"{chosen.mu:.6g}",
        "in_use": number(study.mu(key), 6),
        "fixed": key in study.task.scales,
        "own": [
            f"{say(case.words)}: {number(mu)}" for case, mu in advice.own if not isclose(mu, study.mu(key))
        ]
        + [f"{own.case.after(own.title)}: {number(own.mu)}" for own in advice.polygons],
        "figure": to_svg(on_paper(study, advice, chosen, room)),
    }
