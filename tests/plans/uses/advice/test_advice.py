import math
from dataclasses import replace
from itertools import cycle, pairwise

import pytest

import plans
import samples
from graphic.paper.overflow import paper_for
from plans.base.options import Options
from plans.base.precision import Precision
from plans.linkage.subject import Linkage
from plans.uses.advice import reasons
from plans.uses.advice.advice import advice_on, advise
from plans.uses.advice.trials import Trials, lone_trial
from plans.uses.advice.working import working_data
from scales.series import rank_from, round_up, round_value
from tests.kit.tasks import DYAD_EXAMPLES


def resized(name, times):
    """The example that many times larger, with every scale left free."""
    task = plans.load(name).task

    def guides(every):
        return {
            key: replace(g, through=g.through * times, supports={n: s * times for n, s in g.supports.items()})
            for key, g in every.items()
        }

    links = {
        number: replace(
            link, points={n: p * times for n, p in link.points.items()}, guides=guides(link.guides)
        )
        for number, link in task.links.items()
    }
    assembly = replace(task.assembly, near={n: p * times for n, p in task.assembly.near.items()})
    return Linkage(
        replace(task, links=links, guides=guides(task.guides), assembly=assembly, scales={}), Options()
    )


@pytest.mark.parametrize(("name", "times"), list(zip(DYAD_EXAMPLES, cycle([0.01, 1, 100]))))
def test_the_advised_plan_keeps_to_the_paper_and_the_next_larger_outgrows_its_room(name, times):
    study = resized(name, times)
    for advice in advise(study, Precision()):
        best, larger = advice.ranking.advised, advice.ranking.neighbour(-1)
        other = study.rescaled({advice.key: best.mu})
        assert paper_for(other.plan_scale(advice.key).drawing().figure(), "A4") == "A4"
        assert max(larger.size) > max(advice.room) or min(larger.size) > min(advice.room)
        assert "A4 has room for" in reasons.reason(advice, larger)


def test_on_large_paper_the_ruler_limits_the_drawing():
    advice = advice_on(plans.load("four-bar", paper="A0"), "velocity", Precision(), [])
    assert "a ruler is 300 mm long" in reasons.reason(advice, advice.ranking.neighbour(-1))
    assert 150 <= max(working_data(advice)["segments_mm"].values()) <= 300


def test_one_segment_has_the_error_of_two_scatters_and_a_rounding():
    expected = math.sqrt(2 * 0.2**2 + 0.5**2 / 12)  # mm in 100 mm
    assert lone_trial(1.0, Precision(), 0.01).error == pytest.approx(expected, rel=0.1)


@pytest.mark.parametrize("kind", ["length", "velocity", "acceleration"])
def test_the_error_follows_the_hand_and_the_scale(kind):
    study = plans.load("four-bar")
    mu = study.advised(kind)
    usual = Trials(study.plan_scale(kind), Precision())
    assert Trials(study.plan_scale(kind), Precision(0.01, 0, 0))(mu).error < 0.05
    assert usual(mu) == usual(mu)
    assert usual(10 * mu).error > 2 * usual(mu).error
    assert Trials(study.plan_scale(kind), Precision(0.5, 0.6, 0.6))(mu).error > 2 * usual(mu).error


def test_a_zero_is_not_the_shortest_segment():
    """At the dead centre the piston stands, and the rod's middle has half the pin's speed."""
    velocity = advise(plans.load("diesel", at=[0]), Precision())[1].ranking.advised
    assert velocity.shortest == pytest.approx(velocity.base / 2)


def test_a_segment_too_short_to_read_is_named():
    (warning,) = reasons.warnings(advise(plans.load("shaper"), Precision())[2])
    assert "under 2 mm" in warning


@pytest.mark.parametrize("name", samples.shelf("machines"))
def test_a_velocity_plans_own_error_falls_steadily_as_it_grows(name):
    study = plans.load(name, at=[2])
    trials = Trials(study.plan_scale("velocity"), Precision())
    errors = [
        trials(round_value(rank_from(study.advised("velocity")) + step)).own_error
        for step in range(3, -3, -1)
    ]
    assert all(coarser > finer for coarser, finer in pairwise(errors))
    assert errors[0] > 5 * errors[-1]


def test_a_plan_on_a_tiny_position_plan_is_limited_by_it():
    study = plans.load("diesel", at=[2])
    large, tiny = (
        advice_on(study.rescaled({"length": mu}), "velocity", Precision(), []) for mu in (0.0002, 0.007)
    )
    assert tiny.ranking.advised.trial.own_error == pytest.approx(large.ranking.advised.trial.own_error)
    assert tiny.inherited.error > 2 * large.inherited.error
    assert "The position plan limits it" in reasons.inheritance(tiny)[-1]
    total, own = tiny.ranking.advised.trial.error, tiny.ranking.advised.trial.own_error
    assert (
        max(own, tiny.inherited.error)
        <= total
        <= 1.1 * math.hypot(own, tiny.of_directions, tiny.inherited.error)
    )


def test_the_working_leads_to_the_advised_scale():
    """At position 3 the diesel's rod does not turn, so its velocity plan is the one vector ω · l."""
    advice = advice_on(plans.load("diesel", at=[3]), "velocity", Precision(), [])
    found, speed = working_data(advice), 3.77
    assert found["largest"] == pytest.approx(speed, rel=1e-3)
    assert found["least_mu"] == pytest.approx(speed / max(advice.room), rel=1e-3)
    assert found["segments_mm"]["pa"] == pytest.approx(speed / round_up(found["least_mu"]), rel=1e-3)
    assert "3.77 / " in found["steps"][2]
