from django.contrib import messages
from django.http import FileResponse, Http404
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from labsite.accounts.access import Request, for_admins
from labsite.web.pages import paged

from .backups import keeping, shelf
from .models import Backup


@for_admins
def backups(request: Request) -> HttpResponseBase:
    if request.method == "POST":
        backup = keeping.back_up(Backup.Reason.ASKED)
        if not backup.failure:
            if "download" in request.POST:  # in one request, so from the server that has the file
                return _download(backup)
            messages.success(request, "The lab is backed up.")
        return redirect("backups")
    page = paged(request, Backup.objects.all(), size=20)
    context = {
        "page": page,
        "rows": [(backup, shelf.file_of(backup)) for backup in page],
        "last": keeping.last_good(),
        "warning": keeping.warning(),
        "folder": shelf.folder(),
    }
    return render(request, "server/backups.html", context)


@for_admins
def backup_file(request: Request, pk: int) -> FileResponse:
    return _download(get_object_or_404(Backup, pk=pk))


def _download(backup: Backup) -> FileResponse:
    file = shelf.file_of(backup)
    if file is None:
        raise Http404
    # The encoding keeps the response from being compressed again, and so losing its length.
    headers = {"Cache-Control": "no-store", "Content-Encoding": "identity"}
    return FileResponse(file.open("rb"), as_attachment=True, headers=headers)
