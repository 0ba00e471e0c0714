"""The first account, and API tokens."""

import hashlib
import secrets

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.core.exceptions import PermissionDenied
from django.db import connection, transaction
from django.utils.crypto import constant_time_compare, salted_hmac

from analyses.models import ApiToken, User

# Lets people and secret scanners recognise a token.
TOKEN_PREFIX = "tpe_"


def needs_first_account() -> bool:
    """Say whether nobody can sign in yet. Users made for a token have no password."""
    with_password = User.objects.exclude(password__startswith=UNUSABLE_PASSWORD_PREFIX)
    return not with_password.exclude(password="").exists()


def first_account_path() -> str | None:
    """Return the path of the one-time link. Its key is a fragment, which no log records."""
    return f"/setup#{_first_account_key()}" if needs_first_account() else None


def require_first_account_key(key: str) -> None:
    if not needs_first_account():
        raise PermissionDenied("This link has been used. Sign in with the account that it made.")
    if not constant_time_compare(key, _first_account_key()):
        raise PermissionDenied("This link is not valid. Use the one that the server printed.")


@transaction.atomic
def create_first_account(key: str, username: str, password: str) -> User:
    with connection.cursor() as cursor:
        # Two requests at once must not both find that there is no account yet.
        cursor.execute("SELECT pg_advisory_xact_lock(hashtext('topevent first account'))")
    require_first_account_key(key)
    user, _ = User.objects.get_or_create(username=username)
    user.is_staff = user.is_superuser = True
    user.set_password(password)
    user.save()
    return user


def _first_account_key() -> str:
    return salted_hmac("topevent.first-account", "", algorithm="sha256").hexdigest()[:32]


def issue_token(user: User, name: str) -> tuple[ApiToken, str]:
    """Return a new token and its secret, which cannot be read again."""
    secret = TOKEN_PREFIX + secrets.token_hex(24)
    return ApiToken.objects.create(user=user, name=name, digest=_digest(secret)), secret


def find_token(secret: str) -> ApiToken | None:
    tokens = ApiToken.objects.select_related("user")
    return tokens.filter(digest=_digest(secret), user__is_active=True).first()


def _digest(secret: str) -> str:
    # The secret is long and random, so a fast hash is enough.
    return hashlib.sha256(secret.encode()).hexdigest()
