"""Clause numbers, φ and the earthquake rules of each edition."""

from math import pi, sqrt

import pytest

from solver.errors import InputError
from tests.solver.aci318.bodies import ROD, UNDERCUT, WEDGE, close, options

CODES = ["ACI 318-19", "ACI 318-14", "ACI 318-11", "ACI 318-08", "ACI 318-05"]
# Every mode has a demand.
ALL_FORCES = {"tension": 500, "shear_x": 300, "sustained_fraction": 0.5}
ALL = ALL_FORCES | {"x_pos": 12}
MECHANICAL = ["tension_steel", "tension_breakout", "tension_pullout", "shear_steel", "shear_breakout", "shear_pryout"]
APPENDIX_D = "D.5.1 D.5.2 D.5.3 D.6.1 D.6.2 D.6.3 D.7"


@pytest.mark.parametrize(
    ("code", "clauses", "bond", "sustained"),
    [
        ("ACI 318-19", "17.6.1 17.6.2 17.6.3 17.7.1 17.7.2 17.7.3 17.8", "17.6.5", "17.5.2.2"),
        ("ACI 318-14", "17.4.1 17.4.2 17.4.3 17.5.1 17.5.2 17.5.3 17.6", "17.4.5", "17.3.1.2"),
        ("ACI 318-11", APPENDIX_D, "D.5.5", "D.4.1.2"),
        ("ACI 318-08", APPENDIX_D, "D.5.5 (ACI 318-11)", "D.4.1.2 (ACI 318-11)"),
        ("ACI 318-05", APPENDIX_D, "D.5.5 (ACI 318-11)", "D.4.1.2 (ACI 318-11)"),
    ],
)
def test_each_edition_cites_its_own_clauses(check, code, clauses, bond, sustained):
    wedge, rod = check(WEDGE, code=code, **ALL), check(ROD, code=code, **ALL).modes
    assert [*(wedge.modes[mode].clause for mode in MECHANICAL), wedge.case.interaction.clause] == clauses.split()
    assert (rod["tension_bond"].clause, rod["tension_sustained"].clause) == (bond, sustained)


@pytest.mark.parametrize("sku", [UNDERCUT, ROD])
def test_318_11_and_19_give_the_strengths_of_14(check, sku):
    first, *others = (check(sku, code=code, **ALL).capacity for code in CODES[:3])
    assert others == [first, first]


CATEGORIES = {1: {}, 2: {"hole": "saturated", "inspection": "continuous"}, 3: {"hole": "saturated"}}


@pytest.mark.parametrize("reinforced", [(False, False), (True, False), (False, True)])
@pytest.mark.parametrize(
    ("load_factors", "category", "tension", "pryout", "raised_shear"),
    [
        ("standard", 1, 0.65, 0.70, 0.75),
        ("standard", 2, 0.55, 0.70, 0.75),
        ("standard", 3, 0.45, 0.70, 0.75),
        ("appendix_c", 1, 0.75, 0.75, 0.85),
        ("appendix_c", 2, 0.65, 0.75, 0.85),
        ("appendix_c", 3, 0.55, 0.75, 0.85),
    ],
)
def test_phi_of_the_concrete_modes(check, load_factors, category, tension, pryout, raised_shear, reinforced):
    reinforcement = dict(zip(("tension", "shear"), reinforced, strict=True))
    fields = {"code": "ACI 318-11", "load_factors": load_factors, "reinforcement": reinforcement}
    phi = check("CIA-58-B7", **ALL, **CATEGORIES[category], **fields).term("phi")
    assert {mode: value for mode, value in phi.items() if "steel" not in mode} == close(
        {
            "tension_breakout": tension + 0.10 * reinforced[0],
            "tension_bond": tension,
            "tension_sustained": tension,
            "shear_breakout": raised_shear if reinforced[1] else pryout,
            "shear_pryout": pryout,
        }
    )


@pytest.mark.parametrize(
    ("sku", "load_factors", "phis"),
    [
        (WEDGE, "standard", (0.75, 0.65, 0.65)),
        (WEDGE, "appendix_c", (0.80, 0.75, 0.75)),
        ("ODD-12", "standard", (0.65, 0.60, 0.55)),
        ("ODD-12", "appendix_c", (0.70, 0.65, 0.65)),
    ],
)
def test_phi_of_steel_and_pullout(check, sku, load_factors, phis):
    phi = check(sku, code="ACI 318-08", load_factors=load_factors, reinforcement={"tension": True}, **ALL).term("phi")
    assert (phi["tension_steel"], phi["shear_steel"], phi["tension_pullout"]) == phis


@pytest.mark.parametrize("code", CODES)
def test_appendix_c_ends_with_318_11(check, code):
    if code > "ACI 318-11":
        with pytest.raises(InputError, match=r"load_factors: .* has no Appendix C"):
            check(WEDGE, code=code, load_factors="appendix_c")
    else:
        assert check(WEDGE, code=code, load_factors="appendix_c", tension=100).term("phi")["tension_steel"] == 0.8


@pytest.mark.parametrize(
    ("codes", "tension", "shear", "factors"),
    [
        # Steel, concrete and sustained in tension; steel and concrete in shear.
        (CODES[:3], "overstrength", "overstrength", (1, 0.75, 1, 1, 1)),
        (CODES[:3], "attachment", "minor", (1, 0.75, 1, 1, 1)),
        (CODES[:3], "ductile_anchor", "attachment", (1, 0.75, 1, 1, 1)),
        (CODES[:3], "minor", "overstrength", (1, 1, 1, 1, 1)),
        (["ACI 318-08"], "attachment", "ductile_anchor", (1, 0.75, 0.75, 1, 0.75)),
        (["ACI 318-08"], "overstrength", "attachment", (0.4, 0.3, 0.3, 1, 0.75)),
        (["ACI 318-08"], "ductile_anchor", "minor", (1, 0.75, 0.75, 0.4, 0.3)),
        (["ACI 318-05"], "ductile_anchor", "attachment", (0.75, 0.75, 0.75, 0.75, 0.75)),
        (["ACI 318-05"], "minor", "overstrength", (0.3, 0.3, 0.3, 0.3, 0.3)),
    ],
)
@pytest.mark.parametrize("sku", [UNDERCUT, ROD])
def test_the_earthquake_factors(check, sku, codes, tension, shear, factors):
    steel, concrete, sustained, shear_steel, shear_concrete = factors
    by_mode = {"tension_steel": steel, "tension_sustained": sustained, "shear_steel": shear_steel}
    for code in codes:
        loads = [ALL_FORCES | {"seismic": True}, ALL_FORCES]
        result = check(sku, x_pos=12, code=code, loads=loads, seismic=options("C", tension, shear))
        for seismic, static in zip(*(case.modes for case in result.cases), strict=True):
            factor = by_mode.get(static.mode, concrete if "tension" in static.mode else shear_concrete)
            assert seismic.capacity == close(factor * static.capacity)
            assert (seismic.terms["earthquake_factor"], static.terms["earthquake_factor"]) == close((factor, 1))


@pytest.mark.parametrize("category", "ABCDEF")
def test_a_seismic_case_always_has_seismic_values_and_is_cracked_from_category_c(check, category):
    high = category not in "AB"
    result = check("EXW-38", earthquake=True, seismic=options(category), cracked=False, **ALL)
    assert result.cracked == high
    assert result.capacity["tension_pullout"] == close(0.65 * 1900 * sqrt(1.6) * (0.75 if high else 1))
    assert result.capacity["shear_steel"] == close(0.65 * 2400)


def test_a_static_case_beside_a_seismic_one_is_cracked_but_keeps_static_values(check):
    result = check("EXW-38", loads=[ALL_FORCES, {"seismic": True}], seismic=options(), cracked=False)
    assert (result.modes["tension_pullout"].terms["N_p"], result.modes["shear_steel"].nominal) == (2000, 3000)


@pytest.mark.parametrize(
    ("sku", "category", "cracked"),
    [(ROD, "B", False), (ROD, "C", True), (WEDGE, "F", False), ("EXE-12-B7", "F", False)],
)
def test_only_cia_gel_is_cracked_without_a_seismic_case(check, sku, category, cracked):
    assert check(sku, cracked=False, seismic={"design_category": category}).cracked == cracked


@pytest.mark.parametrize(("earthquake", "alpha"), [(False, 1), (True, 0.9)])
def test_an_adhesives_own_seismic_and_sustained_factors(check, earthquake, alpha):
    modes = check("EXE-12-B7", earthquake=earthquake, seismic={"design_category": "B"}, **ALL).modes
    N_ba = alpha * 1000 * pi * 0.5 * 6
    nominal = [modes[mode].nominal for mode in ("tension_bond", "tension_sustained", "shear_pryout")]
    assert nominal == close([N_ba, 0.55 * 0.8 * N_ba, 2 * N_ba])


@pytest.mark.parametrize(
    ("code", "h_ef", "ductile"),
    [
        # Bond is 1,068 π 0.5 h_ef. It must reach 1.2 x 8,230 lb, which takes 5.887 in.
        ("ACI 318-14", 5.89, True),
        ("ACI 318-14", 5.88, False),
        # Design strengths: 0.75 x 0.65 of the bond against 0.75 x 8,230 lb takes 7.547 in.
        ("ACI 318-08", 7.55, True),
        ("ACI 318-08", 7.54, False),
        # Here the steel takes the 0.75 too: 5.661 in.
        ("ACI 318-05", 5.67, True),
        ("ACI 318-05", 5.66, False),
    ],
)
def test_a_ductile_anchor_in_tension(check, code, h_ef, ductile):
    seismic = options(tension="ductile_anchor", shear="attachment")
    result = check("CIA-12-F1554-36", h_ef=h_ef, tension=100, shear_x=100, earthquake=True, code=code, seismic=seismic)
    assert (result.passes, result.rules) == (ductile, set() if ductile else {"ductility"})


@pytest.mark.parametrize(("edge", "rules"), [(5.5, set()), (5.4, {"ductility"})])
def test_a_ductile_anchor_in_shear(check, edge, rules):
    # 0.75 x 0.70 x 474.5 c^1.5 reaches 0.65 x 4,940 lb at c = 5.497 in.
    seismic = options(tension="attachment", shear="ductile_anchor")
    fields = {"earthquake": True, "code": "ACI 318-08", "seismic": seismic, "x_pos": edge, "tension": 100}
    assert check("CIA-12-F1554-36", h_ef=5, shear_x=100, **fields).rules == rules


def test_ductility_is_asked_only_of_seismic_cases_with_tension_in_categories_c_to_f(check):
    ductile = options(tension="ductile_anchor")
    loads = [{"tension": 100}, {"name": "sway", "shear_x": 100, "seismic": True}]
    assert check(WEDGE, loads=loads, seismic=ductile).passes
    loads[1]["tension"] = 100
    assert "Under “sway” the concrete" in check(WEDGE, loads=loads, seismic=ductile).violations[0].message
    assert check(WEDGE, loads=loads, seismic=ductile | {"design_category": "B"}).passes


@pytest.mark.parametrize(("sku", "rules"), [("CIA-M10-5.8", set()), ("CIA-38-CW1", {"ductility"})])
def test_brittle_steel_is_never_a_ductile_anchor(check, sku, rules):
    fields = {"h_ef": 7.5, "tension": 100, "earthquake": True}
    assert check(sku, seismic=options(tension="ductile_anchor"), **fields).rules == rules
    assert check(sku, seismic=options(shear="ductile_anchor"), code="ACI 318-08", **fields).rules == rules
    assert check(sku, seismic=options(), **fields).passes


@pytest.mark.parametrize(
    ("seismic", "field"),
    [
        (None, "seismic"),
        ({"design_category": "C", "shear_option": "minor"}, "seismic.tension_option"),
        ({"design_category": "C", "tension_option": "minor"}, "seismic.shear_option"),
        (options(shear="ductile_anchor"), "seismic.shear_option"),
    ],
)
def test_an_earthquake_that_is_not_fully_described_is_refused(check, seismic, field):
    with pytest.raises(InputError) as refusal:
        check(WEDGE, tension=100, earthquake=True, seismic=seismic)
    assert [fault.field for fault in refusal.value.faults] == [field]
