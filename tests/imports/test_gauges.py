"""What a file leaves unsaid: where its gauge was zeroed, its sign, and the loads behind stresses."""

import pytest

from labsite.exchange.imports.files.text import FileError
from labsite.exchange.imports.readings.merge import Merge
from labsite.is2720.units import SI
from labsite.web.refusals import ConflictError
from labsite.worksheets.method import Worked
from labsite.worksheets.method.registry import method_named
from labsite.worksheets.presenting.tables import tabulate

from .files import lines, log_of, notes_on, read

HEAD = "Pressure (kPa),Time (min),Settlement (mm)"
DIAL = "Pressure (kPa),Time (min),Dial (0.01 mm)"
OEDOMETER, BOX = method_named("consolidation"), method_named("shear")


def compressions_mm(document):
    stages = OEDOMETER.calculate({"height_mm": "20"} | document)["values"]["stages"]
    moved = [each["compression_cm"] for each in stages]
    return [round(10 * each, 3) for each in moved if each is not None]


def merged(method, document, *files):
    notes = []
    for text in files:
        notes += Merge(method, document, log_of(method.key, lines(text)), None).notes
    return " ".join(notes)


@pytest.mark.parametrize(
    ("text", "expected", "why"),
    [
        (f"{HEAD}|25,1,.04|25,9,.12|25,900,.2|50,1,.07|50,9,.2|50,900,.45", [0.2, 0.45], "from zero"),
        (f"{HEAD}|25,1,.01|25,900,.03|50,1,.1|50,4,.2|50,900,.6", [0.03, 0.6], "from zero"),
        (f"{HEAD}|25,1,-.04|25,900,-.2|50,1,-.07|50,900,-.45", [0.2, 0.45], "as negative"),
        (f"{HEAD}|25,1,.04|25,900,.2|50,1,.1|50,900,.5|25,1,-.02|25,900,-.1", [0.2, 0.5, -0.1], "zero"),
        (f"{HEAD}|25,1,.04|25,900,.2|50,1,.26|50,900,.45", [0.2, 0.25], "from the start"),
        (f"{HEAD}|25,900,.2|50,900,.45|100,900,.9", [0.2, 0.25, 0.45], "from the start"),
        (f"{HEAD}|25,0,0|25,900,.2|50,0,.2|50,900,.5|100,0,.001|100,900,.4", [0.2, 0.3, 0.399], "reset"),
        (f"{HEAD}|25,0,0|25,9,-.2|25,900,-.37", [0.37], "If the soil swelled"),
        (f"{HEAD}|25,0,0|25,900,-.1|50,0,-.1|50,900,.3", [-0.1, 0.4], ""),
        (f"{DIAL}|25,1,4|25,900,20|50,1,7|50,900,45", [0.2, 0.45], "from zero"),
        (f"{DIAL}|25,0,500|25,9,200|25,900,100|50,0,950|50,9,850|50,900,800", [4, 1.5], "reset"),
        (f"{DIAL}|25,0,900|25,9,870|25,900,580|50,0,850|50,9,830|50,900,800", [3.2, -2.2], "behind"),
        ("Time (min),Settlement (mm),|,25 kPa,50 kPa|1,.04,.07|900,.2,.45", [0.2, 0.45], "from zero"),
    ],
)  # fmt: skip
def test_each_stages_compression_is_found_and_the_notes_say_why(text, expected, why):
    assert compressions_mm(read("consolidation", lines(text))) == expected
    assert why in notes_on("consolidation", lines(text))


def test_where_the_stages_disagree_the_user_is_asked():
    content = lines(f"{HEAD}|25,900,.2|50,900,.45|100,900,.3")
    with pytest.raises(FileError, match="from zero in stage 3, but to carry on in stage 2"):
        read("consolidation", content)
    for code, expected in {
        "within_stage": [0.2, 0.45, 0.3],
        "since_start": [0.2, 0.25, -0.15],
    }.items():
        document = read("consolidation", content, columns={"C": f"{code}:mm"})
        assert compressions_mm(document) == expected


FIRST = f"{HEAD}|50,0,0|50,9,.4|50,900,.7"


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ([FIRST, f"{HEAD}|100,0,0|100,9,.2|100,900,.3"], [0.7, 0.3]),
        ([FIRST, f"{HEAD}|100,1,.06|100,9,.2|100,900,.3"], [0.7, 0.3]),
        ([FIRST, f"{HEAD}|100,1,.25|100,9,.28|100,900,.3"], [0.7, 0.3]),
        ([FIRST, f"{HEAD}|100,0,.7|100,9,.9|100,900,1"], [0.7, 0.3]),
        ([FIRST, f"{HEAD}|100,1,.9|100,9,1.3|100,900,2"], [0.7, 1.3]),
        ([FIRST, f"{HEAD}|25,0,.7|25,9,.65|25,900,.6"], [0.7, -0.1]),
        ([FIRST, f"{HEAD}|25,0,0|25,9,-.05|25,900,-.1"], [0.7, -0.1]),
        ([f"{HEAD}|50,0,0|50,900,-.7", f"{HEAD}|100,0,0|100,900,-.3"], [0.7, 0.3]),
        ([f"{HEAD}|50,0,0|50,900,-.7", f"{HEAD}|25,0,0|25,900,.1"], [0.7, -0.1]),
        ([f"{DIAL}|50,0,100|50,900,170", f"{DIAL}|100,0,100|100,900,130"], [0.7, 0.3]),
    ],
)
def test_files_of_one_stage_each_give_what_one_file_would(files, expected):
    merged(OEDOMETER, document := OEDOMETER.starter(SI), *files)
    assert compressions_mm(document) == expected
    again = Merge(OEDOMETER, document, log_of("consolidation", lines(files[-1])), None)
    assert not again.changes_anything


def test_a_stage_that_came_first_is_marked_as_reset_when_the_one_before_it_comes():
    document = {"pressure_unit": "kPa", "stages": [{"pressure": "50"}, {"pressure": "100"}]}
    notes = merged(OEDOMETER, document, f"{HEAD}|100,0,0|100,900,.3")
    notes += " ".join(Merge(OEDOMETER, document, log_of("consolidation", lines(FIRST)), 1).notes)
    assert compressions_mm(document) == [0.7, 0.3]
    assert "Stage 2 starts afresh" in notes


def test_a_sheet_that_knows_its_dials_way_reads_one_stage_against_it_as_swelling():
    document = {"dial_on_compression": "falls", "stages": []}
    assert "as swelling" in merged(OEDOMETER, document, f"{DIAL}|10,0,100|10,900,130")
    assert compressions_mm(document) == [-0.3]


SHEARED = "0,0|300,70|600,60", "0,0|300,130|600,120"
BY_STRESS = [
    "Normal stress (kg/cm2),Shear dial,Ring|0.6,0,0|0.6,300,70|,600,60|1.2,0,0|,300,130|,600,120",
    "Normal stress 0.6 kg/cm2|Shear dial,Ring|{}|σn = 1.2 kg/cm2|Shear dial,Ring|{}".format(
        *SHEARED
    ),
    "Normal load (kg/cm2),0.6,1.2|Shear dial,Ring,Ring|0,0,0|300,70,130|600,60,120",
    "58.8399 kPa,,117.6798 kPa,|Shear dial,Ring,Shear dial,Ring|0,0,0,0|300,70,300,130|600,60,,",
]


@pytest.mark.parametrize("text", BY_STRESS)
def test_normal_stresses_become_the_loads_that_give_them_in_the_sheets_box(text):
    document = {"length_mm": "60", "width_mm": "60", "frame_weight": "3.6", "lever_ratio": "5"}
    assert "box of 60 × 60 mm" in merged(BOX, document, text)
    assert [each["normal_load"] for each in document["specimens"]] == ["3.6", "7.92"]
    specimens = BOX.calculate(document)["values"]["specimens"]
    stresses = [each["initial_normal_stress_kgf_cm2"] for each in specimens]
    assert stresses == pytest.approx([0.6, 1.2])


def test_without_the_size_of_the_box_it_is_asked_for():
    with pytest.raises(ConflictError, match="Type its length, width"):
        merged(BOX, {}, BY_STRESS[0])
    assert "normal stresses (0.6, 1.2 kgf/cm²)" in notes_on("shear", lines(BY_STRESS[0]))


def test_a_log_is_printed_in_millimetres_round_minutes_and_the_projects_unit():
    text = "Pressure (kg/cm2),Time (s),Settlement (mm)|0.5,0,0|0.5,7.5,.1|0.5,31,.2|0.5,9000,.6"
    document = {"height_mm": "20"} | read("consolidation", lines(text))
    worked = Worked(document, OEDOMETER.calculate(document), SI)
    table = next(each for each in tabulate(OEDOMETER, worked) if "Appendix B" in each.title)
    assert "To: 49 kPa" in table.head[0][0].text
    assert table.head[1][-1].text == "Dial reading\nmm"
    assert [row[0].text for row in table.body] == ["0", "0.125", "0.52", "150"]
    assert any(plot.title.startswith("Stage 1, 49 kPa") for plot in OEDOMETER.figures(worked))
