"""Which PostgreSQL a lab uses, and moving it to another."""

import shutil

import pytest
from django.contrib import auth
from django.contrib.sessions.backends.db import SessionStore

from labsite.accounts.models import User
from labsite.projects.keywords import matching
from labsite.projects.models import Project
from labsite.reports.holds import hold
from labsite.reports.models import Report
from labsite.server import postgres, schema
from labsite.server.backups import archive, programs
from labsite.server.embedded import Cluster
from labsite.server.errors import StartError
from labsite.server.postgres import PACKAGED, Account, Installation, client_folder

from ..database import migrated_folder
from ..support import add_project, approved
from .release import RELEASED
from .sites import Visitor, connected_to, execute, one_line
from .test_backups import back_up, contents


@pytest.fixture
def install(monkeypatch, new_site):
    """Puts programs that only tell their version on the PATH of a system that has no other."""
    root = new_site().folder
    monkeypatch.setattr(postgres, "SYSTEM_PLACES", ())
    monkeypatch.setenv("PATH", ":".join(str(root / str(major)) for major in range(14, 20)))

    def add(major, options="--restrict-key"):
        (root / str(major)).mkdir()
        for name in ("postgres", "pg_dump"):
            program = root / str(major) / name
            program.write_text(f"#!/bin/sh\necho '{name} (PostgreSQL) {major}.2 {options}'\n")
            program.chmod(0o755)
        return Installation(root / str(major), major)

    return add


def test_a_new_lab_takes_the_systems_newest_and_an_old_one_keeps_its_version(install, tmp_path):
    cluster, version = Cluster(tmp_path), tmp_path / "postgresql/data/PG_VERSION"
    install(14)
    assert cluster.installation == PACKAGED
    older, newer = install(15), install(17)
    assert cluster.installation == newer

    version.parent.mkdir(parents=True)
    for installation in (older, PACKAGED):
        version.write_text(f"{installation.major}\n")
        assert cluster.installation == installation
    version.write_text("16\n")
    with pytest.raises(StartError, match="written by PostgreSQL 16"), cluster.in_use():
        pass


def test_backups_use_the_systems_programs_if_they_are_new_enough(install):
    install(15, options="")
    sound = install(16).folder
    assert [client_folder(major) for major in (15, 16, 17)] == [sound, sound, PACKAGED.folder]


def test_case_is_ignored_in_every_script_and_text_sorts_by_code_point(engineer):
    project = add_project(engineer, code="ÉΣ-1", name="Überführung पुल")
    assert Project.objects.get(code__iexact="éσ-1") == project
    assert list(matching(Project.objects.all(), "ÜBER पु")) == [project]
    assert execute("SELECT lower('ÉΣ'), 'Z' < 'a', 'z' < 'é'") == [("éσ", True, True)]


def signed_in_by_release_1_0_0(username):
    user, session = User.objects.only("password").get(username=username), SessionStore()
    session[auth.SESSION_KEY] = str(user.pk)
    session[auth.HASH_SESSION_KEY] = user.get_session_auth_hash()
    session[auth.BACKEND_SESSION_KEY] = "labsite.accounts.sessions.Passwords"
    session.create()
    return f"sessionid={session.session_key}"


def test_a_folder_of_release_1_0_0_opens_as_it_is(new_site, db, settings):
    site = new_site(SECRET_KEY=settings.SECRET_KEY)
    with Cluster(site.folder, PACKAGED).in_use(), connected_to(site.cluster.url):
        programs.load(archive.read(RELEASED / "1.0.0.zip"))
        issued = execute("SELECT sha256 FROM reports_report ORDER BY id")
        cookie = signed_in_by_release_1_0_0("demo-admin")
    server = site.serve()
    assert "PostgreSQL 18" in server.output
    assert Visitor(server).ask("/backups", Cookie=cookie)[0] == 200
    with connected_to(site.cluster.url):
        assert (schema.major_version(), schema.is_current()) == (18, True)
        assert list(Report.objects.order_by("pk").values_list("sha256")) == issued


def test_a_lab_moves_to_a_newer_version_and_keeps_its_old_files(
    sample, technician, engineer, new_site
):
    old = Account.for_server().servers()[0]
    if old.major >= PACKAGED.major:
        pytest.skip("The system has no PostgreSQL older than the packaged one.")
    approved(sample, technician, engineer)
    file, before, site = back_up(), contents(), new_site(migrated_folder())
    with site.cluster.in_use(), connected_to(site.cluster.url):
        programs.load(archive.read(file))
        assert "is in use" in one_line(site.run("upgrade_postgresql", "--to=18"))

    result = site.run("upgrade_postgresql", "--to=18")
    (kept,) = (site.folder / "postgresql").glob(f"data-{old.major}-*")
    assert kept.name in result.stdout, result.stderr
    with site.cluster.in_use(), connected_to(site.cluster.url):
        assert (schema.major_version(), contents(), hold()) == (18, before, "")

    shutil.rmtree(kept.with_name("data"))
    with pytest.raises(StartError, match="To go back"), site.cluster.in_use():
        pass
    kept.rename(kept.with_name("data"))
    with site.cluster.in_use(), connected_to(site.cluster.url):
        assert (schema.major_version(), contents()) == (old.major, before)
