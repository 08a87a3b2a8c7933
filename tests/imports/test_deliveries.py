"""Clients' sample lists and AGS4 files, with their habits and their flaws."""

from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from labsite.accounts.tokens import issue_token
from labsite.exchange.imports.files.text import FileError
from labsite.exchange.imports.services import import_into_project, read_delivery
from labsite.exchange.models import Upload
from labsite.projects.models import Sample
from labsite.worksheets.models import Attachment, Worksheet
from tests.support import finished, submitted

from .files import as_ags, as_csv, as_xlsx, lines, notes_on, read, schedule

KEY = ["LOCA_ID", "SAMP_TOP", "SAMP_REF", "SAMP_TYPE", "SAMP_ID"]
DITTOS = [
    *("-do-", "- Do -", "--do--", "–do–", "do", "Do.", "DO", "ditto", "-Ditto-", "(do)", "dto."),
    *('"', '""', "''", "”", "“", "„", "〃", "″", ",,", '-"-', '— " —', '"   "', "-//-", "↑"),
    *("same", "Same as above", "as above", "idem"),
]


@pytest.mark.parametrize("mark", DITTOS)
def test_a_ditto_takes_the_value_above(mark):
    head = ["Pit", "Depth", "Type", "Description", "Date"]
    above = ["TP-4", 1, "Bulk", "Red moorum", "2/3/26"]
    rows = [head, above, *([mark, depth, mark, mark, mark] for depth in (2, 3))]
    assert read("samples", rows) == read(
        "samples", [head, *([above[0], n, *above[2:]] for n in (1, 2, 3))]
    )
    assert "Ditto marks (8)" in notes_on("samples", as_csv(rows))


def test_dittos_typed_into_a_text_file_open_no_quotation_and_may_add_words():
    text = 'Pit,Depth,Type,Description|P1,1,DS,"Clay, grey"|",2,","|",3,DS,-do- with kankar'
    text += '|P2,1,","|P3,1,DS,"|Sand"'
    found = [(each["location"], each["description"]) for each in read("samples", lines(text))]
    assert found[1:3] == [("P1", "Clay, grey"), ("P1", "Clay, grey with kankar")]
    assert [found[3][0], found[4]] == ["P2", ("P3", "Sand")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lines("Pit,Depth|-do-,1"), "Row 2.* nothing above it"),
        (as_xlsx([["Pit", "Depth"], ["P1", 1], ["#REF!", 2]]), "Row 3.* a formula's error"),
    ],
)
def test_what_is_no_location_is_not_made_one(content, cause):
    with pytest.raises(FileError, match=cause):
        read("samples", content)


@pytest.mark.parametrize(
    "text",
    [
        "BH,Depth (m),{}|B1,1.5-1.95,{}",
        "BH,Depth,{}|B1,1.50 m to 1.95 m,{}",
        "BH,From,To,{}|B1,1.5,1.95,{}",
        "BH,Depth from (cm),Depth to,{}|B1,150,195,{}",
        "BH,Depth (m),,{}|,From,To,,,|B1,1.5,1.95,{}",
    ],
)
def test_a_list_brings_a_range_of_depths_spt_n_the_sampler_and_the_condition(text):
    text = text.format("SPT 'N' value,Collected by,Condition on receipt", ">50,R. Iyer,Bag torn")
    assert read("samples", lines(text)) == [
        {"location": "B1", "depth_m": "1.50", "depth_to_m": "1.95"}
        | {"spt_n": ">50", "sampled_by": "R. Iyer", "condition": "Bag torn"}
    ]


def test_ags4_brings_them_too():
    content = as_ags(
        ISPT=[
            ["LOCA_ID", "ISPT_TOP", "ISPT_NVAL", "ISPT_MAIN", "ISPT_PEN3", "ISPT_PEN4"],
            *(["B1", "1.50", "14", "14", "75", "75"], ["B1", "3.00", "", "50", "75", "20"]),
        ],
        SAMP=[
            [*KEY, "SAMP_BASE", "SAMP_WHO", "SAMP_COND"],
            ["B1", "1.50", "1", "D", "", "1.95", "RI", "Sealed"],
            ["B1", "3.15", "2", "SPTLS", "", "3.00", "", ""],
            ["B1", "3.20", "3", "U", "", "", "", ""],
        ],
    )
    first, second, third = read("samples", content)
    assert [*first.values()][-4:] == ["1.95", "14", "RI", "Sealed"]
    assert (second["spt_n"], "depth_to_m" in second, "spt_n" in third) == ("50/95 mm", False, False)
    assert "Row 13: The range ends at 3.00 m" in notes_on("samples", content)


SOUND = as_ags(
    PROJ=[["PROJ_ID", "PROJ_NAME"], ["J9", "Weir"]],
    LOCA=[["LOCA_ID", "LOCA_REM"], ["B1", "Dry"]],
    SAMP=[
        [*KEY, "SAMP_DESC"],
        ["B1", "1.00", "1", "U", "", "Peat"],
        ["B1", "2.00", "2", "D", "", "Silt"],
    ],
    WSTG=[["LOCA_ID", "WSTG_REM"], ["B1", "Seepage"], ["B1", "Rose"]],
)
FLAWS = [
    (b"Weir", b'The "old" weir, left'),
    (b"Weir", b'6" main'),
    (b"Weir", b'Weir "A"'),
    (b"Weir", b'"A","B" and C'),
    (b"Weir", b"Weir\r\n\r\nand sluice"),
    (b"Weir", b"\nWeir\n"),
    (b'"Weir"', b'"Weir'),
    (b'"Weir"', b"Weir"),
    (b',"Weir"', b""),
    (b'"Dry"', b'"Dry","spare"'),
    (b"Dry", b'Dry to 2" \r\nData lost, "GROUP" 2'),
    (b"Seepage", b"30\xb0 " + "é".encode() + b"\x81\x02"),
    (b"Rose", b'Rose 2"'),
    (b',"Rose"', b""),
    (b"Rose", b"Rose\r\nslowly"),
    (b'"WSTG_REM"', b'"LOCA_ID"'),
    (b'"GROUP","WSTG"', b'"GROUP","PROJ"'),
    (b'"HEADING","PROJ_ID","PROJ_NAME"\r\n', b""),
    (b'"Peat"\r\n', b'"Peat"\r\n\r\n'),
    (b'"Rose"\r\n', b'"Rose"\r\nEnd of file\r\n'),
    (b'"\r\n', b'",\r\n'),
    (b'","', b'", "'),
    (b'"', b""),
    (b"\r\n", b"\r"),
]


@pytest.mark.parametrize(("sound", "flawed"), FLAWS)
def test_a_flaw_that_touches_no_sample_costs_none(sound, flawed):
    assert sound in SOUND
    assert read("samples", SOUND.replace(sound, flawed)) == read("samples", SOUND)


@pytest.mark.parametrize("words", ['Peat, "spongy", 4" roots', "Peat.\nWetter below.", 'Peat 4"'])
def test_a_flawed_description_is_read_as_it_was_meant_with_a_note(words):
    content = SOUND.replace(b"Peat", words.encode())
    assert [each["description"] for each in read("samples", content)] == [words, "Silt"]
    assert "Row 17, in SAMP, has" in notes_on("samples", content)


def test_a_file_that_is_cut_off_within_any_row_is_refused():
    start = SOUND.index(b'"GROUP","SAMP"')
    for end in range(start + 1, len(SOUND)):
        if SOUND[end - 1] not in b"\r\n" and SOUND[end] not in b"\r\n":
            with pytest.raises(FileError, match="cut off"):
                read_delivery(SOUND[:end])


def test_a_test_for_an_unlisted_sample_is_a_note_unless_samp_may_be_cut_off():
    tests, samples = (
        [[*KEY, "LBST_TEST"], ["B1", "9", "", "", "", "NMC"]],
        [KEY, ["B1", "1", "", "", ""]],
    )
    assert "SAMP lacks (B1, 9 m)" in notes_on("samples", as_ags(SAMP=samples, LBST=tests))
    with pytest.raises(FileError, match="may be cut off"):
        read_delivery(as_ags(LBST=tests, SAMP=samples))


def test_results_without_samples_are_explained():
    content = as_ags(LOCA=[["LOCA_ID"], ["B1"]], LLPL=[KEY, ["B1", "1", "", "", ""]])
    assert "no SAMP group with any rows. It has results (LLPL)" in notes_on("samples", content)


@pytest.mark.parametrize(
    ("content", "row"),
    [
        (SOUND.replace(b'"2.00"', b'""'), "row 18 (B1, 2)"),
        (lines("Pit,Depth,Sample no.|B1,1,1|B1,-,2"), "row 3 (B1, 2)"),
    ],
)
def test_a_row_without_a_depth_is_left_out_by_name_unless_it_is_asked_for(content, row):
    assert len(read("samples", content)) == 1
    assert f"Left out: {row}" in notes_on("samples", content)
    assert "depth_m" not in read("samples", content, without_depth=True)[1]
    assert f"Brought in without one: {row}" in notes_on("samples", content, without_depth=True)


def issue(*samples):
    return as_ags(SAMP=[[*KEY, "SAMP_DESC"], *(each.split(",") for each in samples)])


FIRST = issue("B1,1.00,1,U,K1,Peat", "B1,2.00,2,D,,Silt", "B1,3.00,3,D,,Sand")
CORRECTED = issue("B1,1.20,1,U,K1,", "B1,2.00,2,D,,Clay", "B1,3.50,3,D,,Sand")


def held():
    return [f"{each.depth} {each.description}" for each in Sample.objects.order_by("pk")]


def test_a_corrected_issue_makes_no_twin_and_updates_only_when_asked(project, technician):
    import_into_project(project, "1.ags", FIRST, by=technician)
    added = import_into_project(project, "2.ags", CORRECTED, by=technician)
    assert [(each["old"], each["new"]) for each in added["changes"]] == [
        *(("Silt", "Clay"), ("1.00", "1.20"), ("3.00", "3.50"))
    ]
    assert held() == ["1.00 Peat", "2.00 Silt", "3.00 Sand"]
    submitted(Sample.objects.get(reference="3"), technician, finished("water_content"))
    added = import_into_project(project, "2.ags", CORRECTED, by=technician, update=True)
    assert (added["updated"], held()) == (2, ["1.20 Peat", "2.00 Clay", "3.00 Sand"])
    assert "submitted or approved sheet" in added["notes"][0]


def test_a_further_delivery_is_not_taken_for_a_correction(project, technician):
    import_into_project(project, "1.ags", FIRST, by=technician)
    more = issue("B2,4.00,1,U,K1,Peat", "B1,9.00,2,D,,Silt")
    added = import_into_project(project, "2.ags", more, by=technician)
    assert (added["samples"], added["changes"]) == (2, [])


def test_the_preview_offers_the_update_and_the_rows_without_a_depth(project, technician, client_of):
    import_into_project(project, "1.ags", FIRST, by=technician)
    client = client_of(technician)
    file = SimpleUploadedFile("2.ags", issue("B1,1.20,1,U,K1,", "Heap,,,B,,Gravel"))
    page = client.post(reverse("import", args=[project.pk]), {"file": file}, follow=True)
    assert "Update 1 sample from the file" in page.text
    url = Upload.objects.get().get_absolute_url()
    assert "Gravel" in client.post(url, {"without_depth": "yes"}, follow=True).text
    client.post(url, {"without_depth": "yes", "update": "on", "import": ""})
    assert held() == ["1.20 Peat", "2.00 Silt", "3.00 Sand", " Gravel"]


def test_the_api_takes_the_same_choices(project, technician, client):
    import_into_project(project, "1.ags", FIRST, by=technician)
    file = SimpleUploadedFile("2.ags", issue("B1,1.20,1,U,K1,", "Heap,,,B,,Gravel"))
    url = f"/api/v1/projects/{project.pk}/import?update=true&without_depth=true"
    added = client.post(
        url, {"file": file}, headers={"Authorization": f"Bearer {issue_token(technician, 'test')}"}
    ).json()
    assert (added["samples"], added["updated"], added["changes"][0]["field"]) == (1, 1, "depth_m")
    assert Sample.objects.get(reference="1").depth_m == Decimal("1.2")


def test_a_project_offers_the_tests_that_an_earlier_release_passed_over(
    project, technician, client_of
):
    import_into_project(project, "samples.ags", schedule(), by=technician)
    Attachment.objects.create(
        project=project,
        name="job.ags",
        content=schedule("Moisture content + PSD, wet", "Vane shear"),
        note="Added 2 locations, 2 samples and 1 scheduled test. "
        "Scheduled, but not offered here: PSD, wet (1), Vane shear (1).",
        by=technician,
    )
    client, url = client_of(technician), reverse("schedule-now-offered", args=[project.pk])
    assert url in client.get(project.get_absolute_url()).text
    for _ in range(2):
        assert url not in client.post(url, follow=True).text
    assert [(each.method_key, each.sample.type) for each in Worksheet.objects.all()] == [
        ("grading", "U")
    ]
