from analyses.models.accounts import ApiToken, User
from analyses.models.changes import Change, ChangeEntry
from analyses.models.jobs import Job, JobStatus, Queue, Run
from analyses.models.projects import Membership, Project, Record, Subject
from analyses.models.tracked import Role, Tracked

__all__ = [
    "ApiToken",
    "Change",
    "ChangeEntry",
    "Job",
    "JobStatus",
    "Membership",
    "Project",
    "Queue",
    "Record",
    "Role",
    "Run",
    "Subject",
    "Tracked",
    "User",
]
