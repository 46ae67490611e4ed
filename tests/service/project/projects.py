"""Small projects for the tests."""

from service.convert.validation import validate
from service.project import optimize
from service.schemas.project import ProjectRequest

SCHEDULE = b"Mark,Qty,f'c,Thickness,Tension (kip)\nA,10,4000,8,1.5\nB,2,4 ksi,12,9\n"


def pull(mark, tension, quantity=1, thickness=12, **more):
    concrete = {"strength": 4000, "thickness": thickness}
    return {"mark": mark, "quantity": quantity, "concrete": concrete, "loads": [{"tension": tension}], **more}


def only(*skus, **search):
    return {"search": {"skus": list(skus), **search}}


def request_of(*connections, **settings):
    return validate(ProjectRequest, {"connections": list(connections), **settings})


def solve(store, *connections, **settings):
    return optimize(request_of(*connections, **settings), store)
