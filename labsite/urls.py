from django.urls import include, path

from .worksheets.method.registry import method_urls

urlpatterns = [
    path("", include("labsite.worksheets.urls")),  # first, as most requests are theirs
    path("", include("labsite.accounts.urls")),
    path("", include("labsite.jobs.urls")),
    path("", include("labsite.projects.urls")),
    path("", include("labsite.equipment.urls")),
    path("", include("labsite.specifications.urls")),
    path("", include("labsite.reports.urls")),
    path("", include("labsite.review.urls")),
    path("", include("labsite.bench.urls")),
    path("", include("labsite.overview.urls")),
    path("", include("labsite.exchange.imports.urls")),
    path("", include("labsite.exchange.exports.urls")),
    path("", include("labsite.exchange.api.urls")),
    path("", include("labsite.server.urls")),
    *method_urls(),
]

handler400 = "labsite.web.errors.bad_request"
handler403 = "labsite.web.errors.forbidden"
handler404 = "labsite.web.errors.not_found"
handler500 = "labsite.web.errors.server_error"
