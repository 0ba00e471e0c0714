"""Who may see and do what in a project."""

import uuid
from collections.abc import Collection

from django.core.exceptions import PermissionDenied
from django.db.models import F, QuerySet
from django.http import Http404

from analyses.models import Membership, Project, Role, User

# The same for a project that exists and one that does not, so that it reveals nothing.
NO_SUCH_PROJECT = "No such project, or you are not a member of it."


def projects_of(user: User) -> QuerySet[Project]:
    """Return the user's projects, each with the user's `role`."""
    return Project.objects.filter(membership__user=user).annotate(role=F("membership__role"))


def role_in(project_id: uuid.UUID, user: User) -> Role | None:
    members = Membership.objects.filter(project_id=project_id, user=user, user__is_active=True)
    role = members.values_list("role", flat=True).first()
    return Role(role) if role else None


def require_role(project_id: uuid.UUID, user: User, roles: Collection[Role]) -> None:
    role = role_in(project_id, user)
    if role is None:
        raise Http404(NO_SUCH_PROJECT)
    if role not in roles:
        raise PermissionDenied(
            f"This takes the role {' or '.join(sorted(roles))}; yours is {role}."
        )
