"""Pryout strength in shear (17.5.3)."""

import numpy as np

from solver.aci318.loading import Loading
from solver.arrays import Floats
from solver.connection import TOLERANCE


def k_cp(h_ef: Floats) -> Floats:
    return np.where(h_ef < 2.5 - TOLERANCE, 1.0, 2.0)


def pryout(concentric: Loading, h_ef: Floats) -> Loading:
    """V_cpg of every group, from its concentric breakout or bond strength. `h_ef` is each query's."""
    factor = k_cp(h_ef)[concentric.query]
    V_cpg = factor * concentric.nominal
    terms = {**concentric.terms, "k_cp": factor, "N_cpg": concentric.nominal, "V_cpg": V_cpg}
    return Loading(concentric.demand, V_cpg, terms, concentric.query, concentric.members)
