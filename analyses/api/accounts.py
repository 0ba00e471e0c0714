"""Signing in and out, the first account, and a user's API tokens."""

from typing import Any

from django.contrib.auth import authenticate, login, logout, password_validation
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.middleware.csrf import get_token
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, status, viewsets
from rest_framework.authentication import SessionAuthentication
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from analyses import __version__, accounts
from analyses.api.base import RecordSerializer, SignedInView, StrictSerializer
from analyses.kinds.errors import InputError, Problem
from analyses.models import ApiToken, User


class SessionSerializer(serializers.Serializer[Any]):
    username = serializers.CharField(allow_null=True, help_text="Null if not signed in.")
    needs_first_account = serializers.BooleanField()
    csrf_token = serializers.CharField(help_text="Send as X-CSRFToken when using the cookie.")
    version = serializers.CharField()


class CredentialsSerializer(StrictSerializer):
    username = serializers.CharField(max_length=150, validators=[UnicodeUsernameValidator()])
    password = serializers.CharField(max_length=1024, trim_whitespace=False)


class FirstAccountSerializer(CredentialsSerializer):
    key = serializers.CharField(allow_blank=True, help_text="From the link that was printed.")


class _BrowserView(APIView):
    permission_classes = (AllowAny,)

    def read_form(self, serializer_class: type[StrictSerializer]) -> dict[str, str]:
        # DRF checks only those who are signed in, but signing in can be forged too.
        SessionAuthentication().enforce_csrf(self.request)
        serializer = serializer_class(data=self.request.data)
        serializer.is_valid(raise_exception=True)
        form = dict(serializer.validated_data)
        return {**form, "username": User.normalize_username(form["username"])}

    def session(self, status_code: int = status.HTTP_200_OK) -> Response:
        body = {
            "username": self.request.user.get_username() or None,
            "needs_first_account": accounts.needs_first_account(),
            "csrf_token": get_token(self.request._request),
            "version": __version__,
        }
        return Response(body, status_code, headers={"Cache-Control": "no-store"})


class SessionView(_BrowserView):
    @extend_schema(responses=SessionSerializer)
    def get(self, request: Request) -> Response:
        """Say who is signed in."""
        return self.session()

    @extend_schema(request=CredentialsSerializer, responses=SessionSerializer)
    def post(self, request: Request) -> Response:
        """Sign in."""
        user = authenticate(request, **self.read_form(CredentialsSerializer))
        if user is None:
            raise InputError("The user name or the password is wrong.")
        login(request, user)
        return self.session()

    @extend_schema(responses={204: None})
    def delete(self, request: Request) -> Response:
        """Sign out."""
        logout(request)
        return Response(status=status.HTTP_204_NO_CONTENT)


class FirstAccountView(_BrowserView):
    @extend_schema(request=FirstAccountSerializer, responses={201: SessionSerializer})
    def post(self, request: Request) -> Response:
        """Make the first account of an installation, and sign in with it."""
        form = self.read_form(FirstAccountSerializer)
        accounts.require_first_account_key(form["key"])
        try:
            password_validation.validate_password(form["password"], User(username=form["username"]))
        except ValidationError as error:
            raise InputError(Problem(text, field="password") for text in error.messages) from None
        login(request, accounts.create_first_account(**form))
        return self.session(status.HTTP_201_CREATED)


class TokenSerializer(RecordSerializer):
    class Meta:
        model = ApiToken
        fields = ("id", "name", "created_at")


class NewTokenSerializer(TokenSerializer):
    secret = serializers.CharField(read_only=True, help_text="Shown this once.")

    class Meta:
        model = ApiToken
        fields = (*TokenSerializer.Meta.fields, "secret")


class TokenViewSet(
    SignedInView, mixins.ListModelMixin, mixins.DestroyModelMixin, viewsets.GenericViewSet[ApiToken]
):
    """Your API tokens."""

    queryset = ApiToken.objects.all()
    serializer_class = TokenSerializer
    lookup_field = "id"
    lookup_value_converter = "uuid"

    def get_queryset(self) -> QuerySet[ApiToken]:
        return super().get_queryset().filter(user=self.user)

    @extend_schema(responses={201: NewTokenSerializer})
    def create(self, request: Request) -> Response:
        serializer = TokenSerializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        token, secret = accounts.issue_token(self.user, serializer.validated_data["name"])
        return Response({**TokenSerializer(token).data, "secret": secret}, status.HTTP_201_CREATED)
