import re

import pytest

import plans
from graphic.export.svg import to_svg
from plans.base.precision import Precision
from plans.uses.advice.advice import advise
from plans.uses.advice.ladder import ladder_page
from scales.language import LANGUAGES, speaking
from tests.kit.pages import assert_clean
from tests.kit.svg import points_of
from tests.kit.tasks import DYAD_EXAMPLES


def ladders(name, **options):
    study = plans.load(name, **options)
    return [to_svg(ladder_page(study, advice, Precision())) for advice in advise(study, Precision())]


@pytest.mark.parametrize("name", DYAD_EXAMPLES)
def test_a_ladder_climbs_from_too_small_to_too_large_and_has_nothing_to_measure(name):
    for page in ladders(name):
        svg = assert_clean(page)
        verdicts = [text for text in svg.texts if text in ("Too small", "Workable", "Advised", "Too large")]
        assert (verdicts[0], *verdicts[2:]) == ("Too small", "Advised", "Too large")
        assert svg.segments == []


@pytest.mark.parametrize("code", LANGUAGES)
def test_the_paper_is_reduced_as_the_page_says(code):
    with speaking(code):
        pages = ladders("shaper", paper="A2")
    for page in pages:
        svg = assert_clean(page)
        times = float(re.search(r"1:(\d+)", " ".join(svg.texts))[1])
        boxes = [points_of(e) for e in svg.having("d") if e.get("stroke-width") == "0.35"]
        sides = [sorted(abs(box[k] - box[1]) * times for k in (0, 2)) for box in boxes if len(box) == 4]
        assert sides.count(pytest.approx([420, 594], abs=0.1)) == 4
