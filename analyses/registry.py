"""Finds what the other apps bring: analysis kinds, and models built on our bases."""

from typing import TypeVar

from django.apps import apps
from django.conf import settings
from django.db import models

from analyses.kinds.kind import AnyKind, discover_kinds

ModelT = TypeVar("ModelT", bound=models.Model)


def all_kinds() -> dict[str, AnyKind]:
    return discover_kinds(settings.KIND_PACKAGES)


def get_kind(kind_id: str) -> AnyKind:
    return all_kinds()[kind_id]


def models_based_on(base: type[ModelT]) -> list[type[ModelT]]:
    return [model for model in apps.get_models() if issubclass(model, base)]


def warm_up_kinds() -> None:
    for kind in all_kinds().values():
        for warm_up in filter(None, (kind.warm_up, kind.warm_up_fallbacks)):
            warm_up()
