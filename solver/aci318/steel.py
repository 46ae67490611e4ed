"""Steel strength in tension (17.4.1) and in shear (17.5.1)."""

import numpy as np

from solver.aci318.anchors import Anchors
from solver.aci318.loading import Loading
from solver.arrays import Bools, Floats, Ints

GROUT_PAD_FACTOR = 0.8  # 17.5.1.3


def tension(anchors: Anchors, row: Ints, worst: Floats) -> Loading:
    N_sa = anchors.values.N_sa[row]
    return Loading(worst, N_sa, {"N_sa": N_sa})


def shear(anchors: Anchors, row: Ints, worst: Floats, seismic: Bools) -> Loading:
    V_sa = np.where(seismic, anchors.values.V_sa_eq[row], anchors.values.V_sa[row])
    grout_factor = GROUT_PAD_FACTOR if anchors.connection.plate.grout_pad else 1.0
    return Loading(worst, grout_factor * V_sa, {"V_sa": V_sa, "grout_factor": grout_factor})
