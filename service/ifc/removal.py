"""Finds the anchors of an earlier run, and everything that exists only for them."""

from collections.abc import Iterable, Iterator

import ifcopenshell

from service.ifc.properties import sets_of
from service.ifc.results import PLACED, PRODUCT_SET, RESULT_SET
from service.ifc.step import Entity, File

# These mean nothing without an owner. A storey, a material or a group that an anchor pointed to stays.
_PARTS = (
    *("IfcObjectPlacement", "IfcProductRepresentation", "IfcRepresentation", "IfcRepresentationMap"),
    *("IfcRepresentationItem", "IfcProfileDef", "IfcPropertySetDefinition", "IfcProperty", "IfcPhysicalQuantity"),
    *("IfcMonetaryUnit", "IfcPresentationStyleAssignment", "IfcSurfaceStyle", "IfcSurfaceStyleShading", "IfcColourRgb"),
)
# These point at things without owning them.
_LINKS = ("IfcRelationship", "IfcStyledItem", "IfcPresentationLayerAssignment")


def remove_anchors(file: File) -> dict[int, Entity | None]:
    """The changes to the file, by entity: None to leave it out, or its new form where it also listed other things."""
    gone: set[int] = set()
    edited: dict[int, Entity] = {}
    wave = {anchor.id(): anchor for anchor in _placed_anchors(file)}
    while wave:
        gone.update(wave)
        links = {each.id(): each for entity in wave.values() for each in file.get_inverse(entity)}
        parts = {each.id(): each for entity in wave.values() for each in file.traverse(entity, 1) if each.id()}
        wave = {}
        for number, link in links.items():
            if number not in gone and _is_link(link):
                (edited if _detach(link, gone) else wave)[number] = link
        for number, part in parts.items():
            if (
                number not in gone
                and _is_part(part)
                and not any(_keeps(each, part, gone) for each in file.get_inverse(part))
            ):
                wave[number] = part
    return edited | dict.fromkeys(gone)


def _placed_anchors(file: File) -> Iterator[Entity]:
    for relation in file.by_type("IfcRelDefinesByProperties"):
        for pset in sets_of(relation):
            if pset.Name == RESULT_SET and any(map(_says_placed, getattr(pset, "HasProperties", ()))):
                yield from (each for each in relation.RelatedObjects if each.is_a("IfcMechanicalFastener"))


def _says_placed(prop: Entity) -> bool:
    return bool(prop.Name == PLACED and getattr(getattr(prop, "NominalValue", None), "wrappedValue", None) is True)


def _is_link(entity: Entity) -> bool:
    return any(map(entity.is_a, _LINKS))


def _is_part(entity: Entity) -> bool:
    if entity.is_a("IfcMechanicalFastenerType"):
        return any(pset.Name == PRODUCT_SET for pset in entity.HasPropertySets or ())
    return any(map(entity.is_a, _PARTS))


def _keeps(user: Entity, part: Entity, gone: set[int]) -> bool:
    """Whether this entity still needs what it points to. A style or a layer does not need its solid."""
    if user.id() in gone or user.is_a("IfcPresentationLayerAssignment"):
        return False
    return not (user.is_a("IfcStyledItem") and user.Item and user.Item.id() == part.id())


def _detach(link: Entity, gone: set[int]) -> bool:
    """Takes what is gone out of the link's lists. False, and nothing is changed, if it has lost one of its ends."""
    kept = {}
    for index, value in enumerate(link):
        ends = _entities(value if isinstance(value, tuple) else [value])
        left = [each for each in ends if each.id() not in gone]
        if ends and not left:
            return False
        if len(left) < len(ends):
            kept[index] = left
    for index, left in kept.items():
        link[index] = left
    return True


def _entities(values: Iterable[object]) -> list[Entity]:
    return [each for each in values if isinstance(each, ifcopenshell.entity_instance)]
