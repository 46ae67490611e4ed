"""The lines of each mode in tension. Pryout borrows those of breakout and bond."""

from service.report import areas
from service.report.notation import figure
from service.report.sheet import Sheet, sum_of
from service.report.subject import EDGE_NAMES, anchor_names
from service.schemas.check import CaseResult, ModeResult
from solver.aci318.editions import Mode


def steel(sheet: Sheet, case: CaseResult, result: ModeResult) -> None:
    _one_anchor(sheet, result)
    sheet.given("Steel strength, tabulated", "N_sa", sheet.source("N_sa"))
    sheet.design_strength(result, "N_sa", steel_kind(sheet))
    sheet.utilization(result, "N_ua")


def pullout(sheet: Sheet, case: CaseResult, result: ModeResult) -> None:
    subject = sheet.subject
    state, key = ("cracked", "N_p_cr") if subject.record.cracked else ("uncracked", "N_p_uncr")
    if subject.request.concrete.deck:
        state, key = ("in deck, seismic", "deck_N_p_cr") if case.load.seismic else (f"in deck, {state}", f"deck_{key}")
    elif case.load.seismic and "N_p_eq" in subject.values:
        state, key = "seismic", "N_p_eq"
    _one_anchor(sheet, result)
    sheet.given(f"Tabulated, {state}", "N_p", sheet.source(key))
    formula = "{psi_c_P} * {lambda_a} * {N_p} * ({f_c} / {f_c_ref})^{exponent}"
    sheet.derive("Pullout strength", "N_pn", formula, sheet.clause("tension_pullout"))
    sheet.design_strength(result, "N_pn", _category(sheet))
    sheet.utilization(result, "N_ua")


def breakout(sheet: Sheet, case: CaseResult, result: ModeResult) -> None:
    _group(sheet, case, result)
    breakout_strength(sheet, result)
    condition = "A" if sheet.subject.request.concrete.reinforcement.tension else "B"
    sheet.design_strength(result, "N_cbg", f"{_category(sheet)}, Condition {condition}")
    sheet.utilization(result, "N_ua_g")


def bond(sheet: Sheet, case: CaseResult, result: ModeResult) -> None:
    _group(sheet, case, result)
    bond_strength(sheet, case, result)
    sheet.design_strength(result, "N_ag", _category(sheet))
    sheet.utilization(result, "N_ua_g")


def sustained(sheet: Sheet, case: CaseResult, result: ModeResult) -> None:
    sheet.given(f"Tension on {anchor_names(result.anchors)}", "N_ua")
    sheet.let("N_ua_s", result.demand, "force")
    sheet.derive("Its sustained part", "N_ua_s", "{sustained_fraction} * {N_ua}")
    _basic_bond(sheet, case)
    sheet.given("Sustained load factor", "k_sust", sheet.source("k_sust"))
    sheet.let("N_s", result.nominal, "force")
    sheet.derive("Sustained strength", "N_s", "0.55 * {k_sust} * {N_ba}", sheet.clause("tension_sustained"))
    sheet.design_strength(result, "N_s", _category(sheet))
    sheet.utilization(result, "N_ua_s")


def steel_kind(sheet: Sheet) -> str:
    return "Ductile steel" if sheet.subject.product.ductile else "Brittle steel"


def breakout_strength(sheet: Sheet, result: ModeResult) -> None:
    mode: Mode = "tension_breakout"
    depth, cracked = "{h_ef}", sheet.subject.record.cracked
    _edge_distances(sheet, result)
    if "h_ef_prime" in sheet.terms:
        depth, clause = "{h_ef_prime}", sheet.clause(mode, "near_edges")
        sheet.given("Farthest edge within 1.5 $h_ef", "c_a_max", clause)
        sheet.given("Extent or largest gap, whichever is weaker", "s", clause)
        sheet.derive("Three or more near edges", "h_ef_prime", "min(max({c_a_max} / 1.5, {s} / 3), {h_ef})", clause)
    state, key = ("Cracked", "k_cr") if cracked else ("Uncracked", "k_uncr")
    sheet.given(f"{state} concrete", "k_c", sheet.source(key))
    basic = f"{{k_c}} * {{lambda_a}} * √{{f_c}} * {depth}^1.5{sheet.to_kilo}"
    sheet.derive("Basic strength", "N_b", basic, sheet.clause(mode, "basic"))
    sheet.derive("Area of one free anchor", "A_Nco", f"9 * {depth}^2", sheet.clause(mode))
    _projected_area(sheet, result, "A_Nc", sheet.clause(mode))
    _shape_factors(sheet, mode, "N", f"(1.5 * {depth})")
    sheet.given("Cracking is allowed for in $k_c", "psi_c_N", sheet.clause(mode, "psi_c"))
    _splitting(sheet, mode, "psi_cp_N", "1.5 * {h_ef}")
    formula = "({A_Nc} / {A_Nco}) * {psi_ec_N} * {psi_ed_N} * {psi_c_N} * {psi_cp_N} * {N_b}"
    sheet.derive("Breakout strength", "N_cbg", formula, sheet.clause(mode))


def bond_strength(sheet: Sheet, case: CaseResult, result: ModeResult) -> None:
    mode: Mode = "tension_bond"
    _edge_distances(sheet, result)
    _basic_bond(sheet, case)
    reach = f"10 * {{d_a}} * √({{tau_uncr}} / {_stress(sheet, 1100)})"
    sheet.derive("Reach of one anchor", "c_Na", reach, sheet.clause(mode))
    sheet.derive("Area of one free anchor", "A_Nao", "(2 * {c_Na})^2", sheet.clause(mode))
    _projected_area(sheet, result, "A_Na", sheet.clause(mode))
    _shape_factors(sheet, mode, "Na", "{c_Na}")
    _splitting(sheet, mode, "psi_cp_Na", "{c_Na}")
    formula = "({A_Na} / {A_Nao}) * {psi_ec_Na} * {psi_ed_Na} * {psi_cp_Na} * {N_ba}"
    sheet.derive("Bond strength", "N_ag", formula, sheet.clause(mode))


def _category(sheet: Sheet) -> str:
    return f"Category {sheet.subject.record.rating.category}"


def _stress(sheet: Sheet, psi: float) -> str:
    """A constant of the code that is a stress, converted exactly."""
    return figure(sheet.subject.units.to_user(psi, "stress"))


def _one_anchor(sheet: Sheet, result: ModeResult) -> None:
    sheet.let("N_ua", result.demand, "force")
    sheet.given(f"Tension on {anchor_names(result.anchors)}", "N_ua")


def _group(sheet: Sheet, case: CaseResult, result: ModeResult) -> None:
    tensions = [case.anchor_forces[place].tension for place in result.anchors]
    sheet.group_load(f"Tension on {anchor_names(result.anchors)}", "N_ua_g", "Σ{N_i}", result.demand, tensions)
    for axis in "xy":
        places = [getattr(sheet.subject.anchors[place], axis) for place in result.anchors]
        sheet.eccentricity(f"e_{axis}", axis, "N_ua_g", zip(tensions, places, strict=True), places)


def _clearances(sheet: Sheet, result: ModeResult) -> tuple[areas.Box, list[float]]:
    """The box around a group, and the distance from each of its sides to the edge beyond."""
    xs, ys = ([getattr(sheet.subject.anchors[place], axis) for place in result.anchors] for axis in "xy")
    box = areas.Box(min(xs), max(xs), min(ys), max(ys))
    return box, [abs(edge - side) for edge, side in zip(sheet.subject.member, box, strict=True)]


def _edge_distances(sheet: Sheet, result: ModeResult) -> None:
    if "c_a_min" not in sheet.terms:
        return
    distances = zip(EDGE_NAMES.values(), _clearances(sheet, result)[1], strict=True)
    edges = {name: figure(distance) for name, distance in distances if distance != float("inf")}
    if len(edges) == 1:
        sheet.given(f"To the {next(iter(edges))} edge", "c_a_min")
    else:
        sheet.derive(f"To the {', '.join(edges)} edges", "c_a_min", "", numbers=f"min({', '.join(edges.values())})")


def _projected_area(sheet: Sheet, result: ModeResult, name: str, clause: str) -> None:
    pieces = areas.rectangles(areas.squares(sheet.subject, result))
    if len(pieces) > 1:
        products = (f"{figure(each.x_max - each.x_min)} * {figure(each.y_max - each.y_min)}" for each in pieces)
        sheet.derive(f"Area, as {len(pieces)} rectangles", name, "Σ{b_x} * {b_y}", clause, sum_of(products))
        return
    box, clearances = _clearances(sheet, result)
    left, right, below, above = (min(each, areas.reach(result)) for each in clearances)
    sides = (left, box.x_max - box.x_min, right), (below, box.y_max - box.y_min, above)
    product = " * ".join(f"({' + '.join(figure(length) for length in side if length)})" for side in sides)
    sheet.derive("Projected area", name, "{b_x} * {b_y}", clause, product)


def _shape_factors(sheet: Sheet, mode: Mode, suffix: str, reach: str) -> None:
    name, clause = f"psi_ec_{suffix}", sheet.clause(mode, "psi_ec")
    brackets = [f"(1 + {{{each}}} / {reach})" for each in ("e_x", "e_y") if sheet.terms[each]]
    if len(brackets) == 2:
        sheet.derive("Eccentric both ways", name, f"1 / ({' * '.join(brackets)})", clause)
    elif brackets:
        sheet.derive("Eccentric load", name, f"1 / {brackets[0]}", clause)
    else:
        sheet.given("Concentric load", name, clause)
    name, clause = f"psi_ed_{suffix}", sheet.clause(mode, "psi_ed")
    if "c_a_min" in sheet.terms:
        sheet.derive("Edge effect", name, f"min(0.7 + 0.3 * {{c_a_min}} / {reach}, 1)", clause)
    else:
        sheet.given("No edge", name, clause)


def _splitting(sheet: Sheet, mode: Mode, name: str, reach: str) -> None:
    subject, clause = sheet.subject, sheet.clause(mode, "psi_cp")
    if "c_ac" not in sheet.terms:
        sheet.given("Cracked, so no splitting" if subject.record.cracked else "Splitting is reinforced", name, clause)
        return
    if "c_a_min" not in sheet.terms:
        sheet.given("No edge, so no splitting", name, clause)
        return
    row, report = subject.record.rating.bond, subject.product.report.number
    if row and row.tau_uncr:
        sheet.let("tau_uncr", row.tau_uncr, "stress")
        sheet.let("f_c", subject.record.rating.f_c, "stress")
        sheet.let("d_a", subject.values["d_a"].value, "length")
        sheet.let("k_uncr", subject.values["k_uncr"].value, "number")
        stress = "min({tau_uncr}, {k_uncr} * √({h_ef} * {f_c}) / (π * {d_a}))"
        sheet.derive("Bond stress for splitting", "tau_c_ac", stress, report)
        distance = (
            f"{{h_ef}} * ({{tau_c_ac}} / {_stress(sheet, 1160)})^0.4 * (3.1 − 0.7 * min({{h_a}} / {{h_ef}}, 2.4))"
        )
        sheet.derive("Critical edge distance", "c_ac", distance, report)
    else:
        sheet.given("Critical edge distance", "c_ac", sheet.source("c_ac"))
    sheet.derive("Splitting", name, f"min(max({{c_a_min}}, {reach}) / {{c_ac}}, 1)", clause)


def _basic_bond(sheet: Sheet, case: CaseResult) -> None:
    subject = sheet.subject
    row, state = subject.record.rating.bond, "cracked" if subject.record.cracked else "uncracked"
    assert row and row.tau, "a bond strength has been calculated"
    table = row.source.partition(" (")[0]  # how the value was read stands with the product's values
    if case.load.seismic:
        sheet.let("tau_k", row.tau, "stress")
        sheet.let("alpha_N_seis", subject.values["alpha_N_seis"].value, "number")
        sheet.derive(f"Bond stress, {state}, seismic", "tau", "{alpha_N_seis} * {tau_k}", table)
    else:
        sheet.given(f"Bond stress, {state}", "tau", table)
    formula = f"{{lambda_a}} * {{tau}} * π * {{d_a}} * {{h_ef}}{sheet.to_kilo}"
    sheet.derive("Basic bond strength", "N_ba", formula, sheet.clause("tension_bond", "basic"))
