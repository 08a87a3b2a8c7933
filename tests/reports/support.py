import io

from pikepdf import pdfa

from labsite.reports.compiled import services


def require_pdfa(content):
    report = pdfa.validate_written(io.BytesIO(content), "2b")
    assert report.verdict == "pass", [str(each) for each in report.findings]


def issue_for_project(project, by, kind):
    services.issue_for_project(by=by, progress=lambda *_: None, project_id=project.pk, kind=kind)
    return project.compilations.listed().first()
