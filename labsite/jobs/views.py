import mimetypes

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from labsite.accounts.access import Request, for_staff
from labsite.web.pages import download

from .models import Job


@for_staff
def job(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Job.objects.defer("file"), pk=pk, by=request.user)
    if found.state == Job.State.DONE and not found.file_name:
        if found.message:
            messages.success(request, found.message)
        return redirect(found.next_url)
    return render(request, "jobs/job.html", {"job": found})


@for_staff
def job_file(request: Request, pk: int) -> HttpResponse:
    found = get_object_or_404(Job.objects.exclude(file_name=""), pk=pk, by=request.user)
    kind = mimetypes.guess_type(found.file_name)[0] or "application/octet-stream"
    return download(bytes(found.file), found.file_name, kind)
