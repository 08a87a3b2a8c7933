import hashlib
import secrets

from django.utils import timezone

from labsite.history.recording import recording

from .models import Token, User


def issue_token(user: User, name: str) -> str:
    """A new API token. This is the only time that it can be seen."""
    secret = f"soilsheet_{secrets.token_urlsafe(32)}"
    with recording(user):
        Token.objects.create(user=user, name=name, digest=_digest(secret))
    return secret


def revoke_token(token: Token, *, by: User) -> None:
    with recording(by):
        Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now())


def token_holder(secret: str) -> User | None:
    return User.objects.filter(
        is_active=True, tokens__digest=_digest(secret), tokens__revoked_at=None
    ).first()


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
