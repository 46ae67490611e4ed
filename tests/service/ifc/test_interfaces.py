import json
import shutil
import subprocess
import sys

import pytest

from service.api.examples import CHECK
from tests.service.ifc.example_model import PATH
from tests.support import run_command

DESIGN = CHECK["wedge_anchors"]["value"]
PROJECT = {"connections": [{"mark": "A", "concrete": DESIGN["concrete"], "loads": [{"tension": 500}]}]}
FASTENER = b"=IFCMECHANICALFASTENER("


@pytest.fixture
def folder(tmp_path, monkeypatch, built_in_url):
    monkeypatch.setenv("ANCHORPICK_DATABASE_URL", built_in_url)
    monkeypatch.chdir(tmp_path)
    shutil.copy(PATH, "model.ifc")
    (tmp_path / "design.json").write_text(json.dumps(DESIGN))
    (tmp_path / "job.json").write_text(json.dumps(PROJECT))
    return tmp_path


def test_check_writes_a_design_whether_or_not_it_passes(folder, capsys):
    assert run_command(capsys, "check", "design.json", "--out", "design.IFC").code == 0
    assert (folder / "design.IFC").read_bytes().count(FASTENER) == 2
    (folder / "design.json").write_text(json.dumps(DESIGN | {"concrete": {"strength": 3000, "thickness": 3}}))
    assert run_command(capsys, "check", "design.json", "--out", "design.IFC").code == 1
    assert b"FAILS" in (folder / "design.IFC").read_bytes()
    refused = run_command(capsys, "check", "design.json", "--out", "design.pdf")
    assert (refused.code, "Must end in .ifc" in refused.err) == (2, True)


def test_a_model_is_copied_and_nothing_is_overwritten(folder, capsys):
    for name in ("model-anchors.ifc", "model-anchors-2.ifc"):
        outcome = run_command(capsys, "project", "model.ifc")
        assert outcome.code == 0 and f"Wrote {name}" in outcome.out
        assert FASTENER in (folder / name).read_bytes()
    (folder / "link.ifc").symlink_to("model.ifc")
    for name in ("model.ifc", "link.ifc"):
        assert run_command(capsys, "project", "model.ifc", "--out", name).code == 2
    assert run_command(capsys, "project", "model.ifc", "--out", "copy.ifc", "--out", "bill.csv").code == 0
    assert (folder / "copy.ifc").read_bytes() == (folder / "model-anchors.ifc").read_bytes()
    assert not (folder / "model-anchors-3.ifc").exists()
    assert (folder / "model.ifc").read_bytes() == PATH.read_bytes()


def test_a_model_is_uploaded_as_a_schedule_is(client):
    model = PATH.read_bytes()
    answer = client.post("/v1/projects/schedule", files={"file": ("upload", model)}).json()
    copy = client.post("/v1/projects/schedule?format=ifc", files={"file": ("model.ifc", model)}).content
    assert copy.startswith(model[: model.rindex(b"ENDSEC")])
    assert copy.count(FASTENER) == answer["bill_of_materials"]["anchors"]
    cut = client.post("/v1/projects/schedule", files={"file": ("model.ifc", model[:5000])})
    assert (cut.status_code, "is cut short" in cut.json()["detail"]) == (422, True)


def test_a_project_is_asked_for_as_ifc(client):
    assert client.post("/v1/projects/optimize?format=ifc", json=PROJECT).content.count(FASTENER) == 1


def test_without_the_extra_every_way_in_says_how_to_install_it(folder, client, capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "ifcopenshell", None)
    for response in (
        client.post("/v1/ifc", json=DESIGN),
        client.post("/v1/projects/optimize?format=ifc", json=PROJECT),
        client.post("/v1/projects/optimize/stream?files=ifc", json=PROJECT),
        client.post("/v1/projects/schedule", files={"file": ("model.ifc", PATH.read_bytes())}),
    ):
        assert (response.status_code, 'pip install ".[ifc]"' in response.json()["detail"]) == (422, True)
    for command in ("check design.json --out a.ifc", "project job.json --out a.ifc", "project model.ifc"):
        outcome = run_command(capsys, *command.split())
        assert (outcome.code, 'pip install ".[ifc]"' in outcome.err) == (2, True)
    assert not (folder / "a.ifc").exists()


def test_nothing_else_loads_ifcopenshell(folder):
    script = """if True:
        import sys
        from service.api.app import create_app
        from service.cli.main import app
        create_app().openapi()
        app(["check", "design.json"], standalone_mode=False)
        app(["project", "job.json"], standalone_mode=False)
        sys.exit("ifcopenshell" in sys.modules)
    """
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)
