"""How a service says no. Pages and the API show the message, under this HTTP status."""


class RefusalError(Exception):
    """The request cannot be met as it stands. `field` names the input at fault, if one is."""

    status = 422

    def __init__(self, message: str, *, field: str = "") -> None:
        super().__init__(message)
        self.field = field


class NotAllowedError(RefusalError):
    """This person may not do that."""

    status = 403


class ConflictError(RefusalError):
    """The thing has changed, or is in the wrong state for that."""

    status = 409
