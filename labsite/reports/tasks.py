"""What workers run. procrastinate finds this module by its name."""

from procrastinate.contrib.django import app

from . import rechecks


@app.periodic(cron="*/5 * * * *")
@app.task(name="recheck_reports")
def recheck_reports(timestamp: int) -> None:
    """In short turns, so that a lab's other jobs never wait long behind an upgrade."""
    rechecks.recheck(seconds=60)
