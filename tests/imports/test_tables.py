import csv
import io
import json
import zipfile
from contextlib import suppress
from datetime import date, datetime, time, timedelta

import pytest
from django.core.management import CommandError, call_command
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from labsite.exchange.imports.files import text as files
from labsite.exchange.imports.files.problems import MOST_PROBLEMS, ProblemsError
from labsite.exchange.imports.files.text import FileError
from labsite.exchange.imports.readings.mapping import require_readings
from labsite.exchange.imports.samples import sample_list
from labsite.worksheets.method.registry import method_named
from tests.is2720.support import seeded

from .files import LONG, SAMPLES, SHEAR, WIDE, as_csv, as_xls, as_xlsx, read, schedule

TABLES = [("samples", SAMPLES), ("consolidation", LONG), ("consolidation", WIDE), ("shear", SHEAR)]


def spelt(rows, spell):
    return [[cell if isinstance(cell, str) else spell(cell) for cell in row] for row in rows]


def continental(number):
    return f"{number:,}".translate(str.maketrans(",.", ".,"))


FORMS = {
    "utf-8 with a mark": lambda rows: as_csv(rows, "utf-8-sig"),
    "utf-16 with tabs": lambda rows: as_csv(rows, "utf-16", delimiter="\t"),
    "utf-16 without a mark": lambda rows: as_csv(rows, "utf-16-be"),
    "windows-1252": lambda rows: as_csv(rows, "cp1252"),
    "old line ends": lambda rows: as_csv(rows, lineterminator="\r"),
    "no last line end": lambda rows: as_csv(rows).rstrip(),
    "all quoted": lambda rows: as_csv(rows, quoting=csv.QUOTE_ALL),
    "decimal commas": lambda rows: as_csv(spelt(rows, continental), delimiter=";"),
    "grouped digits": lambda rows: as_csv(spelt(rows, "{:,}".format)),
    "capitals": lambda rows: as_csv([[cell.upper() for cell in rows[0]], *rows[1:]]),
    "underscores": lambda rows: as_csv([[cell.replace(" ", "_") for cell in rows[0]], *rows[1:]]),
    "stray spaces": lambda rows: as_csv([[f"{cell}\xa0 " for cell in row] for row in rows]),
    "empty rows": lambda rows: as_csv([[], *rows[:2], [], ["", ""], *rows[2:], []]),
    "a title": lambda rows: as_csv([["Deccan Soil Lab; Pune"], ["Location", "Pune"], [], *rows]),
    "a total and a footnote": lambda rows: as_csv([*rows, ["Total", 9], ["Checked by A. Rao"]]),
    "a header on each page": lambda rows: as_csv([*rows[:3], rows[0], *rows[3:]]),
    "an extra column": lambda rows: as_csv(
        [["Operator", *rows[0]], *(["AR", *row] for row in rows[1:])]
    ),
    "columns reversed": lambda rows: as_csv([row[::-1] for row in rows]),
    "xlsx": as_xlsx,
    "xlsx with a margin": lambda rows: as_xlsx([[], *([None, *row] for row in rows)]),
    "xlsx behind a cover": lambda rows: as_xlsx([["Cover"]], Data=rows, Empty=[]),
    "xls": as_xls,
}


@pytest.mark.parametrize("form", FORMS)
def test_a_file_as_people_save_it_reads_like_the_clean_one(form):
    for kind, rows in TABLES:
        assert read(kind, FORMS[form](rows)) == read(kind, rows)


def test_a_sample_list_keeps_its_labels_as_text_and_its_dates_day_first():
    assert read("samples", SAMPLES)[0] == {
        "location": "BH-7",
        "depth_m": "2.25",
        "reference": "007",
        "type": "UDS",
        "description": "Stiff clay, ochré",
        "sampled_on": "2026-03-02",
    }


@pytest.mark.parametrize(
    "written",
    [
        *("2/3/26", "02-03-2026", "2.3.2026", "2026-03-02", "2-Mar-26", "2nd March 2026"),
        *("March 2, 2026", "Mon, 2 Mar 2026", "02/03/2026 14:30", "20260302", 46083),
        *(date(2026, 3, 2), datetime(2026, 3, 2, 9, 15)),
    ],
)
def test_dates_are_read_in_their_usual_spellings(written):
    rows = [["Location", "Depth", "Date"], ["BH-1", 1, written]]
    assert read("samples", as_xlsx(rows))[0]["sampled_on"] == "2026-03-02"


def test_a_depth_may_be_a_range_or_carry_its_unit_and_a_location_holds_for_the_rows_below():
    rows = [["BH No.", "Depth"], ["BH-1", "1.50-1.95"], ["", "3 m"], ["", "4.5 to 4.95 m"]]
    found = [(each["location"], each["depth_m"]) for each in read("samples", rows)]
    assert found == [("BH-1", "1.50"), ("BH-1", "3.00"), ("BH-1", "4.50")]


def test_feet_are_converted_also_when_the_unit_has_a_row_of_its_own():
    assert read("samples", [["Pit", "Depth"], ["", "ft"], ["P1", 5]])[0]["depth_m"] == "1.524"


@pytest.mark.parametrize(
    ("heading", "times"),
    [
        ("Time (s)", [0, 90, 90000]),
        ("Elapsed time, hours", [0, 0.025, 25]),
        ("Time", ["0:00:00", "0:01:30", "25:00:00"]),
        ("Time (mm:ss)", ["0:00", "1:30", "1500:00"]),
        ("Time [h:mm:ss]", [time(), time(0, 1, 30), timedelta(hours=25)]),
    ],
)
def test_times_are_turned_into_minutes(heading, times):
    rows = [[heading, "Dial"], *zip(times, [900, 880, 700], strict=True)]
    readings = read("consolidation", as_xlsx(rows))["stages"][0]["readings"]
    assert [each["elapsed_min"] for each in readings] == ["0", "1.5", "1500"]


DOUBTS = {
    "could be 1500 or 1.500": ("samples", 'Pit,Depth\nP1,"1,500"\n'),
    "could be 1500 or 1.500. Write": ("samples", "Pit;Depth\nP1;0,75\nP1;1.500\n"),
    "has its month first": ("samples", "Pit,Depth,Date\nP1,1,03/25/2026\n"),
    "unit is missing or not known": ("consolidation", "Time,Dial\n0,900\n15,880\n"),
    "Column B .*: Its unit": ("samples", "Pit,Depth (fathoms)\nP1,2\n"),
    "could be h:mm or mm:ss": ("consolidation", "Time (min),Dial\n1:30,900\n"),
    "time of day": ("consolidation", "Time,Dial\n10:00:00,9\n10:00:15,8\n10:01:00,7\n"),
    "could each be the depth": ("samples", "Pit,Depth,Depth\nP1,1,2\n"),
    "3 cells under 2 headings": ("samples", "Pit,Depth\nP1,1,5\n"),
    "No column is headed “Depth”": ("samples", "Pit,Level\nP1,1\n"),
    "Row 3.* runs backwards": ("consolidation", "Time (min),Dial\n4,900\n2,880\n"),
    "changes from 25 to 50": ("consolidation", "Stage,Load (kPa),t (s),Dial\n1,25,0,9\n1,50,5,8\n"),
    "same sample": ("samples", "Pit,Depth,Description\nP1,1,Clay\nP1,1.0,Sand\n"),
    "-2 m is not possible": ("samples", "Pit,Depth\nP1,-2\n"),
    "the limit is 80": ("samples", f"Pit,Depth\n{'P' * 81},2\n"),
}


@pytest.mark.parametrize("cause", DOUBTS)
def test_what_is_in_doubt_is_refused_by_its_cause(cause):
    kind, text = DOUBTS[cause]
    with pytest.raises(ProblemsError, match=cause):
        read(kind, text.encode())


def test_the_user_settles_what_the_file_leaves_in_doubt():
    content = b'Where,Depth,Date\nP1,"1,500",03/25/2026\n'
    found = read("samples", content, columns={"A": "location"}, decimal_mark=",", month_first=True)
    assert found == [{"location": "P1", "depth_m": "1.50", "sampled_on": "2026-03-25"}]


def test_of_two_like_tabs_one_must_be_chosen():
    content = as_xlsx(SAMPLES, Second=SAMPLES[:2])
    with pytest.raises(ProblemsError, match="Sheet, Second each hold"):
        read("samples", content)
    assert len(read("samples", content, tab="Second")) == 1


def test_problems_are_listed_by_the_row_and_column_that_a_spreadsheet_shows():
    rows = [[], *([None, *row] for row in [["Pit", "Depth"], *[["P1", "deep"]] * 80])]
    with pytest.raises(ProblemsError) as refusal:
        read("samples", as_xlsx(rows))
    assert str(refusal.value.problems[0]) == "Row 3, column C (Depth): “deep” is not a number."
    assert len(refusal.value.problems) == MOST_PROBLEMS


def zipped(name, content):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return packed.getvalue()


def with_a_far_cell():
    book = Workbook()
    book.active["A1"], book.active["XFD1000000"] = "Pit", "x"
    book.save(content := io.BytesIO())
    return content.getvalue()


NO_TABLES = {
    "is empty": b" \r\n",
    "is a PDF": b"%PDF-1.7\n",
    "web page": b"<html><table>",
    "control character": bytes(range(1, 120)),
    "not an Excel workbook": zipped("word/document.xml", "x"),
    "cut off or damaged": as_xlsx(SAMPLES)[:-200],
    "cut off or damaged, or is no": as_xls(SAMPLES)[:1200],
    "cut off: row 4 stops after 3": as_csv(SAMPLES)[:-26],
    "never closed": b'Pit,Depth,Description\nP1,1,"Grey\n',
    "middle of a character": "Pit,Depth,Type\nP1,1,मिट्टी".encode()[:-1],
    "Line 2 is damaged": b"Pit,Depth,Type\nP1,1,\xe9\nP1,2," + "é\n".encode(),
    "no rows under them": as_csv(SAMPLES[:1]),
    "column XFD": with_a_far_cell(),
    "2,000,001 rows": b"Pit,Depth\n" + b"1\n" * 2_000_001,
}


@pytest.mark.parametrize("cause", NO_TABLES)
def test_a_file_that_is_no_table_is_refused_by_its_cause(cause):
    with pytest.raises(FileError, match=cause):
        read("samples", NO_TABLES[cause])


def test_the_size_limit_also_holds_for_a_workbook_when_unpacked(monkeypatch):
    monkeypatch.setattr(files, "MOST_BYTES", 10_000)
    with pytest.raises(FileError, match="when unpacked, and the limit is 100 MB"):
        read("samples", zipped("xl/workbook.xml", " " * 20_000))


@settings(seeded, max_examples=300)
@given(
    st.sampled_from(
        [("samples", schedule("Proctor")), *((kind, as_csv(rows)) for kind, rows in TABLES)]
    ),
    st.lists(
        st.tuples(
            st.floats(0, 1),
            st.integers(0, 30),
            st.binary(max_size=3) | st.sampled_from([b'"', b",", b"\n", b"-", b"0", b"9e9", b":"]),
        ),
        max_size=3,
    ),
)
def test_a_damaged_file_is_read_or_refused_and_never_crashes(example, damage):
    kind, content = example
    for share, lost, gained in damage:
        at = int(share * len(content))
        content = content[:at] + gained + content[at + lost :]
    with suppress(FileError):
        assert json.dumps(read(kind, content), allow_nan=False)


def test_each_template_can_be_imported():
    assert len(read("samples", sample_list.TEMPLATE)) == 2
    for kind in ("consolidation", "shear"):
        readings = require_readings(method_named(kind))
        assert len(read(kind, readings.template)[readings.series]) == 2


def test_read_table_prints_a_document_that_calculate_takes(tmp_path, capsys):
    (tmp_path / "log.csv").write_bytes(as_csv(LONG))
    call_command("read_table", "consolidation", tmp_path / "log.csv")
    (tmp_path / "sheet.json").write_text(capsys.readouterr().out)
    call_command("calculate", tmp_path / "sheet.json")
    stages = json.loads(capsys.readouterr().out)["values"]["stages"]
    assert [stage["compression_cm"] for stage in stages] == pytest.approx([0.1125, 0.1175])


def test_read_table_exits_with_2_and_the_cause(tmp_path):
    (tmp_path / "list.csv").write_bytes(b"%PDF")
    for name, cause in {"list.csv": "is a PDF", "none.csv": "Cannot read"}.items():
        with pytest.raises(CommandError, match=cause) as ended:
            call_command("read_table", "samples", tmp_path / name)
        assert ended.value.returncode == 2
