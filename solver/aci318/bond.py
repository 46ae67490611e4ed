"""Bond strength of an adhesive anchor (17.4.5), and its limit under sustained tension (17.3.1.2)."""

import math

import numpy as np

from solver.aci318.anchors import Anchors
from solver.aci318.groups import Loaded, form_groups, psi_ec, psi_ed
from solver.aci318.loading import Loading
from solver.aci318.tension_breakout import splitting
from solver.arrays import Bools, Floats, Ints, Values


def c_Na(d_a: Floats, tau_uncr: Floats) -> Floats:
    """Half the width of the concrete that one anchor's bond draws on (17.4.5.1d)."""
    # A missing τ_uncr leaves N_ba uncalculated; the geometry only has to stay finite.
    return 10 * d_a * np.sqrt(np.where(np.isnan(tau_uncr), 1.0, tau_uncr / 1100))


def N_ba(anchors: Anchors, row: Ints, seismic: Bools) -> tuple[Floats, dict[str, Values]]:
    """Basic bond strength of one anchor (17.4.5.2), and the terms behind it."""
    values = anchors.values
    lambda_a, d_a, h_ef = values.lambda_a_bond[row], values.d_a[row], anchors.h_ef[row]
    tau = values.tau[row] * np.where(seismic, values.alpha_N_seis[row], 1.0)
    basic = lambda_a * tau * math.pi * d_a * h_ef
    return basic, {"lambda_a": lambda_a, "tau": tau, "d_a": d_a, "h_ef": h_ef, "N_ba": basic}


def bond(anchors: Anchors, row: Ints, seismic: Bools, loaded: Loaded, state: Ints) -> Loading:
    """N_ag of every group (17.4.5.1)."""
    reach = c_Na(anchors.values.d_a, anchors.values.tau_uncr)[row]
    groups = form_groups(loaded, state, reach)
    row, reach, c_a_min = row[groups.query], reach[groups.query], groups.c_a_min
    basic, basic_terms = N_ba(anchors, row, seismic[groups.query])
    A_Na, A_Nao = groups.area(reach), (2 * reach) ** 2
    psi_ec_Na, psi_ed_Na = psi_ec(groups.e_x, reach) * psi_ec(groups.e_y, reach), psi_ed(c_a_min, reach)
    psi_cp_Na, splitting_terms = splitting(anchors, row, c_a_min, reach)
    N_ag = A_Na / A_Nao * psi_ec_Na * psi_ed_Na * psi_cp_Na * basic
    terms: dict[str, Values] = {
        **basic_terms,
        "tau_uncr": anchors.values.tau_uncr[row],
        "c_Na": reach,
        "c_a_min": c_a_min,
        "A_Na": A_Na,
        "A_Nao": A_Nao,
        "e_x": groups.e_x,
        "e_y": groups.e_y,
        "psi_ec_Na": psi_ec_Na,
        "psi_ed_Na": psi_ed_Na,
        **splitting_terms,
        "psi_cp_Na": psi_cp_Na,
        "N_ag": N_ag,
    }
    return Loading(groups.demand, N_ag, terms, groups.query, groups.members)


def sustained(anchors: Anchors, row: Ints, seismic: Bools, worst: Floats, fraction: Floats) -> Loading:
    basic, terms = N_ba(anchors, row, seismic)
    k_sust = anchors.values.k_sust[row]
    nominal = np.where(anchors.adhesive[row] & (fraction > 0), 0.55 * k_sust * basic, np.inf)
    return Loading(
        worst * fraction, nominal, {**terms, "k_sust": k_sust, "N_ua": worst, "sustained_fraction": fraction}
    )
