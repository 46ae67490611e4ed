import json

import pytest

from tests.support import ROOT, run_command

PRODUCT_FILES = sorted((ROOT / "examples" / "products").glob("*.toml"))


def listed(capsys, *options):
    return json.loads(run_command(capsys, "catalog", *options, "--json").out)["items"]


def test_catalog_alone_lists(capsys):
    assert listed(capsys, "--family", "duc") == listed(capsys, "list", "--family", "duc")
    outcome = run_command(capsys, "catalog", "--search", "wedge")
    for words in ("SRSTZ-58-316", "not the makers' part numbers", "Past renewal"):
        assert words in outcome.out


def test_show_gives_sources_and_errata(capsys):
    outcome = run_command(capsys, "catalog", "show", "CIA-M20-A4-70")
    for words in ("23,133", "ER-473 Table 6", "32,133", "water_filled"):
        assert words in outcome.out
    assert run_command(capsys, "catalog", "show", "CIA-M21").code == 2


@pytest.mark.parametrize("file", PRODUCT_FILES, ids=lambda file: file.stem)
def test_a_users_product_is_ranked_exported_and_removed(capsys, tmp_path, file):
    assert run_command(capsys, "catalog", "add", file).code == 0
    (family,) = {item["family"] for item in listed(capsys) if not item["built_in"]}
    body = {"concrete": {"strength": 4000, "thickness": 12}, "loads": [{"tension": 1500}], "limit": 500}
    (request := tmp_path / "request.json").write_text(json.dumps(body))
    options = json.loads(run_command(capsys, "select", request, "--json").out)["options"]
    own = next(option for option in options if option["family"] == family)
    assert "user_product" in [notice["code"] for notice in own["notices"]]

    assert run_command(capsys, "catalog", "add", file).code == 2
    assert run_command(capsys, "catalog", "add", file, "--replace").code == 0
    assert run_command(capsys, "catalog", "export", family).out == file.read_text("utf-8")
    assert run_command(capsys, "catalog", "remove", family).code == 0
    assert len(listed(capsys)) == 124


def test_a_bad_file_names_each_fault_and_stores_nothing(capsys, tmp_path):
    text = PRODUCT_FILES[0].read_text("utf-8").replace("N_sa", "N_as").replace("k_cr", "kcr")
    (file := tmp_path / "bad.toml").write_text(text, "utf-8")
    outcome = run_command(capsys, "catalog", "add", file)
    assert outcome.code == 2
    assert "N_as" in outcome.err
    assert "kcr" in outcome.err
    assert len(listed(capsys)) == 124


def test_a_built_in_family_stays(capsys):
    assert run_command(capsys, "catalog", "remove", "duc").code == 2
