import json
from pathlib import Path

import pytest

import plans

# Written by the first release itself.
RECORDED = json.loads((Path(__file__).parents[3] / "data" / "first-release-scales.json").read_text("utf-8"))


@pytest.mark.parametrize("case", RECORDED, ids=lambda case: f"{case['task']}-{case['variant']}")
def test_the_first_releases_scales_are_still_known(case):
    study = plans.load(case["task"], variant=case["variant"], paper=case["paper"])
    position = study.case(case["position"])
    assert {key: study.former_mu(key, position) for key in case["mu"]} == pytest.approx(case["mu"])
