from django.apps.registry import Apps
from django.contrib.auth import BACKEND_SESSION_KEY
from django.contrib.sessions.backends.db import SessionStore
from django.db import migrations
from django.utils import timezone


def keep_sign_ins(apps: Apps, schema_editor: object) -> None:
    """A session names the class that checked its password, and release 1.0.0 had one of its own."""
    store = SessionStore()
    for session in apps.get_model("sessions", "Session").objects.filter(
        expire_date__gt=timezone.now()
    ):
        held = store.decode(session.session_data)
        if held.get(BACKEND_SESSION_KEY) == "labsite.accounts.sessions.Passwords":
            held[BACKEND_SESSION_KEY] = "django.contrib.auth.backends.ModelBackend"
            session.session_data = store.encode(held)
            session.save()


class Migration(migrations.Migration):
    dependencies = [("accounts", "0002_particulars"), ("sessions", "0001_initial")]

    operations = [migrations.RunPython(keep_sign_ins, migrations.RunPython.noop)]
