"""The same readings, laid out and headed as laboratories and loggers do."""

import io
from datetime import timedelta

import pytest
from openpyxl import Workbook

from labsite.exchange.imports.files.text import FileError

from .files import as_xlsx, lines, notes_on, read

TWO_STAGES = read(
    "consolidation",
    lines(
        "Pressure (kg/cm2),Time (min),Dial"
        "|0.4,0,1800|0.4,9,1730|0.4,1440,1700|0.8,0,1700|0.8,9,1590|0.8,1440,1540"
    ),
)
FIRST, SECOND = "0,1800|9,1730|1440,1700", "0,1700|9,1590|1440,1540"
ACROSS = "0,1800,1700|9,1730,1590|1440,1700,1540"
PAIRS = "0,1800,0,1700,0|9,1730,70,1590,110|1440,1700,100,1540,160"
HEAD = "Time (min),Dial reading"


def blocks(first, second, head=HEAD):
    return f"{first}|{HEAD}|{FIRST}|,|{second}|{head}|{SECOND}"


LAYOUTS = [
    f"Time (min),Pressure (kg/cm2),|,0.4,0.8|{ACROSS}",
    f"Time,Pressure,Pressure|min,0.4 kg/cm2,0.8 kg/cm2|{ACROSS}",
    f"Time (min),Dial readings,|,0.4 kg/cm2,0.8 kg/cm2|{ACROSS}",
    f"Time (min),Dial gauge reading at a pressure (kg/cm²) of,|,0.4,0.8|{ACROSS}",
    f",Pressure in kg/cm2,|Time (min),0.4,0.8|{ACROSS}",
    f"Pressure (kg/cm2),0.4,0.8|Time (min),,|{ACROSS}",
    f"Pressure (kg/cm2),0.4,0.8|Time (min),Dial,Dial|{ACROSS}",
    f"Time (min),Dial,Dial|,0.4 kg/cm2,0.8 kg/cm2|{ACROSS}",
    f"Time (min),Pressure (kg/cm2),|,0.4,0.8|(1),(2),(3)|{ACROSS}",
    f"Time (min),0.4 kg/cm2,,0.8 kg/cm2,|,Reading,Compression,Reading,Compression|{PAIRS}",
    f",0.4 kg/cm2,,0.8 kg/cm2,|Time (min),Dial reading,Compression,Dial reading,Compression|{PAIRS}",
    f"Pressure (kg/cm2),0.4,,0.8,|Time (min),Dial,Compression,Dial,Compression|{PAIRS}",
    f"Time (min),Pressure (kg/cm2),,,|,0.4,,0.8,|,Dial,Compression,Dial,Compression|{PAIRS}",
    f"Time,0.2 to 0.4 ksc,,0.4 to 0.8 ksc,|,Dial,Diff,Dial,Diff|min,div,div,div,div|{PAIRS}",
    f"Time (min),Dial 0.4 ksc,Compression 0.4 ksc,Dial 0.8 ksc,Compression 0.8 ksc|{PAIRS}",
    f"0.4 kg/cm2,,,0.8 kg/cm2,|{HEAD},,{HEAD}|0,1800,,0,1700|9,1730,,9,1590|1440,1700,,1440,1540",
    f"Load (ksc),{HEAD},Load (ksc),{HEAD}|0.4,0,1800,0.8,0,1700|,9,1730,,9,1590|,1440,1700,,1440,1540",
    blocks("Pressure 0.4 kg/cm2", "Pressure 0.8 kg/cm2"),
    blocks("0.4 kg/cm²,", "0.8 kg/cm²,"),
    blocks("Pressure (kg/cm2),0.4", "Pressure (kg/cm2),0.8"),
    blocks("Applied pressure:,0.4,kg/cm2", "Applied pressure:,0.8,kg/cm2"),
    blocks("Stage 1 - 0.4 kg/cm2", "Stage 2 - 0.8 kg/cm2", HEAD.upper()),
    blocks("Stage,1,Pressure (ksc),0.4", "Stage,2,Pressure (ksc),0.8"),
    blocks("Load increment 0.2-0.4 kg/cm2", "Load increment 0.4-0.8 kg/cm2"),
    blocks("Pressure from 0.2 kg/cm2 to 0.4 kg/cm2", "Pressure from 0.4 kg/cm2 to 0.8 kg/cm2"),
    blocks("P = 0.4 ksc|Seating pressure 0.05 ksc", "Date,3/2/2026|P = 0.8 ksc|Frame,2"),
    blocks("4E-1 ksc", "8.0e-01 ksc", "Time\xa0（min）,Dial reading"),
    f"Pressure 0.4 kg/cm2|{HEAD}|{FIRST}|Pressure 0.8 kg/cm2|{SECOND}",
    f"0.4 ksc|Time,Dial|min,div|{FIRST}|0.8 ksc|Time,Dial|min,div|{SECOND}",
    f"0.4 ksc|{HEAD}|0,1800|9,1730|0.4 ksc (continued)|{HEAD}|1440,1700|0.8 ksc|{HEAD}|{SECOND}",
    "Time,0.4 ksc,0.8 ksc|0,1800,1700|9 min,1730,1590|24 hrs,1700,1540",
    'Load (ksc),Time (min),Dial|0.4,0,1800|",9,1730|-do-,1440,1700|0.8,0,1700|",9,1590|",1440,1540',
]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_stages_are_found_however_they_are_laid_out(layout):
    assert read("consolidation", lines(layout)) == TWO_STAGES


def book(**tabs):
    split = {name: [row.split(",") for row in text.split("|")] for name, text in tabs.items()}
    return as_xlsx([["Cover"]], **split)


@pytest.mark.parametrize(
    "tabs",
    [
        {"0.4 ksc": f"{HEAD}|{FIRST}", "0.8 kg_cm2": f"{HEAD}|{SECOND}", "1.6 ksc": HEAD},
        {"Stage 2": f"0.8 ksc|{HEAD}|{SECOND}", "Stage 1": f"Rig A|0.4 ksc|{HEAD}|{FIRST}"},
        {"0.4": f"Loads in kg/cm2|{HEAD}|{FIRST}", "0.8": f"{HEAD}|{SECOND}"},
        {
            "Summary": "Stage,Pressure (ksc),Settlement (mm)|1,0.4,0.2|2,0.8,0.5",
            "A": f"{HEAD},Load (ksc)|0,1800,0.4|9,1730,0.4|1440,1700,0.4",
            "B": "Load (ksc),Dial,Time (min)|0.8,1700,0|0.8,1590,9|0.8,1540,1440",
        },
    ],
)
def test_a_tab_for_each_stage_goes_in_at_once(tabs):
    assert read("consolidation", book(**tabs)) == TWO_STAGES
    assert "are read, in that order" in notes_on("consolidation", book(**tabs))


WHOLE_TEST = f"Load (ksc),{HEAD}|1,0,9|1,5,8|2,0,8|2,5,6"
NOT_ONE_TEST = {
    "The tabs A, B each hold": book(A=WHOLE_TEST, B=WHOLE_TEST),
    "The tabs A, Copy each hold": book(A=f"1 ksc|{HEAD}|{FIRST}", Copy=f"1 ksc|{HEAD}|{FIRST}"),
    "Tab “B”: It has no column like": book(A=f"{HEAD}|{FIRST}", B=f"Time (s),Dial|{SECOND}"),
    "Tab “B”, row 2.* no value": book(A=f"1 ksc|{HEAD}|{FIRST}", B=f"{HEAD}|{SECOND}"),
    "Row 8: Its headings differ": lines(blocks("1 ksc", "2 ksc", "Time (s),Dial")),
    "“200 kPa” is not a number": lines(blocks("1 ksc", "200 kPa")),
    "in the titles: Its unit is missing": lines(blocks("Pressure 1", "Pressure 2")),
    "“Final” is not a number": lines(f"1 ksc|{HEAD}|0,9|Final,8|2 ksc|{HEAD}|0,8|5,7"),
    "Column B .* unit is missing": lines("Time (min),Dial (0.01 mm)|0,10.00|9,9.79"),
}


@pytest.mark.parametrize("cause", NOT_ONE_TEST)
def test_parts_that_do_not_agree_are_refused_by_their_cause(cause):
    with pytest.raises(FileError, match=cause):
        read("consolidation", NOT_ONE_TEST[cause])


@pytest.mark.parametrize(
    ("head", "mm"),
    [
        *((f"Time (min),Dial reading {size}", "0.01") for size in (
            "(0.01 mm)", "(x0.01mm)", "× 10⁻² mm", "(mm x 10^-2)", "(1/100 mm)", "[0.01 mm/div]",
            "(div) L.C. = 0.01", "(1 div = 0.01 mm)", "in 0.01 mm", "(least count 0.01 mm)",
        )),
        ("Time (min),Settlement (µm)", "0.001"),
        ("Time (min),Dial (0.0001 in)", "0.00254"),
        ("Time (min),Dial (mm) LC 0.01 mm", "1"),
        ("Time,Dial|(min),(0.002 mm)", "0.002"),
        ("Time (min),Dial at 0.4 kg/cm2 (0.002 mm)", "0.002"),
        (f"Least count of dial gauge:,0.002 mm|{HEAD}", "0.002"),
    ],
)  # fmt: skip
def test_a_least_count_is_taken_from_a_heading_or_a_title(head, mm):
    document = read("consolidation", lines(f"{head}|{FIRST}"))
    (stage,) = document["stages"]
    assert (document["dial_least_count_mm"], stage.get("pressure", "0.4")) == (mm, "0.4")
    assert stage["readings"] == TWO_STAGES["stages"][0]["readings"]


def test_a_column_in_mm_beside_the_dial_shows_its_least_count():
    content = lines(f"{HEAD},Compression (mm)|0,1800,0|9,1730,0.14|1440,1700,0.2")
    assert read("consolidation", content)["dial_least_count_mm"] == "0.002"
    assert "as column C (Compression (mm)) shows" in notes_on("consolidation", content)


@pytest.mark.parametrize(
    "head",
    [
        "Stage Number,Time since start of test (s),Time since start of stage (s),"
        "Axial Stress (kPa),Axial Displacement (mm)",
        "Load step,Total elapsed time [s],Time in load step [s],Vertical stress [kPa],"
        "Vertical deformation [mm]",
        "Step No.,Test time (sec),Load step time (sec),Applied axial stress (kN/m²),"
        "Total axial displacement (mm)",
        "Step,Run time (s),Time this step (s),Avg. axial stress (kPa),"
        "Corrected axial displ. of specimen (mm)",
        "Increment,Elapsed time (s),Elapsed time within increment (s),"
        "Effective vertical stress (kPa),Change in height (mm)",
    ],
)
def test_a_loggers_wordy_headings_and_the_rise_of_its_pressure_are_understood(head):
    rows = "1,70,0,0,0|1,76,6,50.2,0.1|1,130,60,49.9,0.2|1,670,600,50,0.3|1,970,900,50,0.3"
    rows += "|2,999,0,50,0.3|2,1005,6,100,0.5|2,1599,600,100,0.7|2,1899,900,100,0.7"
    stages = read("consolidation", lines(f"{head}|{rows}"))["stages"]
    assert [each["pressure"] for each in stages] == ["50", "100"]
    assert [each["elapsed_min"] for each in stages[1]["readings"]] == ["0", "0.1", "10", "15"]


def test_without_stage_numbers_a_rising_pressure_is_no_stage_of_its_own():
    rows = "0,0,0|30,1,0.05|50,6,0.1|50,600,0.3|50,0,0.3|80,1,0.4|100,6,0.5|100,600,0.7"
    stages = read("consolidation", lines(f"Stress (kPa),t (s),Settlement (mm)|{rows}"))["stages"]
    assert [(each["pressure"], len(each["readings"])) for each in stages] == [("50", 4), ("100", 4)]


def test_times_may_be_written_as_a_technician_does():
    rows = "Time (min),Dial|0,9|15 sec,8|1/2,7|2¼,6|6 1/4,5|2 hr,4|1 day,3"
    (stage,) = read("consolidation", lines(rows))["stages"]
    minutes = [each["elapsed_min"] for each in stage["readings"]]
    assert minutes == ["0", "0.25", "0.5", "2.25", "6.25", "120", "1440"]


CURVE = "0,0,700|150,64,703|300,91,707"


@pytest.mark.parametrize(
    "head",
    [
        "Displacement Dial Reading,Stress Dial Reading,Vertical Dial Reading",
        "Shear displacement dial reading,Proving ring dial gauge reading,Normal dial gauge",
        "Horizontal,Proving,Vertical|dial reading,ring reading,dial reading",
        "Strain dial,Load dial,Vertical dial|1,2,3",
        "Shear dial,Proving ring (0.002 mm),Vertical dial|a,,a|(2a),(4),(7a)",
    ],
)
def test_the_headings_of_shear_forms_are_understood(head):
    plain = read("shear", lines(f"Horizontal dial,Ring,Vertical dial|{CURVE}"))
    assert read("shear", lines(f"{head}|{CURVE}")) == plain


def test_of_a_whole_shear_form_the_dials_are_read_and_its_workings_give_the_least_count():
    head = "Displacement dial reading,Displacement (mm),Corrected area (cm2),Stress dial reading,"
    content = lines(f"{head}Shear force (kg)|0,0,36,0,0|150,1.5,35,64,16|300,3,34,91,23")
    document = read("shear", content)
    assert document["dial_least_count_mm"] == "0.01"
    assert document["specimens"][0]["readings"][1] == {"horizontal_a": "150", "proving_ring": "64"}
    assert "E (Shear force (kg))" in notes_on("shear", content)


def test_dials_with_different_least_counts_are_turned_into_mm():
    document = read("shear", lines(f"Shear dial (0.01 mm),Ring,Vertical dial (0.002 mm)|{CURVE}"))
    last = document["specimens"][0]["readings"][-1]
    assert (document["dial_least_count_mm"], last["horizontal_a"]) == ("1", "3.0")
    assert last["vertical_a"] == "1.414"


def test_a_return_to_the_start_begins_a_specimen_and_a_reset_dial_does_not():
    head = "Horizontal dial,Load cell (N)|0,0|200,-64|400,-91"
    first, second = read("shear", lines(f"{head}|0,0|200,-90|400,-150"))["specimens"]
    assert (first["readings"][-1]["proving_ring"], len(second["readings"])) == ("9.1", 3)
    assert len(read("shear", lines(f"{head}|0,-91|200,-95"))["specimens"]) == 1


def with_cell(address, value, form="General"):
    workbook = Workbook()
    tab = workbook.create_sheet("Log")
    for row in [["Time (h:mm)", "Dial"], [0, 900], [timedelta(hours=1), 880], ["2:00", 700]]:
        tab.append(row)
    tab[address], tab[address].number_format = value, form
    workbook.save(content := io.BytesIO())
    return content.getvalue()


@pytest.mark.parametrize("form", ["h:mm:ss", "h:mm", "[h]:mm"])
def test_a_whole_day_in_a_workbook_is_a_time_and_no_date(form):
    (stage,) = read("consolidation", with_cell("A4", 1, form))["stages"]
    assert stage["readings"][-1]["elapsed_min"] == "1440"


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (("B3", "#REF!"), r"Row 3, column B \(Dial\): “#REF!” is not a number"),
        (("A4", "#DIV/0!"), "Row 4, column A .*“#DIV/0!”"),
        (("A4", 1e11, "[h]:mm"), "Row 4 of the tab “Log” has a time that is too long"),
        (("A4", -1e300, "[h]:mm"), "Row 4 of the tab “Log” has a time that is too long"),
        (("A4", 1e6, "[h]:mm"), "Row 4, column A .* is not an elapsed time"),
    ],
)
def test_a_workbooks_faulty_cell_is_named(cell, cause):
    with pytest.raises(FileError, match=cause):
        read("consolidation", with_cell(*cell))


def test_a_triaxial_tests_cell_pressures_may_be_in_titles_too():
    head = "Compression (mm),Axial load (N)"
    content = book(
        A=f"Cell pressure 100 kPa|{head}|0,0|1,40", B=f"Confining pressure: 200 kPa|{head}|0,0|1,45"
    )
    specimens = read("triaxial", content)["specimens"]
    assert [each["cell_pressure"] for each in specimens] == ["100", "200"]
