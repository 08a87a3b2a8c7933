"""Each row of the speed table: the work, what was measured, the goal, and whether it holds."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle

from labsite.review import lifecycle
from tests.is2720.oedometer import SQUARES, whole_test

from . import footprint, reports
from .lab import MIX, GrowingLab, finished
from .redrawing import p95_to_the_figure
from .traffic import Browser, Typist, crowd, p95, serving

SMALL = 1000
TWELVE = (0.1, 0.14, 0.2, 0.3, 0.4, 0.6, 0.8, 1.2, 1.6, 2.4, 3.2, 6.4)
TWELVE_BY_TWENTY = whole_test(pressures=TWELVE, times=(*SQUARES[:18], 480, 1440), seed=1)
LOGGED = whole_test(pressures=TWELVE, times=[1440 * (n / 499) ** 2 for n in range(500)], seed=1)
LAB = ("-m", "labsite", "serve", "--port={port}")


def rows(sheets):
    lab = GrowingLab()
    lab.grow_to(SMALL)
    with serving(*LAB) as port:
        small = _pages(lab, port)
        lab.grow_to(sheets)
        for name, large in _pages(lab, port).items():
            ratio = large / small[name]
            yield (
                name,
                f"p95 {large:.0f} ms, {ratio:.1f}× its time at 1,000",
                "200 ms, 2×",
                large < 200 and ratio <= 2,
            )
        yield from _saves(lab, port)
        yield from _figures(lab, port)
        yield _approval(lab, port)
        yield _crowd(lab, port)
        yield _at_rest()
    yield from _reports(lab)


def _pages(lab, port):
    browser = Browser(port, lab.engineer)
    queries = cycle(["p0003", "p0002+bh-3", "clay", "uds-17", "highway"])
    urls = {
        "home": lambda: "/",
        "project grid of 200 sheets": lambda: lab.projects[1].get_absolute_url(),
        "review queue": lambda: "/review",
        "search": lambda: f"/search?q={next(queries)}",
    }
    return {name: p95(lambda url=url: browser.ask(url())[1]) for name, url in urls.items()}


def _documents():
    return {key: finished(key) for key in MIX} | {"consolidation": TWELVE_BY_TWENTY}


def _saves(lab, port):
    browser = Browser(port, lab.technician)
    for key, document in _documents().items():
        took = p95(Typist(browser, lab.draft(document)).save, times=200, warm_up=24)
        yield f"a save, {key.replace('_', ' ')}", f"p95 {took:.0f} ms", "75 ms", took < 75
    took = p95(Typist(browser, lab.draft(LOGGED)).save, times=100, warm_up=8)
    yield "a save, 12 stages of 500 readings", f"p95 {took:.0f} ms", "200 ms", took < 200


def _figures(lab, port):
    cells = {"compaction": "Mould + base + soil", "consolidation": "Dial reading, reading 8"}
    for key, label in cells.items():
        url = lab.draft(_documents()[key]).get_absolute_url()
        took = p95_to_the_figure(Browser(port, lab.technician), url, label, "0.1")
        yield f"from a cell to its figure, {key}", f"p95 {took:.0f} ms", "300 ms", took < 300


def _approval(lab, port):
    """Of a consolidation, while water contents are approved one after another beside it."""
    long, *short = (
        _submitted(lab, document)
        for document in (TWELVE_BY_TWENTY, *[finished("water_content")] * 16)
    )
    reviewer, other = Browser(port, lab.engineer), Browser(port, lab.engineer)
    url = long.get_absolute_url()
    reviewer.ask(f"{url}/review")
    for figure in json.loads(reviewer.ask(f"{url}/extras")[0])["figures"]:
        reviewer.ask(figure["url"])

    def approve(browser, sheet):
        form = f"version={sheet.version}&approve="
        return browser.ask(f"{sheet.get_absolute_url()}/review", form, expect=(302,))[1] / 1000

    alone = min(approve(other, short.pop()) for _ in range(3))
    with ThreadPoolExecutor(1) as thread:
        approving, beside = thread.submit(approve, reviewer, long), []
        while not approving.done() and short:
            time.sleep(0.5)
            beside.append(approve(other, short.pop()))
    took, held = approving.result(), max(beside) - alone
    measured = f"{took:.1f} s; another is held up {held:.1f} s"
    return "approving 12 stages of consolidation", measured, "4 s; 1 s", took < 4 and held < 1


def _submitted(lab, document):
    sheet = lab.draft(document)
    deviations = dict.fromkeys(lifecycle.nonconformities(sheet), "Made up")
    return lifecycle.submit(sheet, by=lab.technician, version=sheet.version, deviations=deviations)


def _crowd(lab, port):
    documents = [
        document
        for key, document in _documents().items()
        for _ in range(max(1, round(0.3 * MIX[key])))
    ]
    typists = [Typist(Browser(port, lab.technician), lab.draft(each)) for each in documents[-30:]]
    printed = f"{lab.draft(finished('compaction')).get_absolute_url()}/draft.pdf"
    found = crowd(typists, Browser(port, lab.engineer), printed)
    measured = (
        "p95 {p95:.0f} ms of {saves} saves, {reports} reports, {errors} errors, {lost} lost".format(
            **found
        )
    )
    holds = found["p95"] < 250 and not found["errors"] and not found["lost"]
    return "30 typists while reports render", measured, "250 ms, none lost", holds


def _at_rest():
    megabytes = footprint.resting_megabytes()
    return "server, worker and database at rest", f"{megabytes:.0f} MB", "650 MB", megabytes < 650


def _reports(lab):
    for key, goal, times in (("compaction", 0.65, 15), ("consolidation", 0.5, 3)):
        took, plain = reports.seconds_both_ways(lab.draft(_documents()[key]), times)
        measured = f"{took:.2f} s, {took / plain:.2f}× the plain way"
        yield f"PDF, {key}", measured, f"{goal}×", took <= goal * plain
    took = reports.summary_seconds(lab.wide_project(), lab.engineer)
    yield "summary of 200 samples", f"{took:.1f} s", "10 s", took < 10
    took, megabytes = reports.project_report_cost(lab.projects[0], lab.engineer)
    yield (
        "project report of 200 sheets",
        f"{took:.0f} s, {megabytes:.0f} MB",
        "60 s, 500 MB",
        took < 60 and megabytes < 500,
    )
