"""Sets the scene through the API, so that a test drives the browser only for its own subject."""

from dataclasses import dataclass

import httpx


@dataclass(frozen=True)
class Tree:
    project: str
    id: str

    @property
    def path(self):
        return f"/projects/{self.project}/trees/{self.id}"


@dataclass(frozen=True)
class Person:
    name: str
    site: str
    api: httpx.Client

    def send(self, method, route, **options):
        return self.api.request(method, route, **options).raise_for_status().json()

    def new_project(self, name="Plant"):
        return self.send("POST", "projects/", json={"name": name})["id"]

    def import_tree(self, model):
        project = self.new_project()
        answer = self.send("POST", f"projects/{project}/imports/", files={"file": ("m.xml", model)})
        return Tree(project, answer["fault_trees"][0]["id"])

    def find_event(self, tree, text):
        events = f"projects/{tree.project}/events/"
        [event] = self.send("GET", events, params={"search": text})["results"]
        return event

    def change_event(self, tree, text, **values):
        event = self.find_event(tree, text)
        self.send("PATCH", f"projects/{tree.project}/events/{event['id']}/", json=values)

    def structure(self, tree):
        return self.send("GET", f"projects/{tree.project}/fault-trees/{tree.id}/structure/")

    def add(self, tree, route, **values):
        """Add a record to the tree's model data."""
        namespace = self.structure(tree)["gates"][0]["namespace"]
        route = f"projects/{tree.project}/{route}/"
        return self.send("POST", route, json={"namespace": namespace, **values})

    def add_member(self, tree, person, role):
        member = {"username": person.name, "role": role}
        self.send("POST", f"projects/{tree.project}/members/", json=member)

    def visit(self, page, path):
        """The token stands in for signing in, which has tests of its own."""
        page.context.set_extra_http_headers({"Authorization": self.api.headers["Authorization"]})
        page.goto(self.site + path)
