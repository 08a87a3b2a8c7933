import json
import socket

import pytest
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from labsite.accounts.models import Role
from labsite.server import schema
from labsite.server.environment import lab_environment
from labsite.server.errors import StartError
from labsite.server.models import Backup
from labsite.server.network import EVERY_ADDRESS, addresses
from labsite.worksheets.documents.storage import load

from ..conftest import person
from ..support import add_project, add_sample, drafted, pdf_pages
from .sites import (
    FILL_THE_DISK,
    Visitor,
    connected_to,
    database_url,
    eventually,
    execute,
    is_gone,
    one_line,
)


def test_two_servers_started_at_once_are_one_lab(db, new_database, new_site):
    shared = {"DATABASE_URL": new_database(), "SECRET_KEY": "the same on both"}
    started = [new_site(**shared).start("serve", "--port=0") for _ in range(2)]
    one, other = (server.ready() for server in started)
    with connected_to(shared["DATABASE_URL"]):
        assert MigrationRecorder.Migration.objects.count() == len(schema.applied())
        asha, vikram = person("Asha Rao", Role.TECHNICIAN), person("Vikram Singh", Role.ENGINEER)
        sheet = drafted(add_sample(add_project(vikram), asha), asha)

        typist = Visitor(one).sign_in(asha)
        typist.server = other
        assert typist.save(sheet, "mould_g", "4286", "4287")[0] == 200
        typist.server = one
        version = json.loads(typist.ask(f"/sheets/{sheet.pk}/state")[1])["version"]
        assert typist.post(f"/sheets/{sheet.pk}/submit", version=version) == 302
        reviewer = Visitor(other).sign_in(vikram)
        assert reviewer.post(f"/sheets/{sheet.pk}/review", version=version + 1) == 302
        _, pdf = typist.ask(f"/sheets/{sheet.pk}/report.pdf")
        assert pdf == bytes(sheet.reports.get().pdf)
        assert "4287" in pdf_pages(pdf)[0]

    processes = one.family + other.family
    assert (one.press_control_c(), other.stop()) == (0, 0)
    eventually(lambda: all(map(is_gone, processes)))
    assert "Traceback" not in one.output + other.output


def test_a_server_backs_up_and_owns_up_to_a_database_that_cannot_write(
    sample, technician, new_site
):
    sheet = drafted(sample, technician)
    site = new_site(DATABASE_URL=database_url())
    typist = Visitor(site.serve()).sign_in(technician)
    daily = eventually(Backup.objects.first)
    assert [file.name for file in (site.folder / "backups").iterdir()] == [daily.file_name]

    execute(FILL_THE_DISK.format(table="history_change"))
    status, body = typist.save(sheet, "mould_g", "4286", "4290")
    assert (status, json.loads(body)["detail"][:9]) == (503, "Not saved")
    assert load(sheet)["mould_g"] == "4286"

    execute("DROP FUNCTION no_room CASCADE")
    assert typist.save(sheet, "mould_g", "4286", "4290")[0] == 200
    sheet.refresh_from_db()
    assert load(sheet)["mould_g"] == "4290"


def test_a_busy_port_gets_one_line(db, new_site):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = new_site(DATABASE_URL=database_url()).run("serve", f"--port={port}")
    assert f"Port {port} is in use" in one_line(result)


def test_an_unreachable_database_gets_one_line_without_its_password(new_site):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        url = f"postgresql://lab:hush@127.0.0.1:{deaf.getsockname()[1]}/lab"
        line = one_line(new_site(DATABASE_URL=url).run("serve", "--port=0"))
    assert line.startswith("Cannot reach the database")
    assert "hush" not in line


def test_a_database_that_a_newer_release_migrated_is_refused(db, new_site):
    MigrationRecorder(connection).record_applied("worksheets", "0999_later")
    result = new_site(DATABASE_URL=database_url()).run("serve", "--port=0")
    assert "written by a newer release" in one_line(result)


def test_a_database_that_is_not_utf8_is_refused(new_database, monkeypatch):
    monkeypatch.setenv("SECRET_KEY", "any")
    for encoding in ("SQL_ASCII", "LATIN1"):
        rules = "LOCALE 'C' LOCALE_PROVIDER libc"
        monkeypatch.setenv("DATABASE_URL", new_database(options=f"ENCODING {encoding} {rules}"))
        with pytest.raises(StartError, match=f"is {encoding}, and UTF8"), lab_environment():
            pass


@pytest.mark.parametrize(
    ("name", "value"), [("DATABASE_URL", "sqlite:///lab"), ("WEB_CONCURRENCY", "many")]
)
def test_a_bad_setting_is_named(monkeypatch, name, value):
    monkeypatch.setenv("SECRET_KEY", "any")
    monkeypatch.setenv(name, value)
    with pytest.raises(StartError, match=name), lab_environment():
        pass


def test_behind_https_the_deployment_check_is_clean(new_site):
    result = new_site(SOILSHEET_HTTPS="1").run("check", "--deploy", "--fail-level=WARNING")
    assert result.returncode == 0, result.stderr


def test_the_lab_network_is_given_addresses_that_a_tablet_can_open():
    here, *network = addresses(EVERY_ADDRESS, 8000)
    assert here == "http://127.0.0.1:8000"
    assert not [url for url in network if "//127." in url or EVERY_ADDRESS in url]
