"""Each row of the speed table: the work, what was measured, the goal, and whether it holds."""

from itertools import cycle

from tests.is2720.oedometer import SQUARES, whole_test

from . import footprint, reports
from .lab import MIX, GrowingLab, finished
from .traffic import Browser, Typist, crowd, p95, p95_by_turns, serving

SMALL = 1000
TWELVE_BY_TWENTY = whole_test(
    pressures=(0.1, 0.14, 0.2, 0.3, 0.4, 0.6, 0.8, 1.2, 1.6, 2.4, 3.2, 6.4),
    times=(*SQUARES[:18], 480, 1440),
    seed=1,
)
LAB = ("-m", "labsite", "serve", "--port={port}")
BARE = (
    "-m",
    "gunicorn",
    "benchmarks.bare",
    "--bind=127.0.0.1:{port}",
    "--threads=4",
    "--keep-alive=75",
    "--log-level=error",
    "--no-control-socket",
)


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
        yield _crowd(lab, port)
        yield _at_rest()
        yield _longest_save(lab, port)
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
    with serving(*BARE) as bare_port:
        yardstick = Browser(bare_port)

        def update_one_row():
            return yardstick.ask("/", {"new": "1"})[1]

        for key, document in _documents().items():
            typist = Typist(browser, lab.draft(document))
            took, bare = p95_by_turns(typist.save, update_one_row)
            alone = p95(typist.save, times=500) / p95(update_one_row, times=500)
            holds = took < 100 and took <= 5 * bare
            yield (
                f"a save, {key.replace('_', ' ')}",
                f"p95 {took:.0f} ms, {took / bare:.1f}× by turns, {alone:.1f}× back to back",
                "100 ms, 5×",
                "by turns only" if holds and alone > 5 else holds,
            )


def _longest_save(lab, port):
    sheet = lab.draft(whole_test(times=[0.5 * n for n in range(2850)], seed=1))
    took = p95(Typist(Browser(port, lab.technician), sheet).save, times=40, warm_up=2)
    return "a save on a log of 20,000 readings", f"p95 {took:.0f} ms", "none", None


def _crowd(lab, port):
    documents = [
        document
        for key, document in _documents().items()
        for _ in range(max(2, round(0.28 * MIX[key])))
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
    return "server, worker and database at rest", f"{megabytes:.0f} MB", "600 MB", megabytes < 600


def _reports(lab):
    for key, limit, times in (("compaction", 0.5, 15), ("consolidation", 5, 3)):
        sheet = lab.draft(_documents()[key])
        took, plain = reports.seconds_both_ways(sheet, times)
        measured = f"{took:.2f} s, {took / plain:.2f}× the plain way"
        yield f"PDF, {key}", measured, f"{limit} s, 0.5×", took < limit and took <= plain / 2
    took, megabytes = reports.project_report_cost(lab.projects[0], lab.engineer)
    yield (
        "project report of 200 sheets",
        f"{took:.0f} s, {megabytes:.0f} MB",
        "60 s, 500 MB",
        took < 60 and megabytes < 500,
    )
