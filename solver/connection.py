"""A connection as the solver sees it, in inches, pounds, psi and °F, with every default already applied."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

Code = Literal["ACI 318-19", "ACI 318-14", "ACI 318-11", "ACI 318-08", "ACI 318-05"]
Weight = Literal["normal", "sand_lightweight", "all_lightweight"]
EdgeReinforcement = Literal["none", "bar", "bar_and_stirrups"]
Exposure = Literal["dry", "damp", "exterior"]
Orientation = Literal["down", "horizontal", "overhead"]
Hole = Literal["dry", "saturated", "water_filled"]
Inspection = Literal["periodic", "continuous"]
DesignCategory = Literal["A", "B", "C", "D", "E", "F"]
SeismicOption = Literal["overstrength", "attachment", "minor", "ductile_anchor"]

# Lengths this close are equal, so that converting units never moves a value across a threshold.
TOLERANCE = 1e-9


class Point(NamedTuple):
    x: float
    y: float


class Edges(NamedTuple):
    """Distances from the origin to the free edges; infinite where there is none."""

    x_neg: float = math.inf
    x_pos: float = math.inf
    y_neg: float = math.inf
    y_pos: float = math.inf


@dataclass(frozen=True)
class Reinforcement:
    tension: bool = False
    shear: bool = False
    splitting: bool = False
    edge: EdgeReinforcement = "none"


@dataclass(frozen=True)
class Deck:
    flute_width: float
    direction: Literal["x", "y"] = "x"


@dataclass(frozen=True)
class KeepOut:
    x_min: float
    x_max: float
    y_min: float
    y_max: float
    depth: float = 0.0


@dataclass(frozen=True)
class Concrete:
    strength: float
    thickness: float
    cracked: bool = True
    weight: Weight = "normal"
    edges: Edges = Edges()  # noqa: RUF009 (a tuple is immutable)
    reinforcement: Reinforcement = Reinforcement()
    deck: Deck | None = None
    max_hole_depth: float = math.inf
    keep_out: tuple[KeepOut, ...] = ()


@dataclass(frozen=True)
class Plate:
    size: Point | None = None
    thickness: float = 0.0
    grout_pad: bool = False
    edge_margin: float | None = None
    hole_diameter: float | None = None


class Actions(NamedTuple):
    """The six forces at the origin, by the right-hand rule with z out of the concrete."""

    tension: float = 0.0
    shear_x: float = 0.0
    shear_y: float = 0.0
    moment_x: float = 0.0
    moment_y: float = 0.0
    torsion: float = 0.0

    @property
    def lifts(self) -> bool:
        return self.tension > 0 or self.moment_x != 0 or self.moment_y != 0

    @property
    def shears(self) -> bool:
        return self.shear_x != 0 or self.shear_y != 0 or self.torsion != 0


@dataclass(frozen=True)
class LoadCase:
    name: str
    actions: Actions
    sustained_fraction: float = 0.0
    seismic: bool = False


@dataclass(frozen=True)
class Seismic:
    design_category: DesignCategory
    tension_option: SeismicOption | None = None
    shear_option: SeismicOption | None = None
    # Known only from unfactored loads: the earthquake's share of the tension, and of the shear.
    tension_share: float | None = None
    shear_share: float | None = None

    @property
    def is_high(self) -> bool:
        return self.design_category >= "C"


@dataclass(frozen=True)
class Site:
    exposure: Exposure = "dry"
    orientation: Orientation = "down"
    hole: Hole = "dry"
    inspection: Inspection = "periodic"
    long_term_temperature: float = 110.0
    short_term_temperature: float = 130.0
    install_temperature: float = 70.0
    fatigue_or_shock: bool = False
    fire_rated: bool = False
    treated_wood: bool = False


@dataclass(frozen=True)
class Connection:
    concrete: Concrete
    cases: tuple[LoadCase, ...]
    plate: Plate = Plate()
    site: Site = Site()
    seismic: Seismic | None = None
    code: Code = "ACI 318-14"
    appendix_c: bool = False
    asd_alpha: float = 1.0
    # A request in SI also meets a limit at the report's own rounded metric figure.
    metric: bool = False

    @cached_property
    def sustains_tension_aloft(self) -> bool:
        """Horizontal or overhead with sustained tension, where an adhesive needs continuous inspection (17.8.2.4)."""
        aloft = self.site.orientation != "down"
        return aloft and any(case.sustained_fraction > 0 and case.actions.lifts for case in self.cases)

    @cached_property
    def seismic_design(self) -> Seismic | None:
        """The earthquake options, where 17.2.3 applies: a seismic case in Seismic Design Category C to F."""
        applies = self.seismic is not None and self.seismic.is_high and any(case.seismic for case in self.cases)
        return self.seismic if applies else None
