"""Writes examples/model.ifc: python -m tests.service.ifc.example_model"""

from tests.service.ifc.models import Builder, force, length, moment, stress
from tests.support import ROOT

PATH = ROOT / "examples" / "model.ifc"


def concrete_and_plate(thickness, x, y, plate):
    sizes = {"thickness": thickness, "plate_x": x, "plate_y": y, "plate_thickness": plate}
    return {"strength": stress(30)} | {name: length(size) for name, size in sizes.items()}


def build():
    """The corner of a plant room, in mm, kN, MPa and kN·m."""
    model = Builder()
    model.element("Floor", kind="IfcSlab", size=(3000, 2000, 250), at=(1500, 1000, -250))
    model.element("Wall", kind="IfcWall", size=(3000, 200, 2400), at=(1500, 1900, 0))
    model.element("Roof", kind="IfcSlab", size=(3000, 2000, 200), at=(1500, 1000, 2400))

    posts = [model.element(f"Post {n}", size=(200, 200, 12), at=(1000 * n - 500, 180, 0)) for n in (1, 2, 3)]
    model.plate_type(
        "Guardrail base",
        posts,
        {"mark": "GR-1", "edge_y_neg": length(180)} | concrete_and_plate(250, 200, 200, 12),
        {
            "Anchorpick_Load_outward": {"shear_y": force(-1.4), "moment_x": moment(1.5)},
            "Anchorpick_Load_inward": {"shear_y": force(1.4), "moment_x": moment(-1.5)},
        },
    )
    skid = {"mark": "EQ-1", "tension": force(45), "shear_x": force(12), "patterns": "2x2"}
    model.element(
        "Pump skid", skid | concrete_and_plate(250, 400, 250, 20), size=(400, 250, 20), at=(1500, 1000, 0), x=(2, 1, 0)
    )
    bracket = {"mark": "BR-1", "shear_y": force(-8), "moment_x": moment(1.2)} | concrete_and_plate(200, 200, 300, 12)
    model.element("Pipe bracket", bracket, size=(200, 300, 12), at=(800, 1800, 1200), z=(0, -1, 0))
    hanger = {"mark": "HG-1", "tension": force(3, "kip")} | concrete_and_plate(200, 250, 100, 10)
    model.element("Pipe hanger", hanger, size=(250, 100, 10), at=(2200, 1000, 2400), z=(0, 0, -1))
    return model.data()


if __name__ == "__main__":
    PATH.write_bytes(build())
