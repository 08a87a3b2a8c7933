"""Django's database sessions and sign-in, with the two queries of every request prepared."""

from typing import Any, cast

from django.contrib.auth.backends import ModelBackend
from django.contrib.sessions.backends import db
from django.utils import timezone

from labsite import prepared

from .models import Lab, User

_USER, _LAB = prepared.Columns(User), prepared.Columns(Lab, defer=["logo_png"])
_WITH_LAB = (
    f"SELECT {_USER}, {_LAB} FROM accounts_user LEFT JOIN accounts_lab ON true "
    "WHERE accounts_user.id = %s AND is_active"
)


class SessionStore(db.SessionStore):
    def load(self) -> dict[str, Any]:
        found = prepared.run(
            "SELECT session_data FROM django_session WHERE session_key = %s AND expire_date > %s",
            [self.session_key, timezone.now()],
        )
        return self.decode(found[0][0]) if found else super().load()  # which drops a dead key


class Passwords(ModelBackend):
    def get_user(self, user_id: int) -> User | None:
        for row in prepared.run(_WITH_LAB, [user_id]):
            user, lab = prepared.instances(row, _USER, _LAB)
            if lab.pk:
                user.lab = lab
            return cast(User, user)
        return None
