"""Where a lab keeps its files."""

import os
import secrets
from pathlib import Path

import platformdirs

#: Root's home is closed to the unprivileged user that PostgreSQL runs as, so root's lab lives here.
SYSTEM_FOLDER = Path("/var/lib/soilsheet")


def data_path() -> Path:
    default = SYSTEM_FOLDER if os.geteuid() == 0 else platformdirs.user_data_path("soilsheet")
    return Path(os.environ.get("SOILSHEET_DATA") or default).expanduser().resolve()


def data_folder() -> Path:
    """`SOILSHEET_DATA`, made if need be."""
    folder = data_path()
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def kept_secret(file: Path) -> str:
    """The secret in `file`, made on first use. Two processes that race get the same one."""
    if not file.exists():
        draft = file.with_name(f".{file.name}.{os.getpid()}")
        with os.fdopen(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "w") as out:
            out.write(secrets.token_urlsafe(48))
            out.flush()
            os.fsync(out.fileno())
        try:
            file.hardlink_to(draft)
        except FileExistsError:
            pass
        finally:
            draft.unlink()
    return file.read_text().strip()
