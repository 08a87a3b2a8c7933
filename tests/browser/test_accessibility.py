from axe_playwright_python.sync_playwright import Axe

from labsite.reports.models import Report
from labsite.worksheets.method.registry import methods
from tests.specifications.support import limit, specified
from tests.support import add_item, approved, drafted, finished, submitted

from .driving import PHONE


def test_no_page_has_a_serious_fault_or_overflows_a_phone(
    unprinted, device, sample, technician, engineer, admin
):
    specification = specified(sample, engineer, limit(min="1.8"), band=[{"size_mm": 2, "max": 40}])
    issued, waiting = approved(sample, technician, engineer), submitted(sample, technician)
    slip = drafted(sample, technician, finished(mould_g="42o0"))
    project, item = sample.project.get_absolute_url(), add_item(engineer, days=-1)
    urls = [
        *(
            "/",
            "/projects",
            "/projects/new",
            "/clients",
            "/people",
            "/lab",
            "/tokens",
            "/oven",
            "/review",
            "/review/unflagged",
        ),
        *(
            "/equipment",
            "/equipment/new/proving_ring",
            "/search?q=bh",
            "/nowhere",
            item.get_absolute_url(),
        ),
        *("/samples", "/samples/new", "/samples/many", "/tests", "/equipment/many/can"),
        *(f"{project}/specifications", f"{specification.get_absolute_url()}/edit"),
        *(project, f"{project}/plots", f"{project}/reports", sample.get_absolute_url()),
        *(
            f"/sheets/{waiting.pk}/review",
            f"/sheets/{issued.pk}/history",
            f"/sheets/{slip.pk}/submit",
        ),
        *(
            issued.get_absolute_url(),
            slip.get_absolute_url(),
            f"/verify/{Report.objects.get().key}",
        ),
        *(drafted(sample, technician, finished(key)).get_absolute_url() for key in methods()),
    ]
    page, axe, faults = device(admin, viewport=PHONE), Axe(), []
    for url in urls:
        page.goto(url)
        found = axe.run(page).response["violations"]
        faults += [
            (url, each["id"], each["nodes"][0]["html"])
            for each in found
            if each["impact"] in ("serious", "critical")
        ]
        if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
            faults.append((url, "wider than the screen"))
    assert faults == []
