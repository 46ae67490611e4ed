"""Products at given embedments, as arrays with one entry (a row) for each."""

from collections.abc import Callable, Sequence

import numpy as np

from solver.aci318.editions import MODES, Mode
from solver.aci318.rating import DesignValues, Rating, f_c
from solver.arrays import Bools, Floats, Ints
from solver.connection import Connection
from solver.products import Mechanical, Product


class Anchors:
    def __init__(self, connection: Connection, ratings: Sequence[Rating], product: Ints, h_ef: Floats) -> None:
        self.connection = connection
        self.ratings = ratings
        self.product = product  # each row's place in `ratings`
        self.h_ef = h_ef
        self.f_c = f_c(connection)
        self.values: DesignValues[Floats] = DesignValues(*self.spread(lambda rating: rating.values))
        self.phi: dict[Mode, Floats] = dict(
            zip(MODES, self.spread(lambda rating: [rating.phi[mode] for mode in MODES]), strict=True)
        )
        self.adhesive: Bools = self.values.adhesive > 0
        fixture = connection.plate.thickness
        self.drill_diameter, hole = self.spread(
            lambda rating: (rating.product.drill_diameter, _mechanical_hole_depth(rating.product, fixture))
        )
        self.hole_depth: Floats = np.where(self.adhesive, h_ef, hole)

    def __len__(self) -> int:
        return len(self.h_ef)

    def take(self, rows: Ints) -> "Anchors":
        """Some of the rows, with only the products that they use."""
        used, product = np.unique(self.product[rows], return_inverse=True)
        return Anchors(self.connection, [self.ratings[index] for index in used.tolist()], product, self.h_ef[rows])

    def spread(self, figures: Callable[[Rating], Sequence[float]]) -> Floats:
        """Each product's figures, repeated for its rows: one array for each figure."""
        return np.array([figures(rating) for rating in self.ratings], np.float64).T.take(self.product, axis=1)

    def rating(self, row: int) -> Rating:
        return self.ratings[int(self.product[row])]


def _mechanical_hole_depth(product: Product, fixture: float) -> float:
    """A through-bolt anchor sinks deeper by whatever the fixture lacks of the thickest allowed."""
    anchor = product.behaviour
    if not isinstance(anchor, Mechanical):
        return np.nan
    if anchor.through_bolt and anchor.max_fixture:
        return anchor.hole_depth + max(anchor.max_fixture.value - fixture, 0.0)
    return anchor.hole_depth
