import hashlib
import json
import random
import zipfile
from datetime import timedelta
from pathlib import Path

import psycopg
import pytest
from django.contrib.sessions.models import Session
from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from labsite import __version__
from labsite.accounts.models import Signature
from labsite.jobs.models import Job
from labsite.jobs.running import start
from labsite.projects.models import Project
from labsite.reports.holds import hold
from labsite.reports.models import Report
from labsite.server import schema
from labsite.server.backups import archive, keeping, programs, shelf
from labsite.server.backups.restoring import restore
from labsite.server.errors import BackupError, StartError
from labsite.server.models import Backup
from labsite.server.upgrading import upgrade
from labsite.worksheets.editing.enclosures import enclose
from labsite.worksheets.models import Attachment, Enclosure

from ..support import add_project, approved, drafted, photograph
from .sites import FILL_THE_DISK, connected_to, database_url, execute
from .work import add_project_slowly

ONE_MORE_ROW = b"""INSERT INTO public.axes_accesslog
(user_agent, http_accept, path_info, attempt_time, session_hash) VALUES ('', '', '', now(), '');
"""


def contents():
    """Every lasting row of every table."""
    passing = ("django_session", "jobs_", "procrastinate_", "server_backup", "reports_checkpoint")
    found = {}
    with connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            if not table.startswith(passing):
                cursor.execute(f'SELECT t::text FROM "{table}" t ORDER BY 1')
                found[table] = cursor.fetchall()
    return found


def back_up():
    return Path(keeping.write(Backup.Reason.ASKED).path)


def rewritten(file, sql=lambda text: text, *, vouched=True, **changes):
    with zipfile.ZipFile(file) as old:
        text, manifest = sql(old.read("lab.sql")), json.loads(old.read("manifest.json"))
    if vouched:
        manifest["sha256"]["lab.sql"] = hashlib.sha256(text).hexdigest()
    with zipfile.ZipFile(file.with_name("changed.zip"), "w") as new:
        new.writestr("lab.sql", text)
        new.writestr("manifest.json", json.dumps(manifest | changes))
    return file.with_name("changed.zip")


def make_older():
    """As a release that did not yet record its backups would have left it."""
    call_command("migrate", "server", "zero", verbosity=0)


def test_a_lab_restored_into_an_empty_folder_is_the_same_byte_for_byte(
    sample, technician, engineer, client_of, new_site, tmp_path
):
    signature = Signature.objects.create(user=engineer, png=photograph())
    photo = enclose(drafted(sample, technician), "core.jpg", photograph(), by=technician)
    sheet = approved(sample, technician, engineer)
    content = random.Random(7).randbytes(50_000)
    Attachment.objects.create(
        project=sheet.project, sheet=sheet, name="लॉग\n\\.\n.csv", content=content, by=technician
    )
    client_of(technician)
    start(add_project_slowly, "Queued", by=engineer, folder="")
    file, before = tmp_path / "lab.zip", contents()
    call_command("backup", file)
    assert file.stat().st_mode & 0o777 == 0o600

    site = new_site()
    result = site.run("restore", file)
    assert result.returncode == 0, result.stderr
    assert site.cluster.server_process() is None
    with site.cluster.in_use(), connected_to(site.cluster.url):
        assert contents() == before
        assert bytes(Attachment.objects.get().content) == content
        assert bytes(Enclosure.objects.get().content) == photo.content
        assert bytes(Signature.objects.get().png) == signature.png
        assert not Session.objects.exists()
        assert not Job.objects.exists()
        assert "restored from a backup" in hold()
        assert add_project(engineer, code="NEXT").pk > sheet.project.pk
        with pytest.raises(DatabaseError, match="Cannot"):
            Report.objects.update(number="forged")


def test_a_lab_with_data_is_replaced_only_when_told_and_is_backed_up_first(project, engineer):
    file = back_up()
    add_project(engineer, code="LATER")
    later = contents()
    with pytest.raises(BackupError, match="--replace"):
        restore(file, replace=False)
    server = psycopg.connect(database_url(), application_name=schema.SERVER_NAME)
    with server, pytest.raises(BackupError, match="being served"):
        restore(file, replace=True)
    assert contents() == later

    _, former = restore(file, replace=True)
    assert [each.code for each in Project.objects.all()] == ["NH44"]
    restore(Path(former.path), replace=True)
    assert contents() == later


def test_a_file_that_cannot_be_restored_changes_nothing(project, engineer, tmp_path):
    file = back_up()
    add_project(engineer, code="LATER")
    before = contents()
    (tmp_path / "cut.zip").write_bytes(file.read_bytes()[:-40])
    cases = [
        ("No such file", lambda: tmp_path / "missing.zip"),
        ("damaged", lambda: tmp_path / "cut.zip"),
        ("checksum", lambda: rewritten(file, lambda sql: sql + b" ", vouched=False)),
        ("newer release.*format 2", lambda: rewritten(file, format=2, sha256="otherwise")),
        ("newer release.*99.0", lambda: rewritten(file, release="99.0")),
        ("newer release.*0999", lambda: rewritten(file, migrations=["reports.0999_later"])),
        ("division by zero", lambda: rewritten(file, lambda sql: sql + b"SELECT 1/0;")),
        ("none of the lab's tables", lambda: rewritten(file, lambda sql: b"SELECT 1;\n", rows={})),
        ("1 of 2 rows of projects_project", lambda: rewritten(file, rows={"projects_project": 2})),
        ("rows of axes_accesslog differ", lambda: rewritten(file, lambda sql: sql + ONE_MORE_ROW)),
        ("restricted", lambda: rewritten(file, lambda sql: sql + b"\\echo hello\n")),
    ]
    for message, bad in cases:
        with pytest.raises(BackupError, match=message):
            restore(bad(), replace=True)
        assert contents() == before


def test_a_lab_in_a_schema_of_its_own_is_backed_up_and_restored_anywhere(
    project, engineer, new_database
):
    add_project(engineer, code="JOBS", name="jobs.projects_project, public.accounts_lab")
    file, before = back_up(), contents()
    with connected_to(f"{new_database()}?options=-csearch_path%3Djobs,public"):
        execute("CREATE SCHEMA jobs")  # which procrastinate's functions use as an alias
        restore(file, replace=False)
        assert execute("SELECT count(*) FROM jobs.projects_project") == [(2,)]
        file = back_up()
        assert archive.check(file).rows["projects_project"] == 2
        restore(file, replace=True)
        assert contents() == before
    with connected_to(new_database()):
        restore(file, replace=False)
        assert contents() == before
        start(add_project_slowly, "Queued", by=engineer, folder="")
        assert execute("SELECT count(*) FROM procrastinate_fetch_job_v2(NULL, NULL)") == [(1,)]


def test_a_backup_that_lacks_rows_is_not_called_good(project, monkeypatch):
    running = programs._running
    monkeypatch.setattr(
        programs, "_running", lambda *given: running(*given, "--exclude-table-data=projects_pro*")
    )
    assert "0 of 1 rows of projects_project" in keeping.back_up(Backup.Reason.ASKED).failure
    assert not list(shelf.folder().iterdir())


def test_a_backup_is_good_though_the_database_has_no_room_to_note_it(admin, client_of, tmp_path):
    client = client_of(admin)
    execute(FILL_THE_DISK.format(table="server_backup"))
    execute(
        "CREATE FUNCTION public.pg_export_snapshot() RETURNS text LANGUAGE plpgsql "
        "AS $$ BEGIN RAISE disk_full; END $$"
    )
    with connected_to(f"{database_url()}?options=-csearch_path%3Dpublic,pg_catalog"):
        call_command("backup", tmp_path / "lab.zip")
    (tmp_path / "taken.zip").write_bytes(client.post("/backups", {"download": ""}).getvalue())
    for name in ("lab.zip", "taken.zip"):
        assert archive.check(tmp_path / name).rows["accounts_user"] == 1
    assert not Backup.objects.exists()


def test_a_flipped_bit_is_noticed_or_harmless(project, tmp_path):
    file, chance = back_up(), random.Random(11)
    whole, sql = file.read_bytes(), b"".join(archive.read(file))
    for place in [*range(70), *range(-140, 0), *chance.sample(range(len(whole)), 60)]:
        changed = bytearray(whole)
        changed[place] ^= 1 << chance.randrange(8)
        file.write_bytes(changed)
        try:
            archive.check(file)
        except BackupError:
            continue
        assert b"".join(archive.read(file)) == sql


def test_an_older_backup_is_migrated_or_else_not_restored(project, engineer, new_database):
    make_older()
    file = back_up()
    with connected_to(new_database()):
        restore(file, replace=False)
        assert schema.is_current()
        add_project(engineer, code="LATER")
        before = contents()
        clashing = rewritten(file, lambda sql: sql + b"CREATE TABLE public.server_backup ();")
        with pytest.raises(BackupError, match="could not be migrated"):
            restore(clashing, replace=True)
        assert contents() == before


def test_another_programs_database_is_not_restored_over(project, new_database):
    file = back_up()
    with connected_to(new_database()):
        MigrationRecorder(connection).ensure_schema()
        with pytest.raises(BackupError, match="another program"):
            restore(file, replace=True)


def test_a_backup_that_fails_leaves_the_last_one_and_nothing_else(project):
    file = back_up()
    whole = file.read_bytes()

    def cut_short():
        yield b"CREATE"
        raise BackupError("the connection was lost")

    with pytest.raises(BackupError):
        archive.write(file, cut_short(), {})
    with pytest.raises(BackupError, match="not a file"):
        keeping.write(Backup.Reason.COMMAND, file.parent)
    assert list(file.parent.iterdir()) == [file]
    assert file.read_bytes() == whole


def test_a_lab_is_not_migrated_until_it_is_backed_up(project, tmp_path, monkeypatch):
    make_older()
    with monkeypatch.context() as patch:
        patch.setenv("SOILSHEET_BACKUPS", str(tmp_path / "unplugged/backups"))
        with pytest.raises(StartError, match="not upgraded without a backup"):
            upgrade()
    assert not schema.is_current()

    backup = upgrade()
    assert schema.is_current()
    manifest = archive.check(Path(backup.path))
    assert "server.0001_initial" not in manifest.migrations
    assert manifest.release == "1.0.0"  # or the older release would refuse it
    assert archive.check(back_up()).release == __version__
    assert upgrade() is None
    assert Backup.objects.get().reason == "upgrade"


def test_a_backup_is_due_each_day_and_an_hour_after_a_failure(project):
    def made_after(hours, failure=""):
        Backup.objects.update(at=timezone.now() - timedelta(hours=hours), failure=failure)
        before = Backup.objects.count()
        keeping.back_up_if_due()
        return Backup.objects.count() - before

    assert [made_after(hours) for hours in (0, 23, 25, -9000)] == [1, 0, 1, 1]
    assert [made_after(hours, "No room.") for hours in (0.5, 1.5)] == [0, 1]


def test_pruning_keeps_a_week_of_days_and_a_year_of_months(tmp_path, monkeypatch):
    monkeypatch.setenv("SOILSHEET_BACKUPS", str(tmp_path))
    today = timezone.now().replace(2025, 12, 21)
    for days in range(500):
        shelf.place_for(Backup(at=today - timedelta(days), reason="daily")).touch()
    shelf.place_for(Backup(at=today - timedelta(900), reason="upgrade")).touch()
    (tmp_path / "soilsheet-mine-daily.zip").touch()
    shelf.prune()
    days = sorted(file.name[10:20] for file in tmp_path.glob("soilsheet-2*-daily.zip"))
    assert days[-8:] == ["2025-11-30", *(f"2025-12-{day}" for day in range(15, 22))]
    assert (days[0], len(days), len(list(tmp_path.iterdir()))) == ("2025-01-31", 18, 20)


def test_files_dated_in_the_future_push_out_no_real_backup(tmp_path, monkeypatch):
    monkeypatch.setenv("SOILSHEET_BACKUPS", str(tmp_path))
    for days in (*range(-6, 1), *range(13_000, 13_450, 30)):
        shelf.place_for(Backup(at=timezone.now() + timedelta(days), reason="daily")).touch()
    shelf.prune()
    assert len(list(tmp_path.iterdir())) == 7 + 15


def test_an_admin_is_warned_then_backs_up_and_downloads(
    admin, engineer, client_of, tmp_path, monkeypatch
):
    client, other = client_of(admin), client_of(engineer)
    assert "needs a backup" not in client.get("/").text
    Backup.objects.create(reason="daily", at=timezone.now() - timedelta(days=3))
    assert "overdue" in client.get("/").text
    assert "made 3\xa0days ago" in client.get("/backups").text

    with monkeypatch.context() as patch:
        patch.setenv("SOILSHEET_BACKUPS", str(tmp_path / "unplugged/backups"))
        assert "No such file" in client.post("/backups", follow=True).text
    assert "The last backup failed" in client.get("/").text
    assert "needs a backup" not in other.get("/").text

    (tmp_path / "taken.zip").write_bytes(client.post("/backups", {"download": ""}).getvalue())
    assert archive.check(tmp_path / "taken.zip").postgresql == schema.major_version()
    assert "needs a backup" not in client.get("/").text
    good, failed, _ = Backup.objects.all()
    assert client.get(f"/backups/{good.pk}.zip").getvalue() == Path(good.path).read_bytes()
    assert client.get(f"/backups/{failed.pk}.zip").status_code == 404
    assert other.get(f"/backups/{good.pk}.zip").status_code == 403
