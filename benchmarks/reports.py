"""How long reports take, against the same content made the obvious way."""

import gc
import io
import logging
import multiprocessing
import re
import time
from pathlib import Path
from statistics import median
from unittest.mock import patch

import django
from bootstrap_wrapper import get_bootstrap_css_dir
from django.db import connections
from matplotlib.figure import Figure
from weasyprint import CSS

from labsite.accounts.models import User
from labsite.reports import pdf, project_report
from labsite.reports.services import draft_pdf
from labsite.worksheets.drawing import draw
from labsite.worksheets.templatetags import table_tags


def seconds_for_pdf(sheet, times):
    """The median once warm. No figure is kept from one run to the next."""
    gc.freeze()  # as the server does, so that the collector does not walk the whole of Django
    timings = []
    for _ in range(times + 1):
        draw.cache_clear()
        started = time.perf_counter()
        draft_pdf(sheet)
        timings.append(time.perf_counter() - started)
    return median(timings[1:])


def seconds_for_plain_pdf(sheet, times):
    """With Bootstrap's stylesheet under ours, and matplotlib's default figures."""
    _, fonts = pdf._style()
    logging.getLogger("weasyprint").setLevel(logging.ERROR)  # it warns of each rule for screens
    bootstrap = (get_bootstrap_css_dir() / "bootstrap.min.css").read_text()
    both = CSS(string=bootstrap + pdf.STYLESHEET.read_text(), font_config=fonts)
    with (
        patch.object(pdf, "_style", lambda: (both, fonts)),
        patch.object(table_tags, "draw", _default_figure),
    ):
        return seconds_for_pdf(sheet, times)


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


def project_report_cost(project, by):
    """Seconds and peak megabytes, in a process of its own."""
    connections.close_all()
    with multiprocessing.get_context("spawn").Pool(1, initializer=django.setup) as pool:
        return pool.apply(_build, (project.pk, by.pk))


def _build(project_id, user_id):
    started = time.perf_counter()
    project_report.build(
        by=User.objects.get(pk=user_id), progress=lambda *_: None, project_id=project_id
    )
    peak = re.search(r"VmHWM:\s+(\d+)", Path("/proc/self/status").read_text())[1]
    return time.perf_counter() - started, int(peak) / 1024
