from typing import Any

from psycopg.conninfo import conninfo_to_dict


def database_settings(url: str) -> dict[str, Any]:
    """Django's settings for a PostgreSQL URL, read by libpq itself, so that every form works."""
    options = {"connect_timeout": 5, **conninfo_to_dict(url)}
    names = {
        "NAME": "dbname",
        "USER": "user",
        "PASSWORD": "password",
        "HOST": "host",
        "PORT": "port",
    }
    return {setting: options.pop(name, "") for setting, name in names.items()} | {
        "OPTIONS": options
    }
