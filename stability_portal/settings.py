"""Settings, all from the environment. docs/running.md lists them."""

from datetime import timedelta
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

from criteria.version import __version__
from stability_portal import environment as env
from stability_portal.secret import kept_secret

LOOPBACK = ["localhost", "127.0.0.1", "[::1]"]

# templates/, static/ and samples/ stand beside this package in a checkout, and inside it in the wheel.
_package = Path(__file__).parent
ASSETS_DIR = _package if (_package / "templates").is_dir() else _package.parent
SAMPLES_DIR = ASSETS_DIR / "samples"

DATA_DIR = Path(env.text("DATA_DIR") or "portal-data").resolve()
DATA_DIR.mkdir(parents=True, exist_ok=True, mode=0o700)
PORTAL_URL = (env.text("PORTAL_URL") or "http://127.0.0.1:8000").rstrip("/")
SOCIETY_NAME = env.text("SOCIETY_NAME")
SOCIETY_ADDRESS = env.text("SOCIETY_ADDRESS")
SOCIETY_LOGO = env.text("SOCIETY_LOGO")
DEBUG = env.text("DEBUG").lower() in env.ON  # other programs give this name other values

_address = urlsplit(PORTAL_URL)
if _address.scheme not in ("http", "https") or not _address.hostname:
    raise ImproperlyConfigured("PORTAL_URL must be a whole address, such as https://stability.example.org")
ON_LOOPBACK = _address.hostname in (*LOOPBACK, "::1")
SECRET_KEY = env.text("SECRET_KEY")
if not ON_LOOPBACK and (len(SECRET_KEY) < 50 or len(set(SECRET_KEY)) < 5):
    raise ImproperlyConfigured(
        "Set SECRET_KEY to 50 or more random characters: a portal that others can reach needs it."
    )
SECRET_KEY = SECRET_KEY or kept_secret(DATA_DIR / "secret-key")
SIGNING_KEY = env.text("SIGNING_KEY")
SIGNING_KEY_PASSWORD = env.text("SIGNING_KEY_PASSWORD")
TIMESTAMP_URL = env.text("TIMESTAMP_URL")
REQUIRE_COUNTERSIGNATURE = env.switch("REQUIRE_COUNTERSIGNATURE")
REQUIRE_SECOND_FACTOR = env.switch("REQUIRE_SECOND_FACTOR")
REVIEW_DAYS = env.number("REVIEW_DAYS", 14)
PROXIES = env.number("PROXIES", _address.scheme == "https")
RATE_LIMITS = {"user": env.number("RATE_LIMIT", 1200), "public": env.number("PUBLIC_RATE_LIMIT", 30)}
ALLOWED_HOSTS = [_address.hostname, *LOOPBACK]
CSRF_TRUSTED_ORIGINS = [PORTAL_URL]
if _address.scheme == "https":
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SECURE_REDIRECT_EXEMPT = ["^health/"]  # asked from beside the process, not through the proxy
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
SESSION_COOKIE_AGE = 12 * 3600

INSTALLED_APPS = [
    "stability_portal",
    "vessels",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "django_filters",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "vessels.middleware.request_log.log_request",
    "vessels.middleware.headers.content_security_policy",
    "vessels.middleware.access.limit_request_size",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "vessels.middleware.language.readers_language",
    "vessels.middleware.access.SignInRequired",
    "vessels.middleware.access.Gate",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "vessels.middleware.errors.ShowRefusals",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "stability_portal.urls"
WSGI_APPLICATION = "stability_portal.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "vessels.pages.branding.society",
            ],
            "builtins": [
                "vessels.pages.filters",
                "vessels.pages.draft_state",
                "vessels.pages.matrix_rows",
                "vessels.pages.review_axes",
                "vessels.pages.review_links",
                "django.templatetags.static",
                "django.templatetags.i18n",
            ],
        },
    }
]

if _database_url := env.text("DATABASE_URL"):
    DATABASES = {
        "default": {**environ.Env.db_url_config(_database_url), "CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
    }
else:
    DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "portal.sqlite3"}}
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # SQLite has no row locks: taking the write lock as a transaction begins does their work.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL",
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

STORAGES = {
    "default": {"BACKEND": "vessels.storage.AtomicFileStorage", "OPTIONS": {"location": DATA_DIR / "files"}},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if _files_url := env.text("FILES_URL"):
    _bucket = urlsplit(_files_url)
    if _bucket.scheme != "s3":
        raise ImproperlyConfigured("FILES_URL must be s3://bucket or s3://bucket/folder")
    _options = {"bucket_name": _bucket.netloc, "location": _bucket.path.strip("/"), "max_memory_size": 8 << 20}
    STORAGES["default"] = {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": _options}
CAD_MEGABYTES = env.number("CAD_MEGABYTES", 4096)  # for converting one file
MAX_FILE_BYTES = 200 * 1024 * 1024
MAX_REQUEST_BYTES = 500 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FILES = 100
DATA_UPLOAD_MAX_NUMBER_FIELDS = 25_000  # the editor's form for the largest condition allowed

# Served straight from the installed packages, so there is nothing to collect and nothing from a CDN.
STATIC_URL = "/static/"
STATICFILES_DIRS = [
    ASSETS_DIR / "static",
    ("samples", SAMPLES_DIR),
    ("plotly", Path(str(getattr(find_spec("plotly"), "origin", ""))).parent / "package_data"),
]
WHITENOISE_USE_FINDERS = True

AUTH_USER_MODEL = "vessels.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
TOKEN_DAYS = env.number("TOKEN_DAYS", 0)
OIDC_RP_CLIENT_ID = env.text("OIDC_CLIENT_ID")
if OIDC_RP_CLIENT_ID:
    AUTHENTICATION_BACKENDS.append("vessels.pages.single_sign_on.Backend")
    for _name in ("CLIENT_SECRET", "ISSUER", "AUTHORIZATION_URL", "TOKEN_URL", "USERINFO_URL", "JWKS_URL"):
        if not env.text(f"OIDC_{_name}"):
            raise ImproperlyConfigured(f"Single sign-on needs OIDC_{_name} as well as OIDC_CLIENT_ID.")
OIDC_RP_CLIENT_SECRET, OIDC_ISSUER = env.text("OIDC_CLIENT_SECRET"), env.text("OIDC_ISSUER")
OIDC_OP_AUTHORIZATION_ENDPOINT, OIDC_OP_TOKEN_ENDPOINT = env.text("OIDC_AUTHORIZATION_URL"), env.text("OIDC_TOKEN_URL")
OIDC_OP_USER_ENDPOINT, OIDC_OP_JWKS_ENDPOINT = env.text("OIDC_USERINFO_URL"), env.text("OIDC_JWKS_URL")
OIDC_RP_SIGN_ALGO, OIDC_USE_PKCE, OIDC_CREATE_USER, OIDC_TIMEOUT = "RS256", True, False, 10
LOCKOUT_MINUTES = 15
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=LOCKOUT_MINUTES)
AXES_LOCKOUT_PARAMETERS = ["username"]  # from any address; each address has its rate limit besides
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_CALLABLE = "vessels.middleware.access.locked_out"
AXES_CLIENT_IP_CALLABLE = "vessels.http.rate_limits.client_address"
SILENCED_SYSTEM_CHECKS = ["axes.W006"]  # it asks for a lock-out by address, which one office would share
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "home"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
vars().update(environ.Env.email_url_config(env.text("EMAIL_URL") or "consolemail://"))
DEFAULT_FROM_EMAIL = env.text("EMAIL_FROM") or f"portal@{_address.hostname}"
EMAIL_TIMEOUT = 10

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("tr", "Türkçe")]
TIME_ZONE = env.text("TIME_ZONE") or "UTC"

REDIS_URL = env.text("REDIS_URL")
CELERY_BROKER_URL = REDIS_URL or "memory://"
CELERY_TASK_DEFAULT_QUEUE = env.text("QUEUE_NAME") or "checks"
LONG_QUEUE = f"{CELERY_TASK_DEFAULT_QUEUE}-long"
WORKER_SILENCE = env.number("WORKER_SILENCE", 45)
CELERY_TASK_ACKS_LATE = False  # the sweep sends lost work again, and counts the attempts, which the broker would not
CELERY_TASK_IGNORE_RESULT = True  # results live in the database
CELERY_TASK_PUBLISH_RETRY = False  # a request never waits for the broker; the sweep sends again
CELERY_TASK_SOFT_TIME_LIMIT = env.number("TIME_LIMIT", 600)
CELERY_TASK_TIME_LIMIT = CELERY_TASK_SOFT_TIME_LIMIT + 30  # compiled code does not hear the soft one
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 2, "visibility_timeout": 2 * CELERY_TASK_TIME_LIMIT}
CELERY_WORKER_MAX_MEMORY_PER_CHILD = 1_500_000  # kB
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_BEAT_SCHEDULE = {
    "sweep": {"task": "vessels.sweep", "schedule": WORKER_SILENCE / 3, "options": {"expires": WORKER_SILENCE / 3}}
}
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"  # the schedule is fixed, so it needs no file

_in_process = {"BACKEND": "django.core.cache.backends.locmem.LocMemCache", "OPTIONS": {"MAX_ENTRIES": 20_000}}
CACHES = {"default": _in_process, "local": _in_process}
if REDIS_URL:
    CACHES["default"] = {
        "BACKEND": "django.core.cache.backends.redis.RedisCache",
        "LOCATION": REDIS_URL,
        "KEY_PREFIX": CELERY_TASK_DEFAULT_QUEUE,
        "OPTIONS": {"socket_connect_timeout": 0.3, "socket_timeout": 0.3},
    }

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "vessels.api.authentication.HashedTokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_THROTTLE_CLASSES": ["vessels.api.protocol.ByCaller"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "vessels.api.protocol.AlwaysJson",
    "DEFAULT_PAGINATION_CLASS": "vessels.api.protocol.Pages",
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_SCHEMA_CLASS": "vessels.api.schema.SchemaWithErrors",
    "EXCEPTION_HANDLER": "vessels.api.errors.handle",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Stability Portal",
    "DESCRIPTION": "Submit stability booklets, read their checks and decide on them.",
    "VERSION": __version__,
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "SERVE_INCLUDE_SCHEMA": False,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "POSTPROCESSING_HOOKS": [],  # choices stay inline: made-up names for them would change from release to release
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"},
        "json": {"()": "stability_portal.logs.JsonLines"},
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": env.text("LOG_FORMAT") or "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "vessels": {"level": env.text("LOG_LEVEL") or "WARNING"},
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
