from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from labsite.accounts.access import Request, for_engineers, for_staff
from labsite.web.pages import form_page, paged, posted
from labsite.web.refusals import RefusalError

from . import services
from .forms import ClientForm, LocationForm, ProjectForm, SampleForm
from .models import Client, Location, Project, Sample


@for_staff
def projects(request: Request) -> HttpResponse:
    archived = "archived" in request.GET
    found = Project.objects.filter(archived=archived).select_related("client").order_by("-pk")
    return render(
        request, "projects/list.html", {"page": paged(request, found), "archived": archived}
    )


@for_engineers
def edit_project(request: Request, pk: int | None = None) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk) if pk else None
    initial = {"client_name": project.client.name} if project else {}
    form = ProjectForm(posted(request), instance=project, initial=initial)
    if form.is_valid():
        client = form.cleaned_data["client_name"]
        return redirect(services.save_project(form.instance, client, by=request.user))
    return form_page(
        request,
        form,
        "Edit the project" if project else "New project",
        crumbs=[project] if project else [],
        suggestions=Client.objects.order_by("-pk").values_list("name", flat=True)[:500],
    )


@for_engineers
@require_POST
def archive(request: Request, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    services.archive(project, archived="restore" not in request.POST, by=request.user)
    return redirect(project)


@for_staff
def clients(request: Request) -> HttpResponse:
    page = paged(request, Client.objects.order_by("name"))
    return render(request, "projects/clients.html", {"page": page})


@for_engineers
def edit_client(request: Request, pk: int | None = None) -> HttpResponse:
    form = ClientForm(posted(request), instance=get_object_or_404(Client, pk=pk) if pk else None)
    if form.is_valid():
        services.save_client(form.instance, by=request.user)
        return redirect("differing-reports", "client", form.instance.pk)  # and on, if none does
    return form_page(request, form, "Edit the client" if pk else "New client")


@for_staff
def edit_location(request: Request, pk: int) -> HttpResponse:
    location = get_object_or_404(Location, pk=pk)
    form = LocationForm(posted(request), instance=location)
    if form.is_valid():
        try:
            services.save_location(location, by=request.user)
        except RefusalError as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect(location.project)
    return form_page(request, form, "Edit the location", crumbs=[location.project])


@for_staff
def edit_sample(request: Request, pk: int) -> HttpResponse:
    sample = get_object_or_404(Sample, pk=pk)
    project = sample.project
    initial = {"location_name": sample.location.name, "depth_m": sample.depth_range}
    form = SampleForm(posted(request), instance=sample, initial=initial)
    if form.is_valid():
        location = form.cleaned_data["location_name"]
        try:
            services.save_sample(sample, project, location, by=request.user)
        except RefusalError as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, f"{sample} is saved.")
            return redirect(sample)
    locations = project.locations.order_by("name")
    return form_page(request, form, "Edit the sample", crumbs=[project], suggestions=locations)
