"""What a product file may say: its sections, and the values that its tables give each SKU."""

import unicodedata
from datetime import date
from functools import partial
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator, ValidationInfo

from catalog_db.product_file import quantities
from catalog_db.product_file.quantities import AREA, FORCE, LENGTH, NUMBER, STRESS, TORQUE, Dimension, Quantity
from solver.connection import Code, Exposure, Inspection, Weight

FORMAT_VERSION = 1
MAX_SKUS = 500
MAX_TABLES = 500


def read_within(
    cell: object, dimension: Dimension, low: float, high: float, *, none: str | None = None, trusted: bool = False
) -> Quantity | None:
    """A quantity in its plausible range; None for the words `none`, which say on purpose that there is no value."""
    if none is not None and cell == none:
        return None
    try:
        quantity = quantities.read_quantity(cell, dimension)
    except ValueError as error:
        raise ValueError(f'{error}, or "{none}"' if none else str(error)) from None
    if not trusted and not low <= quantity.value <= high:
        expected = f"{low:,g} to {high:,g} {dimension.unit}".strip()
        raise ValueError(f"{cell} is implausible (expected {expected}); check the figure and its unit")
    return quantity


def _quantity(dimension: Dimension, low: float, high: float, none: str | None = None, *, plain: bool = False) -> Any:
    def read(cell: object, info: ValidationInfo) -> Quantity | float | None:
        trusted = bool(info.context and info.context["trusted"])
        quantity = read_within(cell, dimension, low, high, none=none, trusted=trusted)
        return quantity.value if plain and quantity else quantity

    return PlainValidator(read)


_plain = partial(_quantity, plain=True)


def _printable(text: str) -> str:
    if not text.strip():
        raise ValueError("must not be empty")
    if not text.isprintable() and any(unicodedata.category(letter).startswith(("C", "Zl", "Zp")) for letter in text):
        raise ValueError("must be one line of text, with no control characters")
    return text


def _listed(value: object) -> object:
    return value if isinstance(value, list) else [value]


Text = Annotated[str, Field(max_length=500), AfterValidator(_printable)]
Name = Annotated[str, Field(max_length=80), AfterValidator(_printable)]
# These stand in addresses, file names and spreadsheet cells.
FamilyId = Annotated[str, Field(pattern=r"^[a-z0-9][a-z0-9_-]{0,39}$")]
Sku = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9._+-]{0,59}$")]
PartId = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9._+/-]{0,59}$")]
Labels = Annotated[list[Name], Field(min_length=1), BeforeValidator(_listed)]
CategoryNumber = Annotated[int, Field(ge=1, le=3)]

Diameter = Annotated[Quantity, _quantity(LENGTH, 0.125, 4)]
Distance = Annotated[Quantity, _quantity(LENGTH, 0.5, 80)]
Length = Annotated[float, _plain(LENGTH, 0.25, 80)]
Force = Annotated[float, _plain(FORCE, 100, 500_000)]
Pullout = Annotated[float | None, _plain(FORCE, 100, 500_000, "does not govern")]
ConcreteStrength = Annotated[Quantity, _quantity(STRESS, 2000, 12_000)]
Reduction = Annotated[float, _plain(NUMBER, 0.05, 1)]
Effectiveness = Annotated[float, _plain(NUMBER, 13, 30)]
Temperature = Annotated[float, _plain(quantities.TEMPERATURE, -40, 350)]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class ReportSection(Section):
    number: Name
    agency: Name
    issue: Text
    renewal_due: date


class TemperatureRow(Section):
    name: Name
    long_term: Temperature
    short_term: Temperature


class CureRow(Section):
    temperature: Temperature
    gel_minutes: Annotated[float, _plain(NUMBER, 0.5, 1000)]
    cure_hours: Annotated[float, _plain(NUMBER, 0.1, 1000)]


class CartridgeRow(Section):
    id: PartId
    volume_ml: Annotated[float, _plain(NUMBER, 100, 50_000)]
    nozzles: Annotated[list[PartId], Field(min_length=1)]
    dispenser: PartId


class TemperatureSection(Section):
    source: Text
    rows: Annotated[list[TemperatureRow], Field(min_length=1, max_length=10)]


class CureSection(Section):
    source: Text
    rows: Annotated[list[CureRow], Field(min_length=1, max_length=50)]


class CartridgeSection(Section):
    source: Text
    rows: Annotated[list[CartridgeRow], Field(min_length=1, max_length=10)]


def _labelled(skus: object) -> object:
    if not isinstance(skus, list):
        return skus
    if not all(isinstance(sku, str) for sku in skus) or len(set(skus)) < len(skus):
        raise ValueError("must name each SKU once, in quotes")
    return {sku: [] for sku in skus}


Tables = Annotated[list[dict[str, Any]], Field(min_length=1, max_length=MAX_TABLES)]


class ProductFile(Section):
    format_version: int
    family: FamilyId
    name: Name
    maker: Name
    kind: Literal["expansion", "undercut", "adhesive"]
    editions: Annotated[list[Code], Field(min_length=1)]
    part_numbers: bool = True
    skus: Annotated[dict[Sku, list[Name]], Field(min_length=1, max_length=MAX_SKUS), BeforeValidator(_labelled)]
    report: ReportSection
    accessories: dict[PartId, Text] = Field(default_factory=dict)
    table: Tables


class AdhesiveFile(ProductFile):
    temperature_ranges: TemperatureSection
    cure_times: CureSection
    cartridges: CartridgeSection
    bond: Tables


class TableHead(Section):
    """Every other key of a table is a row."""

    source: Text
    only: Labels | None = None
    columns: Annotated[list[Labels], Field(min_length=1, max_length=MAX_SKUS)] | None = None


class ValueTableHead(TableHead):
    errata: dict[str, Any] = Field(default_factory=dict)


class BondTableHead(TableHead):
    inspection: Annotated[list[Inspection], Field(min_length=1), BeforeValidator(_listed)]


class FamilyValues(Section):
    """Those that cannot differ between a family's SKUs."""

    min_strength: ConcreteStrength
    max_strength: ConcreteStrength
    lambda_a_sand: Annotated[float, _plain(NUMBER, 0.3, 0.85)] | None = None
    lambda_a_all: Annotated[float, _plain(NUMBER, 0.3, 0.75)] | None = None
    fatigue: bool = False


class Values(FamilyValues):
    size: Name | None = None
    rod_diameter: Diameter
    steel: Name
    stainless: bool = False
    ductile: bool
    seismic_proviso: Text | None = None
    exposure: Exposure = "dry"
    A_se: Annotated[float, _plain(AREA, 0.005, 5)]
    f_uta: Annotated[float, _plain(STRESS, 30_000, 200_000)]
    N_sa: Force
    V_sa: Force
    V_sa_eq: Annotated[float | None, _plain(FORCE, 100, 500_000, "not qualified")] = None
    k_cr: Effectiveness
    k_uncr: Effectiveness
    c_min: Distance
    s_min: Distance
    c_min_2: Distance | None = None
    s_min_2: Distance | None = None
    drill_diameter: Diameter
    drill_bit: PartId | None = None
    clearance_hole: Diameter
    torque: Annotated[float, _plain(TORQUE, 1, 1500)] | None = None
    max_torque: Annotated[float, _plain(TORQUE, 1, 1500)] | None = None


class MechanicalValues(Values):
    anchor_type: Name | None = None
    category: CategoryNumber
    d_a: Diameter
    h_ef: Distance
    h_nom: Length
    hole_depth: Length
    l_e: Length
    through_bolt: bool = False
    h_min: Distance
    c_ac: Length
    h_min_2: Distance | None = None
    c_ac_2: Length | None = None
    N_p_cr: Pullout
    N_p_uncr: Pullout
    N_p_eq: Pullout = None
    f_c_ref: ConcreteStrength | None = None
    pullout_exponent: Annotated[float, _plain(NUMBER, 0, 0.5)] | None = None
    max_fixture: Annotated[Quantity, _quantity(LENGTH, 0.05, 24)] | None = None
    length: Length | None = None
    socket: Diameter | None = None
    undercut_bit: PartId | None = None
    setting_sleeve: PartId | None = None
    deck_min_strength: ConcreteStrength | None = None
    deck_lightest: Weight | None = None
    deck_f_c_ref: ConcreteStrength | None = None
    deck_N_p_cr: Force | None = None
    deck_N_p_uncr: Force | None = None
    deck_V_sa: Force | None = None
    deck_V_sa_eq: Force | None = None
    deck_max_offset: Annotated[float, _plain(LENGTH, 0, 6)] | None = None
    deck_requirement: Text | None = None


class AdhesiveValues(Values):
    element: Literal["rod", "rebar"] = "rod"
    h_ef_min: Distance
    h_ef_max: Distance
    h_min_ratio: Annotated[float, _plain(NUMBER, 1, 4)] = 1.0
    h_min_extra: Annotated[float, _plain(LENGTH, 0, 12)] = 0.0
    lambda_a_bond_sand: Annotated[float, _plain(NUMBER, 0.2, 0.85)] | None = None
    lambda_a_bond_all: Annotated[float, _plain(NUMBER, 0.2, 0.75)] | None = None
    k_sust: Reduction
    alpha_N_seis: Reduction | None = None
    cracked_in_high_seismic: bool = True
    install_min_down: Temperature
    install_min_other: Temperature
    install_max: Temperature
    min_concrete_age_days: Annotated[int, Field(ge=1, le=365)] = 21
    cleaning: Text
    brush: PartId | None = None
    nozzle: PartId
    deep_nozzle: PartId | None = None
    deep_nozzle_above: Length | None = None
    extension_tube: PartId | None = None
    extension_tube_above: Length | None = None
    resin_stopper: PartId | None = None
    resin_stopper_above: Length | None = None
