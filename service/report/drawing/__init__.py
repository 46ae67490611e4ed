"""The plan and section on page one, as one SVG that both the PDF and the HTML show."""

from service.report.drawing import key, plan, section
from service.report.drawing.canvas import Canvas
from service.report.drawing.scene import Scene
from service.report.subject import Subject

WIDTH, HEIGHT = 520, 276


def draw(subject: Subject) -> str:
    canvas, scene = Canvas(WIDTH, HEIGHT), Scene(subject)
    plan.draw(canvas, scene)
    section.draw(canvas, scene)
    key.draw(canvas, scene)
    return canvas.svg()
