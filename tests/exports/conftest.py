import pytest

from labsite.reports import issuing


@pytest.fixture(autouse=True)
def no_pdf(monkeypatch):
    """No export reads a report's PDF, and making it is most of the time that an approval takes."""
    monkeypatch.setattr(issuing, "certificate", lambda *args: b"%PDF")
