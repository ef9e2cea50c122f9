import errno
import io
import os

import ezdxf
import pytest

from graphic.export.pdf import to_pdf
from graphic.export.svg import to_svg
from graphic.paper.correction import corrected
from plans.api import load
from plans.base import printing
from plans.base.bundle import export
from plans.linkage.drawings.plans import position_plan, vector_plan
from scales.language import speaking
from tests.kit.command import done, refused
from tests.kit.pages import assert_clean
from tests.kit.pdf import Pdf, has_line
from tests.kit.svg import Svg, points_of

SMALL = ("offset-slider", "--at", "45deg")


@pytest.fixture(scope="module")
def velocity_page():
    """The diesel's task fixes pa at 100 mm."""
    study = load("diesel", at=[2])
    return study.pages(vector_plan(study, "velocity", study.positions[0]).plate())[0]


def dxf_segments(document):
    lines = (line for line in document.modelspace().query("LINE") if line.has_xdata("KULMAN"))
    return [(line.get_xdata("KULMAN")[0].value, line.dxf.start.distance(line.dxf.end)) for line in lines]


def test_a_known_segment_is_true_on_a_sheet_in_its_pdf_its_dxf_and_its_tiles(tmp_path):
    done("sheets", "diesel", "--paper", "A3", "--tile", "a4", "--format", "svg,pdf,dxf", "-o", tmp_path)
    sheet = Svg(tmp_path / "sheet-1.svg")
    cranks = [segment for segment in sheet.segments if segment.name == "pa"]
    assert cranks
    for pa in cranks:
        assert pa.length == pytest.approx(100, abs=0.1)
        assert has_line(Pdf(tmp_path / "sheet-1.pdf").lines(), pa.start, pa.end, 0.05)
    in_dxf = [mm for name, mm in dxf_segments(ezdxf.readfile(tmp_path / "sheet-1.dxf")) if name == "pa"]
    assert in_dxf == pytest.approx([100] * len(cranks), abs=0.1)
    tiles = Pdf(tmp_path / "tiles.pdf")
    assert [mark.title for mark in tiles.bookmarks] == ["sheet-1", "sheet-2"]
    runs = [line.end - line.start for k in range(1, 4) for line in tiles.lines(k)]
    crank = next(segment for segment in sheet.segments if segment.name == "OA")
    assert crank.length == pytest.approx(30, abs=0.1)
    assert any(abs(run - (crank.end - crank.start)) < 0.1 for run in runs)


def test_dxf_is_sound_in_mm_with_a_layer_for_each_line_type():
    study = load("diesel")
    with speaking("uk"):
        page = study.pages(position_plan(study).plate())[0]
    document = ezdxf.read(io.StringIO(export(page, "dxf").decode()))
    audit, space = document.audit(), document.modelspace()
    assert (audit.errors, audit.fixes, document.header["$INSUNITS"]) == ([], [], 4)
    assert {entity.dxftype() for entity in space} == {
        "LINE",
        "LWPOLYLINE",
        "CIRCLE",
        "SOLID",
        "HATCH",
        "INSERT",
    }
    layers = {entity.dxf.layer for entity in space}
    assert layers == {"MAIN", "MEDIUM", "THIN", "FINE", "DASHED", "AXIS", "LETTERING"}
    assert document.layers.get("MAIN").dxf.lineweight == 60
    assert document.linetypes.get(document.layers.get("DASHED").dxf.linetype).simplified_line_pattern() == (
        2,
        1,
    )
    assert any(line.closed for line in space.query("LWPOLYLINE"))
    letters = "".join(chr(int(insert.dxf.name[7:], 16)) for insert in space.query("INSERT"))
    assert "Планположень" in letters and "μ" in letters


def test_a_pdf_is_true(velocity_page):
    lines, segments = Pdf(to_pdf([velocity_page])).lines(), Svg(to_svg(velocity_page)).segments
    assert segments and all(has_line(lines, segment.start, segment.end) for segment in segments)


@pytest.mark.parametrize("bar", [80, 96, 103.5, 120])
def test_a_corrected_page_prints_true_says_so_and_loses_nothing(velocity_page, bar):
    svg = assert_clean(to_svg(corrected(velocity_page, bar)), step=1e3, margin=0)
    ((start, end),) = map(points_of, svg.having("data-bar"))
    pa = next(segment for segment in svg.segments if segment.name == "pa")
    assert [abs(end - start) * bar / 100, pa.length * bar / 100] == pytest.approx([100, 100], abs=0.01)
    assert f"Corrected for a printer that prints 100 mm as {bar} mm" in svg.texts
    assert (svg.size == velocity_page.size) == (bar != 80)


def test_a_page_that_outgrows_its_paper_is_reported_and_tiled_but_its_dxf_stays_true(tmp_path):
    told = done(
        "draw", *SMALL, "--printed-bar", "85,5 mm", "--tile", "A4", "--format", "dxf,svg", "-o", tmp_path
    )
    assert "no longer fit" in told.err and "DXF files keep their true size" in told.err
    assert (tmp_path / "tiles.pdf").exists()
    true = dict(dxf_segments(ezdxf.readfile(tmp_path / "velocity-45deg.dxf")))
    drawn = Svg(tmp_path / "velocity-45deg.svg").segments
    assert {s.name: s.length * 0.855 for s in drawn} == pytest.approx(true, abs=0.01)


def test_pages_that_fit_the_tile_need_no_tiles(tmp_path):
    assert "there is no tiles.pdf" in done("draw", *SMALL, "--tile", "А3", "-o", tmp_path).err
    assert not (tmp_path / "tiles.pdf").exists()


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["--printed-bar", "79"], "--printed-bar"),
        (["--printed-bar", "121"], "--printed-bar"),
        (["--printed-bar", "nan"], "--printed-bar"),
        (["--tile", "A5"], "--tile"),
        (["--tile", ""], "--tile"),
        (["--worksheet", "--gif"], "shows the answers"),
        (["--booklet"], "the limit is 5"),
        (["--paper", "A1", "--tile", "A4"], "the limit is 5"),
    ],
)
def test_bad_choices_are_refused_before_anything_is_written(tmp_path, monkeypatch, arguments, named):
    monkeypatch.setattr(printing, "MOST_PAGES", 5)
    assert named in refused("draw", *SMALL, *arguments, "-o", tmp_path)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("code", "cause"), [(errno.ENOSPC, "the disk is full"), (errno.EACCES, "access is denied")]
)
def test_a_disk_that_fails_at_the_tiles_leaves_no_file(tmp_path, monkeypatch, code, cause):
    synced = []

    def fsync(descriptor):
        synced.append(descriptor)
        if len(synced) == 3:
            raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, "fsync", fsync)
    error = refused("sheets", "diesel", "--paper", "A3", "--tile", "A4", "-o", tmp_path)
    assert "tiles.pdf" in error and cause in error
    assert list(tmp_path.iterdir()) == []


def test_a_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").write_text("mine")
    assert "a file stands where" in refused("draw", *SMALL, "--worksheet", "-o", tmp_path / "file" / "out")
    assert [path.name for path in tmp_path.iterdir()] == ["file"]
