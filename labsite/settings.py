"""Settings. `labsite.cli` puts the embedded database and the secret key into the environment."""

from os import environ
from pathlib import Path

import django_stubs_ext
from bootstrap_wrapper import get_bootstrap_css_dir
from django.core.management.utils import get_random_secret_key

from .server.database_url import database_settings

django_stubs_ext.monkeypatch()  # lets annotations such as ModelForm[Sample] run

PACKAGE = Path(__file__).parent
#: Where `templates` and `static` are: at the top of a clone, and inside an installed package.
ROOT = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent
YES = ("1", "true", "yes", "on")

#: The tests that the lab offers, in the order of a project's columns.
METHODS = [
    "labsite.methods.water_content",
    "labsite.methods.grading",
    "labsite.methods.atterberg",
    "labsite.methods.gravity",
    "labsite.methods.shrinkage",
    "labsite.methods.free_swell",
    "labsite.methods.compaction",
    "labsite.methods.field_density",
    "labsite.methods.permeability",
    "labsite.methods.cbr",
    "labsite.methods.consolidation",
    "labsite.methods.shear",
    "labsite.methods.unconfined",
    "labsite.methods.triaxial",
]

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.postgres",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "crispy_bootstrap5",
    "crispy_forms",
    "ninja",  # for its own copy of Swagger UI
    "pgtrigger",
    "procrastinate.contrib.django",
    "labsite.web",
    "labsite.history",
    "labsite.accounts",
    "labsite.jobs",
    "labsite.projects",
    "labsite.equipment",
    "labsite.worksheets",
    "labsite.specifications",
    "labsite.reports",
    "labsite.review",
    "labsite.bench",
    "labsite.overview",
    "labsite.exchange",
    "labsite.server",
    *METHODS,
]

MIDDLEWARE = [
    "labsite.web.middleware.health",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "labsite.web.middleware.strict_headers",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "labsite.accounts.middleware.AccessMiddleware",
    "labsite.web.middleware.LengthMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",  # it reads the body, so those two come first
    "labsite.web.middleware.RefusalMiddleware",
    "axes.middleware.AxesMiddleware",
]

DEBUG = environ.get("SOILSHEET_DEBUG", "").lower() in YES
SECRET_KEY = environ.get("SECRET_KEY") or get_random_secret_key()
# A lab's tablets reach the server by whatever address it has. No report's link is built from it.
ALLOWED_HOSTS = environ.get("SOILSHEET_HOSTS", "*").replace(",", " ").split()
ROOT_URLCONF = "labsite.urls"

DATABASES = {
    "default": {
        "ENGINE": "django.db.backends.postgresql",
        **database_settings(environ.get("DATABASE_URL") or "postgresql://%2Fnone/soilsheet"),
        "CONN_MAX_AGE": 600,
        "CONN_HEALTH_CHECKS": True,
    }
}
DATABASE_FOLDER = environ.get("SOILSHEET_DATABASE_FOLDER")  # the embedded one's, from `labsite.cli`
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

if environ.get("SOILSHEET_HTTPS", "").lower() in YES:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    AXES_CLIENT_IP_CALLABLE = "labsite.accounts.access.address_behind_proxy"
else:
    SECURE_CROSS_ORIGIN_OPENER_POLICY = None  # browsers complain of it over plain HTTP

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
SESSION_COOKIE_AGE = 12 * 3600  # one shift: bench tablets are shared
CSRF_FAILURE_VIEW = "labsite.web.errors.form_expired"

AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = 0.25  # hours
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]  # one person's slips lock no shared tablet
AXES_USERNAME_CALLABLE = "labsite.accounts.access.attempted_username"
AXES_LOCKOUT_TEMPLATE = "accounts/locked_out.html"
AXES_RESET_ON_SUCCESS = True
AXES_ENABLE_ADMIN = False

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ROOT / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "labsite.worksheets.method.registry.method_pages",
            ],
            "builtins": ["django.templatetags.static", "labsite.web.tags"],
        },
    }
]
CRISPY_TEMPLATE_PACK = CRISPY_ALLOWED_TEMPLATE_PACKS = "bootstrap5"
MESSAGE_TAGS = {40: "danger"}

STATIC_URL = "/static/"
STATICFILES_DIRS = [ROOT / "static", ("bootstrap", get_bootstrap_css_dir())]
WHITENOISE_USE_FINDERS = True  # no build step: files are served from where they are installed
WHITENOISE_MAX_AGE = 0  # revalidated on each use, so an upgrade never mixes old and new scripts

DATA_UPLOAD_MAX_MEMORY_SIZE = 20 * 2**20  # a document of 20,000 readings
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000

LANGUAGE_CODE = "en-gb"
USE_I18N = False
TIME_ZONE = "Asia/Kolkata"  # until the lab's profile says otherwise

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"timed": {"format": "{asctime} {levelname} {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "timed"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "ERROR"}, "fontTools": {"level": "ERROR"}},
}
