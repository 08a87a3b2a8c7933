import io
from datetime import date

import pytest
from django.contrib.sessions.models import Session
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.utils import timezone
from PIL import Image

from labsite.accounts.models import Lab, Token, User
from labsite.accounts.patterns import expand, validate_pattern
from labsite.accounts.setup import setup_path
from labsite.accounts.tokens import token_holder
from labsite.history.models import Change

from .support import PASSWORD

FIRST_ADMIN = {
    "lab_name": "Deccan",
    "name": "Meera Iyer",
    "username": "meera",
    "new_password": PASSWORD,
}
PROFILE = {"name": "Deccan", "time_zone": "Asia/Kolkata", "report_pattern": "R-{n}"}


def sign_in(client, username, password):
    return client.post("/sign-in", {"username": username, "password": password})


def test_the_set_up_link_works_once(db, client):
    link = setup_path()
    assert client.post("/set-up/guess", FIRST_ADMIN).status_code == 404
    assert client.post(link, FIRST_ADMIN).status_code == 302
    assert client.post(link, FIRST_ADMIN | {"username": "mallory"}).status_code == 404
    assert (Lab.current().name, User.objects.get().role, setup_path()) == ("Deccan", "admin", None)


def test_a_weak_first_password_is_refused(db, client):
    assert (
        "too common" in client.post(setup_path(), FIRST_ADMIN | {"new_password": "password"}).text
    )
    assert not User.objects.exists()


def test_sign_in_ignores_the_case_of_the_name(technician, client):
    assert sign_in(client, "Asha", PASSWORD).status_code == 302


def test_five_wrong_passwords_lock_that_name_and_no_other(technician, engineer, client):
    for name in ("asha", "Asha", "ASHA", "aSha", "asHa"):
        sign_in(client, name, "wrong")
    locked = sign_in(client, "asha", PASSWORD)
    assert (locked.status_code, "15 minutes" in locked.text) == (429, True)
    assert sign_in(client, "vikram", PASSWORD).status_code == 302


def test_a_deactivated_person_is_signed_out_and_the_admin_is_recorded(technician, admin, client_of):
    theirs = client_of(technician)
    details = {"name": technician.name, "username": "asha", "role": "technician"}
    client_of(admin).post(f"/people/{technician.pk}", details)
    assert theirs.get("/").status_code == 302
    change = Change.objects.filter(table="accounts_user").last()
    assert (change.by, change.before, change.after) == (
        admin,
        {"is_active": True},
        {"is_active": False},
    )


def test_a_sign_in_ends_with_its_shift(technician, client_of):
    client = client_of(technician)
    assert client.get("/").status_code == 200
    Session.objects.update(expire_date=timezone.now())
    assert client.get("/").url.startswith("/sign-in")


def test_the_history_never_holds_a_password(technician):
    assert "password" not in Change.objects.get(table="accounts_user").after


def test_the_only_admin_cannot_step_down(admin, client_of):
    details = {"name": admin.name, "username": "meera", "role": "engineer", "is_active": "on"}
    assert "only admin" in client_of(admin).post(f"/people/{admin.pk}", details).text


def test_a_logo_is_stored_as_a_small_png(admin, client_of):
    jpeg = io.BytesIO()
    Image.new("RGB", (3000, 1000), "teal").save(jpeg, "JPEG")
    client = client_of(admin)
    client.post("/lab", PROFILE | {"logo": SimpleUploadedFile("logo.jpg", jpeg.getvalue())})
    stored = Image.open(io.BytesIO(client.get("/lab/logo.png").content))
    assert (stored.format, stored.size) == ("PNG", (600, 200))


def test_a_logo_that_is_no_picture_is_refused(admin, client_of):
    upload = SimpleUploadedFile("logo.png", b"<svg onload=alert(1)>")
    assert "valid image" in client_of(admin).post("/lab", PROFILE | {"logo": upload}).text


@pytest.mark.parametrize("pattern", ["R-{year}", "{n}{n}", "{n}-{client}", "{n.__class__}"])
def test_a_pattern_needs_one_count_and_known_parts(pattern):
    with pytest.raises(ValidationError):
        validate_pattern(pattern)


def test_a_pattern_is_filled_around_its_count():
    assert expand("{project}/{yy}{month}/{n:05}F", date(2026, 3, 9), "{n}") == ("{n}/2603/", 5, "F")


def test_a_token_is_shown_once_stored_hashed_and_can_be_revoked(technician, client_of):
    client = client_of(technician)
    secret = client.post("/tokens", {"name": "logger"}).context["secret"]
    assert token_holder(secret) == technician
    assert secret not in client.get("/tokens").text + str(Token.objects.values().get())
    client.post(f"/tokens/{Token.objects.get().pk}/revoke")
    assert token_holder(secret) is None


def test_add_user_prints_the_token_last_and_refuses_a_name_in_use(db, capsys):
    call_command("add_user", "Asha Rao", "--role=engineer", "--token")
    assert token_holder(capsys.readouterr().out.splitlines()[-1]).role == "engineer"
    with pytest.raises(CommandError, match="already"):
        call_command("add_user", "asha rao", "--role=admin")
