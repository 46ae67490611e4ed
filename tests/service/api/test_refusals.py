"""Bad input gets problem details that name the field and the mend."""

import json

import pytest

from service.api import examples

CONCRETE = {"strength": 4000, "thickness": 12}
SI_CONCRETE = {"strength": 30, "thickness": 300}
DESIGN = {"sku": "SRSTZ-12-CS", "anchors": [{"x": 0, "y": 0}]}
BODY = {"concrete": CONCRETE, "loads": [{"tension": 1000}]}
HIGH = {"design_category": "D", "tension_option": "overstrength", "shear_option": "overstrength"}
QUAKE = [{"tension": 1000, "seismic": True}]


def unfactored(**loads):
    return {"loads": None, "unfactored_loads": loads}


def errors_of(response):
    assert response.status_code == 422, response.text
    assert response.headers["content-type"] == "application/problem+json"
    assert response.json()["status"] == 422
    return {error["field"]: error["message"] for error in response.json()["errors"]}


@pytest.mark.parametrize("route", ["select", "check"])
@pytest.mark.parametrize(
    ("patch", "field", "words"),
    [
        ({"loads": [{"tensoin": 1}]}, "loads[0].tensoin", "Did you mean tension?"),
        ({"loads": [{"Tension": 1}]}, "loads[0].Tension", "Did you mean tension?"),
        ({"loads": [{"shear": 1}]}, "loads[0].shear", "shear_x"),
        ({"concrete": CONCRETE | {"code": "ACI 318-19"}}, "concrete.code", "top level"),
        ({"edges": {}}, "edges", "concrete.edges"),
        ({"concrete": CONCRETE | {"fc": 4000}}, "concrete.fc", "strength"),
        ({"loads": [{"tension": float("nan")}]}, "loads[0].tension", "finite"),
        ({"loads": [{"tension": float("inf")}]}, "loads[0].tension", "finite"),
        ({"loads": [{"tension": False}]}, "loads[0].tension", "a number, not false"),
        ({"loads": [{"tension": "3,200"}]}, "loads[0].tension", "a number"),
        ({"loads": [{"tension": None}]}, "loads[0].tension", "not null"),
        ({"loads": [{"sustained_fraction": 1.01}]}, "loads[0].sustained_fraction", "at most 1"),
        ({"loads": []}, "loads", "at least 1"),
        ({"loads": None}, "loads", "required"),
        ({"loads": [{}] * 501}, "loads", "at most 500"),
        ({"concrete": {"strength": 4000}}, "concrete.thickness", "required"),
        ({"concrete": CONCRETE | {"cracked": 0}}, "concrete.cracked", "true or false"),
        ({"concrete": CONCRETE | {"strength": 4}}, "concrete.strength", "ksi"),
        ({"concrete": CONCRETE | {"strength": 30}}, "concrete.strength", "MPa"),
        ({"units": "si", "concrete": SI_CONCRETE | {"strength": 4000}}, "concrete.strength", "psi"),
        ({"units": "si", "concrete": SI_CONCRETE | {"thickness": 12}}, "concrete.thickness", "inches"),
        ({"plate": {"hole_diameter": 22}}, "plate.hole_diameter", "mm"),
        ({"concrete": CONCRETE | {"edges": {"y_neg": -3}}}, "concrete.edges.y_neg", "at least"),
        (
            {"concrete": CONCRETE | {"keep_out": [{"x_min": 2, "x_max": 1, "y_min": 0, "y_max": 1}]}},
            "concrete.keep_out[0].x_max",
            "Swap",
        ),
        ({"code": "ACI 318-25"}, "code", "ACI 318-19"),
        ({"loads": [{"moment_x": 10}]}, "plate.size_y", "moment"),
        (unfactored(live={"moment_y": 10}), "plate.size_x", "moment"),
        ({"plate": {"size_x": 8}}, "plate.size_y", "other size"),
        ({"plate": {"edge_margin": 2}}, "plate.size_x", "edge_margin"),
        ({"asd_alpha": 0.99}, "asd_alpha", "at least 1"),
        ({"load_factors": "appendix_c"}, "load_factors", "no Appendix C"),
        ({"unfactored_loads": {"dead": {}}}, "unfactored_loads", "with loads"),
        (unfactored(), "unfactored_loads", "no load"),
        (unfactored(dead={}) | {"asd_alpha": 1.4}, "asd_alpha", "loads only"),
        (unfactored(dead={}) | {"code": "ACI 318-11", "load_factors": "appendix_c"}, "load_factors", "not generated"),
        (unfactored(wind={"tension": 1}), "unfactored_loads.wind_level", "required"),
        (unfactored(seismic={}, omega_0=2) | {"seismic": HIGH}, "unfactored_loads.s_ds", "required"),
        (unfactored(seismic={}, s_ds=1) | {"seismic": HIGH}, "unfactored_loads.omega_0", "required"),
        ({"loads": QUAKE}, "seismic", "design_category"),
        ({"loads": QUAKE, "seismic": {"design_category": "C"}}, "seismic.tension_option", "required"),
        ({"loads": QUAKE, "seismic": HIGH | {"shear_option": "ductile_anchor"}}, "seismic.shear_option", "318-14"),
        ({"price_book": "estimat"}, "price_book", "estimate"),
    ],
)
def test_a_bad_connection(client, route, patch, field, words):
    body = BODY | patch | ({"design": DESIGN} if route == "check" else {})
    assert words in errors_of(client.post(f"/v1/{route}", content=json.dumps(body)))[field]


@pytest.mark.parametrize(
    ("patch", "field", "words"),
    [
        ({"design": DESIGN | {"sku": "SRSTZ-12-C"}}, "design.sku", "SRSTZ-12-CS"),
        ({"design": DESIGN | {"sku": "CIA-12-B7"}}, "design.embedment", "required"),
        ({"design": DESIGN | {"sku": "CIA-M12-8.8", "embedment": 110}}, "design.embedment", "mm"),
        ({"design": DESIGN | {"anchors": [{"x": 0, "y": 0}] * 65}}, "design.anchors", "at most 64"),
        ({"design": DESIGN, "rank_by": "cost"}, "rank_by", "not a known field"),
    ],
)
def test_a_bad_design(client, patch, field, words):
    assert words in errors_of(client.post("/v1/check", json=BODY | patch))[field]


@pytest.mark.parametrize(
    ("search", "field", "words"),
    [
        ({"families": ["srstz"]}, "search.families[0]", "srs-tz"),
        ({"skus": ["03100SD", "cia-12-b7"]}, "search.skus[1]", "CIA-12-B7"),
        ({"min_anchors": 4, "max_anchors": 2}, "search.min_anchors", "max_anchors"),
        ({"max_utilization": 1.01}, "search.max_utilization", "at most 1"),
        ({"patterns": [{"nx": 9, "ny": 8}]}, "search.patterns[0]", "64"),
        ({"anchors": DESIGN["anchors"], "patterns": [{"nx": 1, "ny": 1}]}, "search.patterns", "fixed positions"),
        ({"anchors": DESIGN["anchors"], "max_spacing": 6}, "search.max_spacing", "fixed positions"),
        ({"anchors": DESIGN["anchors"], "min_anchors": 2}, "search.anchors", "min_anchors"),
    ],
)
def test_a_bad_search(client, search, field, words):
    assert words in errors_of(client.post("/v1/select", json=BODY | {"search": search}))[field]


def test_a_count_may_be_written_with_a_decimal_point(client):
    search = {"patterns": [{"nx": 2.0, "ny": 1.0}], "max_anchors": 2.0}
    assert len(client.post("/v1/select", json=BODY | {"limit": 3.0, "search": search}).json()["options"]) == 3
    assert "whole number" in errors_of(client.post("/v1/select", json=BODY | {"limit": 3.5}))["limit"]


def test_all_faults_come_at_once(client):
    body = {"concrete": {"strength": "x"}, "loads": [{"tensoin": 1}], "limit": 501}
    expected = {"concrete.strength", "concrete.thickness", "loads[0].tensoin", "limit"}
    assert errors_of(client.post("/v1/select", json=body)).keys() == expected


@pytest.mark.parametrize("content", [b"", b"{", b"null", b"[]", b"\xff\xfe\x00", b'{"loads": [], "loads": []}'])
def test_a_body_that_is_no_request(client, content):
    assert errors_of(client.post("/v1/select", content=content))


def test_json_is_read_whatever_curl_calls_it(client):
    form = {"content-type": "application/x-www-form-urlencoded"}
    assert client.post("/v1/select", content=json.dumps(BODY).encode("utf-16"), headers=form).json()["options"]


@pytest.mark.parametrize(
    ("patch", "warned"),
    [
        ({"loads": [{"tension": 12.5}]}, True),
        ({"loads": [{"tension": 50}]}, False),
        ({"concrete": CONCRETE | {"thickness": 200}}, True),
        ({"concrete": CONCRETE | {"thickness": 120}}, False),
    ],
)
def test_a_likely_slip_of_units_gets_a_caution(client, patch, warned):
    notices = client.post("/v1/check", json=BODY | patch | {"design": DESIGN}).json()["notices"]
    assert (notices[0]["code"] == "unusual_value") == warned


def test_defaults_come_back_as_assumptions_until_they_are_given(client):
    def assumed(body):
        return {each["field"]: each["value"] for each in client.post("/v1/select", json=body).json()["assumptions"]}

    exterior = assumed(BODY | {"site": {"exposure": "exterior"}})
    assert (exterior["site.hole"], exterior["site.short_term_temperature"]) == ("saturated", "176 °F")
    assert exterior["concrete.cracked"] == "true"
    assert "site.exposure" not in exterior
    assert "concrete.cracked" not in assumed(BODY | {"concrete": CONCRETE | {"cracked": True}})
    assert assumed(BODY | unfactored(dead={"tension": 900}, omega_0=2))["unfactored_loads.omega_0"] == "not applied"


@pytest.mark.parametrize(("route", "listed"), [("select", examples.SELECT), ("check", examples.CHECK)])
def test_the_examples_in_the_docs_run(client, route, listed):
    for example in listed.values():
        answer = client.post(f"/v1/{route}", json=example["value"]).json()
        assert answer["options" if route == "select" else "passes"]
