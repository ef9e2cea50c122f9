import tomllib

import pytest

import samples
from plans.base.task.rewriting import rewritten, tables_of

TEXT = """# Heading

title = "a # b"  # the title

# About the frame
[frame]
points = { O = [0, 0] }  # one pivot

# A remark that stands apart

# About link 1
[links.1]
points.O = 0
points.A = 0.1  # the pin

# The first load
[[loads]]
force = 1

# The second load
[[loads]]
force = 2
[loads.diagram]
strokes = [
  [1, 1],  # out
  [0, 0],  # back
]
"""


def test_tables_that_are_the_same_leave_every_sample_as_it_is():
    for name in samples.names():
        assert rewritten(samples.text(name), tables_of(samples.text(name))) == samples.text(name)


def test_only_the_changed_values_change():
    tables = tables_of(TEXT)
    tables["frame"]["points"]["B"] = [0, "-h"]
    tables["loads"][1]["diagram"]["strokes"][1] = [0.5, 0]
    expected = TEXT.replace("[0, 0] }", '[0, 0], B = [0, "-h"] }').replace("[0, 0],  #", "[0.5, 0],  #")
    assert rewritten(TEXT, tables) == expected
    assert rewritten(TEXT.replace("\n", "\r\n"), tables) == expected.replace("\n", "\r\n")


def test_new_tables_go_in_their_order_and_part_no_comment_from_its_table():
    tables = tables_of(TEXT)
    tables["links"]["2"], tables["given"], tables["gravity"] = {"points": {"A": 0}}, {"h": 1}, 0
    text = rewritten(TEXT, tables, comments={("links", "2"): "New"}, order=("given", "frame", "links"))
    assert "# the title\ngravity = 0\n\n[given]\nh = 1\n\n# About the frame\n" in text
    assert "# the pin\n\n# New\n[links.2]\npoints = { A = 0 }\n\n# The first load\n" in text


def test_a_removed_table_takes_only_its_own_comment():
    tables = tables_of(TEXT)
    del tables["links"], tables["loads"][0]
    text = rewritten(TEXT, tables, {("loads", 0): None, ("loads", 1): ("loads", 0)})
    assert "# one pivot\n\n# A remark that stands apart\n\n# The second load\n[[loads]]\nforce = 2\n" in text
    assert "# back" in text


def test_a_renamed_key_keeps_its_place_and_comment():
    tables = tables_of(TEXT)
    tables["links"]["1"]["points"] = {"O": 0, "Д'": 0.1}
    moves = {("links", "1", "points", "A"): ("links", "1", "points", "Д'")}
    assert rewritten(TEXT, tables, moves) == TEXT.replace("points.A", 'points."Д\'"')


@pytest.mark.parametrize(
    "text",
    [
        "links = { 1 = { points = { O = 0 } } }",
        "links.1.points.O = 0",
        "[links]\n1 = { points = { O = 0 } }",
        "[links]\n1.points.O = 0",
        "[links.1.points]\nO = 0",
        "[ 'links' . \"1\" ]\n  points={O=0}\n[drive]\ntext = '''\n[links.2]\n'''",
    ],
)
def test_any_layout_takes_new_keys_and_tables(text):
    tables = tomllib.loads(text)
    tables["links"]["1"] |= {"mass": 2, "points": {"O": 0, "A": 'a "b" \\'}}
    tables["links"]["2"] = {"points": {"A": 0}}
    assert tomllib.loads(rewritten(text, tables)) == tables
