"""A project as one user sees it, over Django's test client or over real HTTP."""

import io
from contextlib import contextmanager

import httpx
from rest_framework.test import APIClient

from analyses.accounts import issue_token
from analyses.models import User
from tests.support.server import PATIENCE_SECONDS, eventually
from tests.support.trees import open_psa


def client_of(username):
    user, _ = User.objects.get_or_create(username=username)
    return APIClient(
        headers={"Authorization": f"Bearer {issue_token(user, 'test')[1]}"}, SERVER_NAME="localhost"
    )


@contextmanager
def live_client(server, username):
    headers = {"Authorization": f"Bearer {server.token(username)}"}
    options = {"timeout": PATIENCE_SECONDS, "trust_env": False}
    with httpx.Client(base_url=server.url, headers=headers, **options) as client:
        yield client


class ProjectApi:
    def __init__(self, client, project_id=None):
        self.client = client
        self.is_live = isinstance(client, httpx.Client)
        self.url = "/api/v1/projects/"
        self.id = project_id or self.post("", {"name": "Plant"}).json()["id"]
        self.url += f"{self.id}/"

    def as_member(self, username, role):
        """For the test client: add a member, and return the project as they see it."""
        client = client_of(username)
        assert self.post("members/", {"username": username, "role": role}).status_code == 201
        return ProjectApi(client, self.id)

    def send(self, method, path, body=None, headers=None):
        content = {} if body is None else {"json" if self.is_live else "data": body}
        return getattr(self.client, method)(self.url + path, headers=headers, **content)

    def get(self, path=""):
        response = self.send("get", path)
        assert response.status_code == 200, response.content
        return response.json()

    def post(self, path, body=None):
        return self.send("post", path, body)

    def patch(self, path, body, headers=None):
        return self.send("patch", path, body, headers)

    def upload(self, content, name="tree.xml"):
        file = io.BytesIO(content)
        file.name = name
        if self.is_live:
            return self.client.post(f"{self.url}imports/", files={"file": file})
        return self.client.post(f"{self.url}imports/", {"file": file}, format="multipart")

    def add_tree(self, tree):
        response = self.upload(open_psa(tree))
        assert response.status_code == 201, response.content
        return response.json()["fault_trees"][0]["id"]

    def named(self, collection, name):
        found = self.get(f"{collection}/?search={name}")["results"]
        return next(record for record in found if record["name"] == name)

    def start(self, subject, **options):
        response = self.post("runs/", {"subject": subject, **options})
        assert response.status_code in (200, 201), response.content
        return response.json()["id"]

    def wait_for(self, run_id, reached=lambda run: run["status"] not in ("queued", "running")):
        def look():
            run = self.get(f"runs/{run_id}/")
            return reached(run) and run

        return eventually(look, lambda: self.get(f"runs/{run_id}/"))
