from django.apps import AppConfig


class TopeventConfig(AppConfig):
    name = "config"

    def ready(self) -> None:
        # Any process may submit a job, and without this Celery would try its default broker.
        import config.celery  # noqa: F401
