"""How long reports take, against the same content made the obvious way."""

import io
import logging
import multiprocessing
import re
import time
from pathlib import Path
from statistics import median
from unittest.mock import patch

import django
import matplotlib as mpl
from bootstrap_wrapper import get_bootstrap_css_dir
from django.db import connections
from matplotlib.figure import Figure
from weasyprint import CSS

from labsite.accounts.models import User
from labsite.figures.drawing import picture
from labsite.reports import pdf
from labsite.reports.compiled.services import issue_for_project
from labsite.reports.services import draft_pdf
from labsite.server.processes import settle_collector
from labsite.worksheets.templatetags import table_tags


def seconds_both_ways(sheet, times):
    """The medians, once warm, of our way and the plain way, which take turns."""
    settle_collector()  # as the server does
    logging.getLogger("weasyprint").setLevel(logging.ERROR)  # it warns of each rule for screens
    plain = (get_bootstrap_css_dir() / "bootstrap.min.css").read_text()
    pairs = [(_seconds(sheet), _plain_seconds(sheet, plain)) for _ in range(times + 1)]
    return [median(timings) for timings in zip(*pairs[1:], strict=True)]


def _seconds(sheet):
    picture.cache_clear()  # no figure is kept from one run to the next
    started = time.perf_counter()
    draft_pdf(sheet)
    return time.perf_counter() - started


def _plain_seconds(sheet, bootstrap):
    """Bootstrap's stylesheet under ours, and matplotlib's figures as they come."""

    def style():
        _, fonts = ours()
        return CSS(string=bootstrap + pdf.STYLESHEET.read_text(), font_config=fonts), fonts

    ours = pdf._style
    with (
        patch.object(pdf, "_style", style),
        patch.object(table_tags, "draw", _default_figure),
        mpl.rc_context(mpl.rcParamsDefault),
    ):
        return _seconds(sheet)


def _default_figure(plot, size):
    figure = Figure(figsize=size)
    axes = figure.subplots()
    axes.set(xlabel=plot.x.label, ylabel=plot.y.label, xscale="log" if plot.x.log else "linear")
    for trace in (trace for trace in plot.traces if trace.points):
        style = {"points": "o", "mark": "o", "joined": "o-"}.get(trace.style, "-")
        axes.plot(*zip(*trace.points, strict=True), style, label=trace.label or None)
    for note in plot.notes:
        axes.annotate(note.text, note.at)
    if any(trace.label for trace in plot.traces):
        axes.legend()
    axes.grid()
    svg = io.StringIO()
    figure.savefig(svg, format="svg", bbox_inches="tight")
    return svg.getvalue()


def summary_seconds(project, by):
    started = time.perf_counter()
    issue_for_project(by=by, progress=lambda *_: None, project_id=project.pk, kind="summary")
    return time.perf_counter() - started


def project_report_cost(project, by):
    """Seconds and peak megabytes, in a process of its own."""
    connections.close_all()
    with multiprocessing.get_context("spawn").Pool(1, initializer=django.setup) as pool:
        return pool.apply(_build, (project.pk, by.pk))


def _build(project_id, user_id):
    started = time.perf_counter()
    issue_for_project(
        by=User.objects.get(pk=user_id),
        progress=lambda *_: None,
        project_id=project_id,
        kind="project",
    )
    peak = re.search(r"VmHWM:\s+(\d+)", Path("/proc/self/status").read_text())[1]
    return time.perf_counter() - started, int(peak) / 1024
