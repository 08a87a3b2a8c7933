"""SIGKILL at any moment, and no repair by hand. CRASH_ROUNDS sets how many times."""

import hashlib
import itertools
import json
import os
import random
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from threading import Event

import psutil
from django.db import connection

from labsite.accounts.models import Role
from labsite.history.models import Change
from labsite.jobs.models import Job
from labsite.jobs.running import start
from labsite.projects.models import Project
from labsite.reports.models import Report
from labsite.worksheets.documents.storage import load
from labsite.worksheets.models import Worksheet

from ..conftest import person
from ..database import migrated_folder
from ..support import add_project, add_sample, drafted, submitted
from .sites import Visitor, connected_to, eventually, execute, is_gone, kill
from .work import add_project_slowly

ROUNDS = int(os.environ.get("CRASH_ROUNDS", "3"))
MOST_REQUESTS = 5000  # of one client in one round
NO_ANSWER = 0


class Client:
    """Carries on, as a browser does, through whatever happens to the server."""

    def __init__(self, visitor, sheet):
        self.visitor, self.sheet = visitor, sheet
        self.acknowledged, self.statuses = 0, Counter()

    def carry_on(self, stop):
        for _ in range(MOST_REQUESTS):
            try:
                status = self.act()
            except (OSError, HTTPException):
                status = NO_ANSWER
            self.statuses[status] += 1
            if stop.wait(0.02 if status in (200, 302) else 0.2):
                return


class Typist(Client):
    """Counts upwards in one cell."""

    def act(self):
        now = 5000 + self.acknowledged
        old = str(now) if self.acknowledged else "4286"
        status, _ = self.visitor.save(self.sheet, "mould_g", old, str(now + 1))
        self.acknowledged += status == 200
        return status

    def check(self):
        changes = Change.objects.filter(sheet_id=self.sheet.pk, action="UPDATE").order_by("pk")
        typed = [int(each.after["mould_g"]) for each in changes if "mould_g" in each.after]
        assert typed == list(range(5001, 5001 + len(typed)))  # none lost, and none twice
        assert len(typed) - self.acknowledged in (0, 1)  # the last answer may have been cut off
        assert load(Worksheet.objects.get(pk=self.sheet.pk))["mould_g"] == str(typed[-1])


class Approver(Client):
    """Approves, reopens and submits one sheet, round and round."""

    def act(self):
        status, body = self.visitor.ask(f"/sheets/{self.sheet.pk}/state")
        if status != 200:
            return status
        seen = json.loads(body)
        step = {"submitted": "review", "approved": "reopen", "draft": "submit"}[seen["state"]]
        path = f"/sheets/{self.sheet.pk}/{step}"
        status = self.visitor.post(path, version=seen["version"], reason="Once more.")
        self.acknowledged += (step, status) == ("review", 302)
        return status

    def check(self):
        sheet = Worksheet.objects.get(pk=self.sheet.pk)
        steps = [each.action for each in sheet.transitions.all()]
        reports = sheet.reports.order_by("revision")
        assert steps.count("approve") >= self.acknowledged
        assert [each.revision for each in reports] == list(range(1, steps.count("approve") + 1))
        assert (sheet.state == "approved") == (steps[-1] == "approve")
        assert all(hashlib.sha256(each.pdf).hexdigest() == each.sha256 for each in reports)


def all_get_further(clients):
    before = [client.acknowledged for client in clients]
    eventually(lambda: all(c.acknowledged > n for c, n in zip(clients, before, strict=True)))


def crash(site, server, victims, *, with_children):
    """Gives the server that then serves. After the database alone, it is the same one."""
    families = [
        server.family if each == "server" else site.database_processes() for each in victims
    ]
    kill(each for family in families for each in (family if with_children else family[:1]))
    if "server" not in victims:
        eventually(lambda: all(map(is_gone, families[0])))
        return server.ready()
    server.process.wait()
    return site.serve(port=server.port)


def test_no_acknowledged_save_is_lost_and_no_approval_is_half_done(db, new_site):
    site, chance = new_site(migrated_folder()), random.Random(2720)
    server = site.serve()
    with connected_to(site.cluster.url):
        asha, vikram = person("Asha Rao", Role.TECHNICIAN), person("Vikram Singh", Role.ENGINEER)
        project = add_project(vikram)
        samples = (add_sample(project, asha, reference=f"B-{n}") for n in itertools.count())
        clients = [
            kind(Visitor(server).sign_in(user), make(next(samples), asha))
            for kind, user, make in [(Typist, asha, drafted), (Approver, vikram, submitted)] * 2
        ]
        plans = itertools.cycle([("database",), ("server",), ("server", "database")])
        for number, victims in zip(range(ROUNDS), plans, strict=False):
            stop = Event()
            with ThreadPoolExecutor(len(clients)) as threads:
                running = [threads.submit(client.carry_on, stop) for client in clients]
                try:
                    all_get_further(clients)
                    time.sleep(chance.uniform(0, 0.5))
                    server = crash(site, server, victims, with_children=number % 6 < 3)
                    all_get_further(clients)
                finally:
                    stop.set()
            connection.close()
            for client, thread in zip(clients, running, strict=True):
                thread.result()
                client.check()
        numbers = sorted(
            {int(each[-4:]) for each in Report.objects.values_list("number", flat=True)}
        )
    assert numbers == [1, 2]
    statuses = sum((client.statuses for client in clients), Counter())
    print(f"Acknowledged: {[client.acknowledged for client in clients]}. Answers: {statuses}")
    assert statuses[503]
    assert set(statuses) <= {200, 302, 409, 503, NO_ANSWER}


def test_a_job_outlives_its_worker_and_the_database_and_takes_effect_once(db, new_site, tmp_path):
    site = new_site(migrated_folder())
    server = site.serve("--no-worker")
    worker = site.start("worker")

    def tries():
        return [int(file.stem) for file in tmp_path.glob("*.trying")]

    def time_passes():
        """For every worker but the newest, which is the live one."""
        return (
            execute(
                "UPDATE procrastinate_workers SET last_heartbeat = now() - interval '1 minute' "
                "WHERE id < (SELECT max(id) FROM procrastinate_workers)"
            )
            is None
        )

    with connected_to(site.cluster.url):
        by = person("Vikram Singh", Role.ENGINEER)
        job = start(add_project_slowly, "Slow", by=by, folder=str(tmp_path))
        (first,) = eventually(tries)
        assert Job.objects.get().message == "Half way."
        assert psutil.Process(first) in worker.family
        kill([psutil.Process(first)])
        eventually(lambda: time_passes() and len(tries()) == 2)
        kill(site.database_processes())
        connection.close()
        server.ready()
        assert not Project.objects.exists()
        (tmp_path / "finish").touch()
        eventually(lambda: time_passes() and Job.objects.filter(pk=job.pk, state="done").exists())
        assert len(tries()) == 3
        assert Project.objects.count() == 1

    processes = [*server.family, *worker.family, *site.database_processes()]
    assert server.stop() == 0
    assert site.cluster.server_process(), "The worker still needs the database."
    assert worker.press_control_c() == 0
    eventually(lambda: all(map(is_gone, processes)))
