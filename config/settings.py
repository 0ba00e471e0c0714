"""Django settings. What differs between installations comes from the environment."""

import os
from pathlib import Path

from analyses import __version__
from analyses.kinds.control import DEFAULT_MEMORY_MB
from config import environment, kinds

SECRET_KEY = environment.secret_key()
DEBUG = False
ALLOWED_HOSTS = environment.allowed_hosts()
DATABASES = {"default": environment.database_settings()}
REDIS_URL = environment.redis_url()

KIND_PACKAGES = kinds.KIND_PACKAGES
RUN_MEMORY_MB = int(os.environ.get("TOPEVENT_RUN_MEMORY_MB", DEFAULT_MEMORY_MB))
QUICK_RUN_SECONDS = float(os.environ.get("TOPEVENT_QUICK_RUN_SECONDS", "3"))
LOST_RUN_SECONDS = float(os.environ.get("TOPEVENT_LOST_RUN_SECONDS", "20"))
MAX_UPLOAD_MB = int(os.environ.get("TOPEVENT_MAX_UPLOAD_MB", "64"))

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "analyses",
    "faulttrees",
    "reports",
    "config",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "config.middleware.StaticFilesMiddleware",
    "config.middleware.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "config.middleware.AppendSlashMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "config.urls"
TEMPLATES = [{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}]
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
TIME_ZONE = "UTC"
USE_I18N = False

AUTH_USER_MODEL = "analyses.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
# Browsers share cookies between ports, so Django's default names would clash with other apps.
SESSION_COOKIE_NAME = "topevent_session"
CSRF_COOKIE_NAME = "topevent_csrf"

# The built front end is served from where it is installed, so nothing needs collecting.
FRONT_END_FOLDER = Path(__file__).parent / "web"
STATIC_URL = "/static/"
STATICFILES_DIRS = [FRONT_END_FOLDER] if FRONT_END_FOLDER.is_dir() else []
WHITENOISE_USE_FINDERS = True
WHITENOISE_IMMUTABLE_FILE_TEST = r"^/static/assets/"

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "analyses.api.authentication.BearerTokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": [
        "analyses.api.parsers.JSONParser",
        "rest_framework.parsers.FormParser",
    ],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "analyses.api.negotiation.IgnoreAccept",
    "DEFAULT_PAGINATION_CLASS": "analyses.api.pagination.Pages",
    "DEFAULT_SCHEMA_CLASS": "analyses.api.schema.Schema",
    "EXCEPTION_HANDLER": "analyses.api.problems.handle_exception",
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Topevent API",
    "DESCRIPTION": "Send `Authorization: Bearer TOKEN`. Errors are RFC 9457 problem details.",
    "VERSION": __version__,
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": r"/api/v1(/projects/\{project_id\})?",
    "COMPONENT_SPLIT_REQUEST": True,
    "PARSER_WHITELIST": [
        "rest_framework.parsers.JSONParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "SERVE_INCLUDE_SCHEMA": False,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "validatorUrl": None},
    "ENUM_NAME_OVERRIDES": {
        "RoleEnum": "analyses.models.Role",
        "JobStatusEnum": "analyses.models.JobStatus",
        "MeasureEnum": "faulttrees.models.MEASURES",
        "CommonCauseModelEnum": "faulttrees.models.GROUP_MODELS",
        "GateTypeEnum": "faulttrees.models.GATE_TYPES",
        "EventTypeEnum": "faulttrees.models.EVENT_TYPES",
    },
}

CELERY_BROKER_URL = environment.broker_url()
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
# A request must not wait for a broker that is down: the sweeper sends the job later.
CELERY_BROKER_TRANSPORT_OPTIONS = {"max_retries": 0, "socket_connect_timeout": 2}
CELERY_TASK_DEFAULT_QUEUE = "quick"
CELERY_TASK_IGNORE_RESULT = True
# With Redis, acknowledging late would start a healthy long task a second time.
CELERY_TASK_ACKS_LATE = False
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}},
}
