import math

import ifcopenshell.geom
import ifcopenshell.util.element
import numpy as np
import pytest

from solver.errors import InputError
from tests.service.ifc.example_model import PATH, build
from tests.service.ifc.models import BASIC, Builder, anchors, length, mesh, opened, properties, validation_faults, world

# An uneven pair, so that a mirrored or swapped axis shows.
PAIR = BASIC | {"mark": "A", "skus": "SRSTZ-12-CS", "patterns": "2x1", "plate_x": "250 mm", "plate_y": "100 mm"}
MILLIMETRES = {"mm": 1, "m": 1000, "inch": 25.4, "foot": 304.8}


def turn(axis, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return np.array(
        {"x": [[1, 0, 0], [0, cos, -sin], [0, sin, cos]], "z": [[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]}[axis]
    )


def statements(data):
    return data[data.index(b"DATA;") :].splitlines()


@pytest.mark.parametrize(("unit", "system"), [("mm", None), ("m", "us"), ("inch", "si"), ("foot", None)])
def test_anchors_stand_where_nested_and_rotated_placements_put_them(run, unit, system):
    size = MILLIMETRES[unit]
    outer, inner = turn("z", 30), turn("z", 70) @ turn("x", 90)
    model = Builder((unit,))
    model.storey.ObjectPlacement.RelativePlacement = model.axes(at=(0, 0, 3000 / size))
    frame = model.element("Frame", kind="IfcElementAssembly", at=np.array([5000, 2000, 0]) / size, x=3 * outer[:, 0])
    offset = {"origin_x": length(40 / size), "origin_z": length(-12 / size), "patterns": "2x2", "plate_y": "200 mm"}
    # The reference direction is not square to the axis, as the schema allows.
    plate = model.element(
        "Plate",
        PAIR | offset,
        within=frame,
        at=np.array([100, 0, 900]) / size,
        z=inner[:, 2],
        x=inner[:, 0] + inner[:, 2],
    )
    response, data = run(model.data(), units=system)
    option, to_mm, file = response.assignments[0].option, 25.4 if response.units == "us" else 1, opened(data)
    outward = outer @ inner[:, 2]
    assert len(anchors(file)) == 4
    for anchor, at in zip(anchors(file), option.design.anchors, strict=True):
        in_frame = [100, 0, 900] + inner @ [40 + at.x * to_mm, at.y * to_mm, -12]
        expected = [5000, 2000, 3000] + outer @ in_frame
        shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), anchor)
        assert np.array(shape.transformation.matrix[12:15]) * 1000 == pytest.approx(expected, abs=1e-6)
        vertices = mesh(anchor)[0] - expected
        along = vertices @ outward
        assert along.min() == pytest.approx(-2.875 * 25.4, abs=0.01)  # h_nom in ESR-2461
        assert np.linalg.norm(np.cross(vertices[along < -1], outward), axis=1) == pytest.approx(6.35, abs=0.01)
        assert anchor.NominalDiameter * size == pytest.approx(12.7)
        assert properties(anchor)["embedment"] * size == pytest.approx(63.5)
        assert properties(anchor)["orientation"] == "horizontal"
        assert anchor.ContainedInStructure[0].RelatingStructure.Name == "Level 1"
        assert anchor.HasAssignments[0].RelatingProduct.GlobalId == plate.GlobalId


@pytest.mark.parametrize(
    ("axis", "z", "x", "y"),
    [
        ("-z", (0, 0, -1), (1, 0, 0), (0, -1, 0)),
        ("-y", (0, -1, 0), (1, 0, 0), (0, 0, 1)),
        ("+y", (0, 1, 0), (-1, 0, 0), (0, 0, 1)),
        ("x", (1, 0, 0), (0, 1, 0), (0, 0, 1)),
        ("-x", (-1, 0, 0), (0, -1, 0), (0, 0, 1)),
    ],
)
def test_outward_axis_turns_the_connection(run, axis, z, x, y):
    model = Builder()
    model.element("Plate", PAIR | {"outward_axis": axis, "patterns": "2x2", "plate_y": "200 mm"})
    response, data = run(model.data())
    file = opened(data)
    for anchor, at in zip(anchors(file), response.assignments[0].option.design.anchors, strict=True):
        assert np.allclose(world(anchor)[:3].T, [x, y, z, at.x * np.array(x) + at.y * np.array(y)])


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_the_copy_is_valid_and_a_second_run_changes_nothing(run, schema, tmp_path):
    model = Builder(schema=schema)
    model.element("Wedge", PAIR, size=(250, 100, 10))
    model.element("Rod", BASIC | {"skus": "CIA-12-B7"}, at=(900, 0, 0), z=(0, 0, -1))
    response, data = run(model.data())
    file = opened(data)
    assert file.schema_identifier == schema
    assert len(anchors(file)) == response.bill_of_materials.anchors
    assert validation_faults(data, tmp_path) == []
    assert run(data)[1] == data


def test_every_byte_of_the_model_is_kept(run):
    original = PATH.read_bytes().replace(b"'Floor'", "'Plancher é; ENDSEC;'".encode()).replace(b"\n", b"\r\n")
    original = original.replace(b"DATA;", b"DATA;\r\n/* it's #1=here; ( */").replace(
        b"3000.", b"3.0000000000000000001E3"
    )
    response, data = run(original)
    end = original.rindex(b"ENDSEC;")
    assert data.startswith(original[:end]) and data.endswith(original[end:])
    assert data.count(b"\n") == data.count(b"\r\n")
    assert [(each.mark, each.quantity) for each in response.assignments] == [
        ("GR-1", 3),
        ("EQ-1", 1),
        ("BR-1", 1),
        ("HG-1", 1),
    ]
    assert run(data)[1] == data


def test_a_large_model_comes_back_the_same_from_its_own_process(run, monkeypatch):
    expected = run(two_marks())[1]
    monkeypatch.setattr("service.ifc.limits.IN_PROCESS_FILE_BYTES", 0)
    monkeypatch.setattr("service.ifc.step.parse", None)  # so that this process cannot do the work
    assert run(two_marks())[1] == expected
    with pytest.raises(InputError, match="is cut short"):
        run(two_marks()[:900])


def test_the_example_is_what_its_script_writes():
    assert statements(PATH.read_bytes()) == statements(build())


def two_marks():
    model = Builder()
    model.element("A", PAIR)
    model.element("B", BASIC | {"mark": "B", "tension": "11 kN", "skus": "DUC38-275L"}, at=(900, 0, 0))
    model.element("Someone's bolt", kind="IfcMechanicalFastener", size=(10, 10, 50))
    return model.data()


def test_a_mark_that_no_longer_passes_loses_its_anchors_and_nothing_is_left_of_them(run):
    original = two_marks()
    first = run(original)[1]
    assert b"'DUC38-275L',$,.ANCHORBOLT." in first
    response, second = run(first.replace(b"'11 kN'", b"'900 kN'"))
    assert [each.mark for each in response.unresolved] == ["B"]
    assert second == run(original.replace(b"'11 kN'", b"'900 kN'"))[1]
    before, after = opened(first), opened(second)
    assert [each.Name for each in anchors(after)] == ["Someone's bolt", "A anchor 1", "A anchor 2"]
    assert [each.GlobalId for each in anchors(after)] == [each.GlobalId for each in anchors(before)][:3]


def test_with_no_design_at_all_the_copy_is_the_model_without_anchors(run):
    original = two_marks()
    response, data = run(run(original)[1], max_skus=1)
    assert response.status == "infeasible"
    assert data == original


def test_old_anchors_are_taken_out_of_what_another_program_put_them_in(run, tmp_path):
    file = opened(run(two_marks())[1])
    own, ours = file.by_type("IfcRelContainedInSpatialStructure")
    placed = ours.RelatedElements
    own.RelatedElements += placed
    file.remove(ours)
    bodies = [each.Representation.Representations[0] for each in anchors(file)]
    file.create_entity("IfcPresentationLayerAssignment", "All", None, bodies)
    file.create_entity("IfcPresentationLayerAssignment", "Ours", None, bodies[1:])
    steel = file.create_entity("IfcMaterial", "Steel")
    file.create_entity("IfcRelAssociatesMaterial", "0" * 22, RelatedObjects=placed, RelatingMaterial=steel)
    data = run(file.to_string().encode())[1]
    again = opened(data)
    assert len(anchors(again)) == len(placed) + 1
    assert [each.Name for each in again.by_id(own.id()).RelatedElements] == ["A", "B", "Someone's bolt"]
    assert [len(each.AssignedItems) for each in again.by_type("IfcPresentationLayerAssignment")] == [1]
    assert [each.Name for each in again.by_type("IfcMaterial")] == ["Steel"]
    assert validation_faults(data, tmp_path, express_rules=False) == []


def test_a_model_with_no_geometry_gets_a_context(run):
    model = Builder()
    model.element("A", PAIR)
    model.project.RepresentationContexts = None
    model.file.remove(model.context)
    data = run(model.data())[1]
    file = opened(data)
    (context,) = file.by_type("IfcProject")[0].RepresentationContexts
    assert anchors(file)[0].Representation.Representations[0].ContextOfItems == context


def test_each_sku_has_one_type(run):
    response, data = run(PATH.read_bytes())
    file = opened(data)
    assert sorted(each.Name for each in file.by_type("IfcMechanicalFastenerType")) == sorted(response.skus)
    assert len(anchors(file)) == response.bill_of_materials.anchors
    skus = {each.mark: each.option.design.sku for each in response.assignments}
    assert all(ifcopenshell.util.element.get_type(each).Name == skus[each.Tag] for each in anchors(file))
    total = sum(properties(each, "Anchorpick_Cost")["anchor_cost"] for each in anchors(file))
    assert total == pytest.approx(response.installed_cost)


def test_a_fault_between_fields_names_the_element(run):
    model = Builder()
    model.element("Post", BASIC | {"moment_x": "1 kNm"})
    with pytest.raises(InputError, match=r"IfcPlate “Post” .*Anchorpick_Connection\.plate_x: Is required"):
        run(model.data())
