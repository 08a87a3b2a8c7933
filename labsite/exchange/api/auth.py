from django.http import HttpRequest
from ninja.security import HttpBearer

from labsite.accounts.models import User
from labsite.accounts.tokens import token_holder


class TokenRequest(HttpRequest):
    """A request once `Bearer` has let it through."""

    auth: User


class Bearer(HttpBearer):
    """The only way in. A session cookie counts for nothing, so no CSRF token is needed."""

    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        return token_holder(token.strip())
