import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from graphic.drawing.lettering import upright, write
from graphic.drawing.shapes import Box, Figure, Text
from graphic.export.pdf import to_pdf
from graphic.export.raster import to_image
from graphic.export.svg import to_svg
from graphic.paper.clipping import clip, clip_line
from graphic.paper.page import Page
from graphic.paper.tiles import Tiling, tile_name
from tests.kit.pdf import Pdf
from tests.kit.svg import Svg, points_of, tag

START, END = 30 + 40j, 790 + 560j


def diagonal_page():
    figure = Figure()
    figure.line(START, END, pen="main")
    figure.line(60 + 500j, 96 + 548j, pen="medium")  # 60 mm
    return Page((841, 594), "Sheet", "A1", [(figure, 0j)])


def marks(svg):
    return [sum(points_of(e)) / 2 for e in svg.root.iter() if tag(e) == "circle" and e.get("r") == "1.800"]


points = st.builds(complex, st.integers(-30, 60), st.integers(-30, 60))


@given(points, points)
def test_a_clipped_line_is_as_long_as_its_share_inside(start, end):
    along = start + (end - start) * np.linspace(0, 1, 4001)
    inside = (along.real >= 0.5) & (along.real <= 30.5) & (along.imag >= 0.5) & (along.imag <= 20.5)
    kept = sum(abs(run[-1] - run[0]) for run in clip_line([start, end], Box(0.5, 0.5, 30.5, 20.5)))
    assert kept == pytest.approx(inside.mean() * abs(end - start), abs=0.1)


def test_a_clipped_picture_is_the_same_inside_and_blank_outside():
    figure, window = Figure(), Box(14, 8, 43, 20)
    write(figure, "ФВ8 ωОй", 4 + 12j, 10)
    figure.shapes.append(Text(upright("Ab", 6), 38 + 5j))
    figure.ring(43 + 9j, 4, "thin")
    figure.polygon([10 + 2j, 30 + 2j, 20 + 11j], "fine", "black")
    pieces = clip(figure, [shape.box for shape in figure.shapes], window)
    whole, cut = (
        np.array(to_image(Page((70, 30), "", "", [(part, 0j) for part in parts]), 254), float)
        for parts in ([figure], pieces)
    )
    assert (whole[102:218, 142:428] < 128).sum() > 3000
    assert (abs(whole - cut)[102:218, 142:428] > 128).sum() < 10
    cut[98:222, 138:432] = 255
    assert cut.min() == 255


@pytest.mark.parametrize("bar", [100, 80, 96.5, 120])
def test_tiles_print_true_and_inside_the_margins(bar):
    tiling = Tiling("sheet", diagonal_page(), "A4", bar)
    pdf, printer, known = Pdf(to_pdf(tiling.pages())), bar / 100, 0
    assert len(pdf.sizes) == len(tiling.printed) + 1
    for k, (width, height) in enumerate(pdf.sizes):
        assert sorted((width, height)) == pytest.approx([210, 297], abs=0.01)
        lines = pdf.lines(k)
        assert any(abs(line.length * printer - 100) < 0.02 for line in lines)
        known += any(abs((line.end - line.start) * printer - (36 - 48j)) < 0.1 for line in lines)
        for end in (end for line in lines for end in line):
            assert 10 <= end.real <= width - 10 and 10 <= end.imag <= height - 10
    assert known == 1


@pytest.mark.parametrize("paper", ["A4", "A3"])
def test_tiles_laid_cross_on_cross_give_the_line_back(paper):
    tiling = Tiling("sheet", diagonal_page(), paper)
    svgs = {place: Svg(to_svg(tiling.tile(place))) for place in tiling.printed}

    def crosses(place, way):
        """The three on the side that faces a neighbour."""
        outward = sorted(marks(svgs[place]), key=lambda at: (at / way).real)[-3:]
        return np.array(sorted(outward, key=lambda at: (round(at.real, 1), round(at.imag, 1))))

    first = next(place for place in svgs if place[1] == 0 and place[0] == max(row for row, _ in svgs))
    shifts, queue = {first: 0j}, [first]
    for row, column in queue:
        for way in (1, -1, 1j, -1j):
            other = (row + int(way.imag), column + int(way.real))
            if other in svgs:
                by = shifts[row, column] + crosses((row, column), way) - crosses(other, -way)
                queue += [other] * (other not in shifts)
                assert by == pytest.approx([shifts.setdefault(other, by[0])] * 3, abs=0.01)
    pieces = sorted(
        (
            [point + shift for point in points_of(element)]
            for place, shift in shifts.items()
            for element in svgs[place].having("stroke-width")
            if element.get("stroke-width") == "0.6"
        ),
        key=lambda piece: piece[0].real,
    )
    start, run = pieces[0][0], (END - START).conjugate()
    assert len(pieces) > 2
    assert max((piece[1] for piece in pieces), key=lambda at: at.real) - start == pytest.approx(run, abs=0.1)
    reached = start.real
    for one, other in pieces:
        assert one.real <= reached
        assert [((end - start) / run).imag * abs(run) for end in (one, other)] == pytest.approx(
            [0, 0], abs=0.1
        )
        reached = max(reached, other.real)


def test_the_map_names_every_tile_and_lists_the_blank_ones():
    tiling = Tiling("sheet", diagonal_page(), "A4")
    texts = Svg(to_svg(tiling.map_page())).texts
    blank = [tile_name(place) for place in tiling.places if place not in tiling.printed]
    assert blank
    assert f"Blank, and left out: {', '.join(blank)}." in " ".join(texts)
    assert texts.count("blank") == len(blank)
    assert set(map(tile_name, tiling.places)) <= set(texts)


@pytest.mark.parametrize(("corner", "size"), [(530 + 170j, (297, 210)), (180 + 510j, (210, 297))])
def test_the_paper_is_turned_the_way_that_takes_fewer_tiles(corner, size):
    figure = Figure()
    figure.polygon(Box(0, 0, corner.real, corner.imag).corners)
    tiling = Tiling("sheet", Page((600, 600), "", "", [(figure, 0j)]), "A4")
    assert (tiling.size, len(tiling.printed)) == (size, 2)
