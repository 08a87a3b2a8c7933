import pytest


@pytest.fixture(autouse=True)
def no_pdf(unprinted):
    """No export reads a report's PDF, and making it is most of the time that an approval takes."""
