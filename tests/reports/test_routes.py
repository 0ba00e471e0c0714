"""Reports from the request to the download, with the real store and the real solver."""

import math
import uuid
from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from rest_framework.test import APIClient

from analyses.changes import apply_change, create_project
from analyses.edits import Create, Delete, Update
from analyses.jobs import worker
from analyses.kinds.control import Control
from analyses.kinds.errors import StoppedError
from analyses.kinds.numbers import format_number
from analyses.models import Membership, Run, User
from config.examples.catalogue import EXAMPLES
from faulttrees.kinds.static_tree import KIND
from faulttrees.models import Event, FaultTree, Gate
from reports import assembly
from reports.models import Report
from tests.reports.reading import Pdf

# The worker's heartbeat has a connection of its own, which must see the rows.
pytestmark = pytest.mark.django_db(transaction=True)


def low_flow(pump=0.02):
    bypass = 3 * 0.01**2 - 2 * 0.01**3
    return 1 - (1 - pump) * (1 - 0.001) ** 4 * (1 - 0.0001) * (1 - bypass)


def overheats(pump=0.02):
    return format_number(0.01 * low_flow(pump))


def no_trip():
    sensor, relay, valve = (1 - math.exp(-rate * 4380) for rate in (1.2e-6, 3e-7, 9e-7))
    staggered_valve, supply = 1 - math.exp(-9e-7 * 2190), 5e-6 / (5e-6 + 0.125)
    channel = 1 - (1 - 0.95 * sensor) * (1 - relay)
    causes = (channel**2, 0.05 * sensor, supply, valve * staggered_valve)
    return format_number(1 - math.prod(1 - cause for cause in causes))


class Member:
    def __init__(self, user, project):
        self.user, self.project = user, project
        self.url = f"/api/v1/projects/{project.id}/reports/"
        self.client = APIClient()
        self.client.force_authenticate(user)

    def ask(self, body=None):
        response = self.client.post(self.url, body)
        assert response.status_code == 201, response.content
        return response.json()["id"]

    def finish(self, report_id):
        worker.perform(report_id)
        report = self.client.get(f"{self.url}{report_id}/").json()
        assert (report["status"], report["error"]) == ("succeeded", "")
        return Pdf(self.client.get(f"{self.url}{report_id}/pdf/").content)

    def report(self, body=None):
        return self.finish(self.ask(body))

    def find(self, model, name):
        return model.objects.get(project=self.project, name=name).id

    def change(self, edit):
        apply_change(self.project.id, [edit], user=self.user)

    def update(self, model, name, values):
        self.change(Update(model, self.find(model, name), values, None))

    def set_pump(self, probability):
        self.update(Event, "Pump", {"model": {"type": "fixed", "probability": probability}})

    def finish_runs(self):
        for run in Run.objects.all():
            worker.perform(run.id)


@pytest.fixture
def owner():
    user = User.objects.create_user("owner")
    return Member(user, EXAMPLES["boiler"].copy_for(user))


def solve_with(monkeypatch, compute):
    monkeypatch.setattr(assembly, "get_kind", lambda _: replace(KIND, compute=compute))


def test_the_numbers_agree_with_closed_forms(owner):
    pdf = owner.report({})
    assert f"Overheating Fault tree Top event probability {overheats()} Exact" in pdf
    assert f"Burner-trip Fault tree Top event probability {no_trip()} Exact" in pdf
    assert format_number(low_flow()) in pdf, "the gate in the drawing"
    assert f"2 2.000e-4 {format_number(0.02 / low_flow())}" in pdf, "the likeliest cut set"
    assert f"Regulator 0.01000 {format_number(low_flow())}" in pdf, "Birnbaum"
    for node in [*Gate.objects.all(), *Event.objects.all()]:
        assert node.name in pdf
        assert node.description in pdf
    for run in Run.objects.all():
        assert run.input_hash in pdf


def test_later_edits_do_not_reach_a_report(owner):
    report_id = owner.ask()
    owner.set_pump(0.5)
    owner.update(Gate, "LowFlow", {"description": "Reworded"})
    owner.change(Delete(FaultTree, owner.find(FaultTree, "Burner-trip"), None))
    owner.change(Update(type(owner.project), owner.project.id, {"name": "Renamed"}, None))
    pdf = owner.finish(report_id)
    assert overheats() in pdf
    assert no_trip() in pdf
    assert not any(text in pdf for text in (overheats(0.5), "Reworded", "Renamed"))


def test_a_current_run_is_used_with_the_wording_of_today(owner, monkeypatch):
    owner.finish_runs()
    owner.update(Gate, "LowFlow", {"description": "Reworded"})
    solve_with(monkeypatch, None)
    pdf = owner.report()
    assert overheats() in pdf
    assert "Reworded" in pdf


def test_a_stale_run_is_not_used(owner):
    owner.finish_runs()
    owner.set_pump(0.5)
    pdf = owner.report()
    assert overheats(0.5) in pdf
    assert overheats() not in pdf


def test_a_half_built_subject_says_why_and_spares_the_others(owner):
    owner.update(Gate, "Bypass", {"inputs": []})
    pdf = owner.report()
    assert "Overheating Fault tree Could not be solved" in pdf
    assert "Bypass: the gate has no inputs" in pdf
    assert no_trip() in pdf


def test_a_subject_over_the_budget_is_still_drawn(owner, monkeypatch):
    def compute(inputs, control):
        raise control.out_of_memory("building the diagram")

    solve_with(monkeypatch, compute)
    pdf = owner.report()
    assert "Stopped at the memory budget" in pdf
    assert "Too little water flows through the boiler" in pdf
    assert overheats() not in pdf


def test_an_event_without_a_figure_leaves_the_cut_sets(owner):
    owner.update(Event, "Pump", {"model": None})
    pdf = owner.report()
    assert "Overheating Fault tree Top event probability unknown" in pdf
    assert "Pump, Regulator" in pdf


def test_an_empty_project_says_so():
    user = User.objects.create_user("owner")
    pdf = Member(user, create_project("Empty", user=user)).report()
    assert len(pdf.pages) == 1
    assert "nothing to analyse yet" in pdf


def test_subjects_can_be_chosen(owner):
    pdf = owner.report({"subjects": [owner.find(FaultTree, "Burner-trip")] * 2})
    assert pdf.pages[0].count(no_trip()) == 1
    assert "Overheating" not in pdf


def test_bad_requests_start_nothing(owner):
    elsewhere = Member(owner.user, EXAMPLES["boiler"].copy_for(owner.user))
    choices = ([], ["x"], [uuid.uuid4()], [elsewhere.find(FaultTree, "Overheating")])
    for body in [{"subject": "x"}, *({"subjects": subjects} for subjects in choices)]:
        assert owner.client.post(owner.url, body).status_code == 400
    assert not Report.objects.exists()


def test_the_download_waits_for_the_worker_and_ignores_accept(owner):
    report_id = owner.ask()
    url = f"{owner.url}{report_id}/pdf/"
    assert Report.objects.get().queue == "heavy"
    assert owner.client.get(url, HTTP_ACCEPT="application/pdf").status_code == 409
    worker.perform(report_id)
    name = f"hot-water-boiler-example-report-r{Report.objects.get().revision}.pdf"
    for accept in ("application/pdf", "text/html", "application/json"):
        response = owner.client.get(url, HTTP_ACCEPT=accept)
        assert response["Content-Type"] == "application/pdf"
        assert response["Content-Disposition"] == f'attachment; filename="{name}"'
        assert response.content.startswith(b"%PDF-")


def test_the_list_loads_no_pdf_and_no_snapshot(owner):
    ids = [owner.ask(), owner.ask()]
    with CaptureQueriesContext(connection) as queries:
        listed = owner.client.get(owner.url).json()["results"]
    assert [report["id"] for report in listed] == ids[::-1]
    assert not any('"pdf"' in query["sql"] or '"snapshot"' in query["sql"] for query in queries)


def test_a_cancelled_report_has_no_pdf(owner):
    report_id = owner.ask()
    assert owner.client.post(f"{owner.url}{report_id}/cancel/").json()["status"] == "cancelled"
    worker.perform(report_id)
    assert owner.client.get(f"{owner.url}{report_id}/pdf/").status_code == 409


def test_a_solver_reports_its_share_of_the_progress_and_sees_a_stop(owner, monkeypatch):
    whole = Control()

    def compute(inputs, control):
        control.report("Solving", 1)
        whole.stop()
        control.raise_if_stopped()

    solve_with(monkeypatch, compute)
    with pytest.raises(StoppedError):
        Report.objects.get(id=owner.ask()).perform(whole)
    assert whole.stage == "Solving: Burner-trip"
    assert 0 < whole.progress < 0.5


def test_a_viewer_may_ask_but_not_cancel_for_others(owner):
    viewer = Member(User.objects.create_user("viewer"), owner.project)
    owner.change(Create(Membership(user=viewer.user, role="viewer")))
    assert viewer.client.post(f"{owner.url}{owner.ask()}/cancel/").status_code == 403
    assert "Requested by viewer" in viewer.report()


def test_outsiders_see_nothing(owner):
    report_id = owner.ask()
    worker.perform(report_id)
    user = User.objects.create_user("outsider")
    outsider = Member(user, create_project("Own", user=user))
    of_report = [("get", f"{report_id}/"), ("get", f"{report_id}/pdf/")]
    of_report.append(("post", f"{report_id}/cancel/"))
    for method, path in [("get", ""), ("post", ""), *of_report]:
        assert getattr(outsider.client, method)(owner.url + path).status_code == 404
        assert getattr(APIClient(), method)(owner.url + path).status_code == 401
    for method, path in of_report:
        assert getattr(outsider.client, method)(outsider.url + path).status_code == 404
