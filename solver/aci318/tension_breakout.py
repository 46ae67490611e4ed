"""Concrete breakout strength in tension (17.4.2)."""

import math

import numpy as np

from solver.aci318.anchors import Anchors
from solver.aci318.groups import Groups, Loaded, form_groups, psi_cp, psi_ec, psi_ed
from solver.aci318.loading import Loading
from solver.arrays import Floats, Ints, Values
from solver.connection import TOLERANCE


def N_b(k_c: Values, lambda_a: Values, f_c: float, h_ef: Floats) -> Floats:
    """Basic breakout strength of one anchor (17.4.2.2)."""
    return k_c * lambda_a * math.sqrt(f_c) * h_ef * np.sqrt(h_ef)


def tau_splitting(anchors: Anchors, row: Ints) -> Floats:
    """The bond stress in an adhesive's c_ac: τ_uncr, but no more than breaks the concrete (ER-473 3.2.3.2)."""
    values = anchors.values
    breaks_concrete = values.k_uncr[row] * np.sqrt(anchors.h_ef[row] * anchors.f_c) / (math.pi * values.d_a[row])
    return np.minimum(values.tau_uncr[row], breaks_concrete)


def splitting(anchors: Anchors, row: Ints, c_a_min: Floats, reach: Floats) -> tuple[Values, dict[str, Values]]:
    """ψ_cp and the terms behind it. It applies only in uncracked concrete with no splitting reinforcement."""
    splits = anchors.values.splits[row] > 0
    if not splits.any():
        return 1.0, {}
    h_ef, h_a, tau = anchors.h_ef[row], anchors.connection.concrete.thickness, tau_splitting(anchors, row)
    adhesive_c_ac = h_ef * (tau / 1160) ** 0.4 * (3.1 - 0.7 * np.minimum(h_a / h_ef, 2.4))
    c_ac = np.where(anchors.adhesive[row], adhesive_c_ac, anchors.values.c_ac[row])
    terms = {"c_ac": np.where(splits, c_ac, np.nan), "tau_c_ac": np.where(splits, tau, np.nan)}
    return np.where(splits, psi_cp(c_a_min, reach, c_ac), 1.0), {**terms, "h_a": h_a}


def breakout(anchors: Anchors, row: Ints, loaded: Loaded, state: Ints) -> Loading:
    """N_cbg of every group (17.4.2.1). ψ_c,N is 1.0, since k_c is already the cracked or the uncracked value."""
    groups = form_groups(loaded, state, 1.5 * anchors.h_ef[row])
    row = row[groups.query]
    h_ef, c_a_min = anchors.h_ef[row], groups.c_a_min
    k_c, lambda_a = anchors.values.k_c[row], anchors.values.lambda_a[row]
    h_used, three_edge_terms = _three_edge_depth(groups, h_ef)
    shape, shape_terms = _shape(groups, h_used)
    psi_cp_N, splitting_terms = splitting(anchors, row, c_a_min, 1.5 * h_ef)
    basic = N_b(k_c, lambda_a, anchors.f_c, h_used)
    N_cbg = shape * psi_cp_N * basic
    terms: dict[str, Values] = {
        "h_ef": h_ef,
        **three_edge_terms,
        "k_c": k_c,
        "lambda_a": lambda_a,
        "f_c": anchors.f_c,
        "N_b": basic,
        "c_a_min": c_a_min,
        **shape_terms,
        "psi_c_N": 1.0,
        **splitting_terms,
        "psi_cp_N": psi_cp_N,
        "N_cbg": N_cbg,
    }
    return Loading(groups.demand, N_cbg, terms, groups.query, groups.members)


def _shape(groups: Groups, h_ef: Floats) -> tuple[Floats, dict[str, Values]]:
    """(A_Nc / A_Nco) ψ_ec,N ψ_ed,N."""
    reach = 1.5 * h_ef
    A_Nc, A_Nco = groups.area(reach), 9 * h_ef**2
    psi_ec_N, psi_ed_N = psi_ec(groups.e_x, reach) * psi_ec(groups.e_y, reach), psi_ed(groups.c_a_min, reach)
    terms = {"A_Nc": A_Nc, "A_Nco": A_Nco, "e_x": groups.e_x, "e_y": groups.e_y}
    return A_Nc / A_Nco * psi_ec_N * psi_ed_N, {**terms, "psi_ec_N": psi_ec_N, "psi_ed_N": psi_ed_N}


def _three_edge_depth(groups: Groups, h_ef: Floats) -> tuple[Floats, dict[str, Values]]:
    """h'_ef, where three or more edges are nearer than 1.5 h_ef (17.4.2.3); elsewhere h_ef.

    The code's "maximum spacing" may mean the group's extent or its largest gap. The weaker of the two is kept.
    """
    parts = groups.parts
    if sum(map(math.isfinite, parts.layouts.edges)) < 3:
        return h_ef, {}
    third, fourth = np.sort(parts.edge_distances, axis=0)[2:, groups.part]
    near = 1.5 * h_ef - TOLERANCE
    c_a_max = np.where(third < near, np.where(fourth < near, fourth, third), np.nan)
    extent, gap = np.maximum(parts.extent_x, parts.extent_y)[groups.part], parts.largest_gap[groups.part]
    by_extent, by_gap = (np.minimum(np.maximum(c_a_max / 1.5, s / 3), h_ef) for s in (extent, gap))

    differ = np.flatnonzero(by_gap < by_extent)
    trial, gap_is_weaker = groups.take(differ), np.zeros(len(h_ef), bool)
    strengths = [_shape(trial, h[differ])[0] * N_b(1.0, 1.0, 1.0, h[differ]) for h in (by_gap, by_extent)]
    gap_is_weaker[differ] = strengths[0] < strengths[1]
    h_ef_prime = np.where(gap_is_weaker, by_gap, by_extent)
    applies = ~np.isnan(c_a_max)
    s = np.where(applies, np.where(gap_is_weaker, gap, extent), np.nan)
    return np.where(applies, h_ef_prime, h_ef), {"c_a_max": c_a_max, "s": s, "h_ef_prime": h_ef_prime}
