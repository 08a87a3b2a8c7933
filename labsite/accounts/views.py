from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.crypto import constant_time_compare
from django.views.decorators.http import require_POST

from labsite.history.recording import recording
from labsite.web.errors import error_page
from labsite.web.pages import form_page, paged, posted

from .access import Request, for_admins, for_engineers, for_staff, public
from .forms import LabForm, PersonForm, SetupForm, SignatureForm, TokenForm
from .models import Lab, Role, Signature, Token, User
from .setup import setup_key
from .tokens import issue_token, revoke_token


@public
def set_up(request: Request, key: str) -> HttpResponse:
    expected = setup_key()
    if expected is None:
        return error_page(
            request, 404, "Already set up", "This link has been used. Sign in instead."
        )
    if not constant_time_compare(key, expected):
        raise Http404
    form = SetupForm(posted(request), instance=User(role=Role.ADMIN))
    if form.is_valid():
        with recording(None):
            Lab.objects.get_or_create(pk=1)
            unused = Lab.objects.filter(set_up_at=None)
            if not unused.update(name=form.cleaned_data["lab_name"], set_up_at=timezone.now()):
                return redirect("sign-in")
            admin = form.save()
        login(request, admin, backend="django.contrib.auth.backends.ModelBackend")
        return redirect("home")
    intro = "You will be its first admin. This link works once."
    return form_page(request, form, "Set up your laboratory", button="Set up", intro=intro)


@for_staff
def change_password(request: Request) -> HttpResponse:
    form = PasswordChangeForm(request.user, posted(request))
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        messages.success(request, "Your password is changed.")
        return redirect("home")
    return form_page(request, form, "Change your password")


@for_engineers
def signature(request: Request) -> HttpResponse:
    own = Signature.objects.filter(user=request.user)
    form = SignatureForm(posted(request), request.FILES or None)
    if "remove" in request.POST or form.is_valid():
        with recording(request.user):
            own.delete()
            if "remove" not in request.POST:
                own.create(user=request.user, png=form.cleaned_data["picture"])
        return redirect("signature")
    intro = "It is printed on the reports that you approve or issue, and on no others."
    template = "accounts/signature.html"
    return form_page(
        request, form, "Your signature", intro=intro, template=template, own=own.first()
    )


@for_admins
def people(request: Request) -> HttpResponse:
    page = paged(request, User.objects.order_by("-is_active", "name", "pk"))
    return render(request, "accounts/people.html", {"page": page})


@for_admins
def edit_person(request: Request, pk: int | None = None) -> HttpResponse:
    person = get_object_or_404(User, pk=pk) if pk else None
    form = PersonForm(posted(request), instance=person)
    if form.is_valid():
        with recording(request.user):
            saved = form.save()
        if saved == request.user:
            update_session_auth_hash(request, saved)
        messages.success(request, f"{saved} is saved.")
        return redirect("people")
    return form_page(request, form, "Edit a person" if person else "Add a person")


@for_admins
def edit_lab(request: Request) -> HttpResponse:
    form = LabForm(posted(request), request.FILES or None, instance=request.lab)
    if form.is_valid():
        with recording(request.user):
            form.save()
        messages.success(request, "The lab's profile is saved.")
        return redirect("lab")
    return form_page(request, form, "The lab's profile", template="accounts/lab.html")


@for_staff
def logo(request: Request) -> HttpResponse:
    if not request.lab.logo_png:
        raise Http404
    return HttpResponse(bytes(request.lab.logo_png), "image/png")


@for_staff
def tokens(request: Request) -> HttpResponse:
    form, secret = TokenForm(posted(request)), None
    if form.is_valid():
        form, secret = TokenForm(), issue_token(request.user, form.cleaned_data["name"])
    page = paged(request, _tokens_in_care_of(request.user).order_by("-pk"))
    response = render(
        request, "accounts/tokens.html", {"form": form, "secret": secret, "page": page}
    )
    response["Cache-Control"] = "no-store"
    return response


@for_staff
@require_POST
def revoke(request: Request, pk: int) -> HttpResponse:
    revoke_token(get_object_or_404(_tokens_in_care_of(request.user), pk=pk), by=request.user)
    messages.success(request, "The token no longer works.")
    return redirect("tokens")


def _tokens_in_care_of(user: User) -> QuerySet[Token]:
    working = Token.objects.filter(revoked_at=None).select_related("user")
    return working if user.is_admin else working.filter(user=user)
