import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from labsite.equipment.models import Item

from .support import add_item


def cans(**masses):
    return {"calibrated_on": "5/1/26", "item-number": [*masses], "item-mass_g": [*masses.values()]}


def tares():
    return {item.number: item.calibration.constants["mass_g"] for item in Item.objects.all()}


def test_a_mould_of_one_millilitre_is_questioned_until_it_is_confirmed(engineer, client_of):
    client = client_of(engineer)
    typed = {"number": "M1", "volume_ml": "1", "mass_g": "4200", "calibrated_on": "5.1.2026"}
    page = client.post("/equipment/new/mould", typed).text
    assert "Is 1 ml right?" in page
    assert 'name="sure"' in page
    assert not Item.objects.exists()
    assert client.post("/equipment/new/mould", typed | {"sure": "on"}).status_code == 302


def test_a_can_far_from_the_others_holds_the_whole_batch_back(engineer, client_of):
    client, typed = client_of(engineer), cans(A1="20.1", A2="19,8", A3="201.2", A4="21", A5="20.4")
    assert "The others are near 20.4 g." in client.post("/equipment/many/can", typed).text
    assert tares() == {}
    client.post("/equipment/many/can", typed | {"sure": "on"})
    assert tares() == {"A1": "20.1", "A2": "19.8", "A3": "201.2", "A4": "21", "A5": "20.4"}


def test_cans_may_come_with_their_unit_and_are_listed_as_counted(engineer, client_of):
    client, url = client_of(engineer), "/equipment/many/can"
    assert "“0.02 kg” is not a number" in client.post(url, cans(A1="0.02 kg")).text
    page = client.post(url, cans(A10="20.10 g", A2="19.8g"), follow=True).text
    assert tares() == {"A10": "20.10", "A2": "19.8"}
    assert page.index("Can A2") < page.index("Can A10")


def test_a_known_can_is_weighed_again_only_when_that_is_asked(engineer, client_of):
    client, url = client_of(engineer), "/equipment/many/can"
    add_item(engineer, "can", "A1", days=-100, mass_g="20")
    page = client.post(url, cans(a1="20.1", B1="19", b1="18", C1="")).text
    assert all(each in page for each in ("A1 is already", "the same number", "“Mass, g” is empty"))
    client.post(url, cans(a1="20.1", B1="19") | {"again": "on"})
    assert tares() == {"A1": "20.1", "B1": "19"}


@pytest.mark.parametrize(
    ("content", "shown"),
    [
        (
            "Sl. No.;Can No.;Wt. of empty can (gm)\n1;007;20,12\n2;8;19,5\n",
            ['value="007"', 'value="20.12"'],
        ),
        ("Can,Mass (kg)\nA1,0.02\n", ["unit is missing or not known"]),
        ("Can,Colour\nA1,red\n", ["No column is headed “Mass”"]),
        ("", ["empty"]),
    ],
)
def test_a_file_fills_the_grid_or_says_what_it_lacks(content, shown, engineer, client_of):
    file = SimpleUploadedFile("cans.csv", content.encode())
    page = client_of(engineer).post("/equipment/many/can/import", {"file": file}, follow=True).text
    assert all(each in page for each in shown)
    assert tares() == {}
