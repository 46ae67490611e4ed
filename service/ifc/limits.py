"""How large a model may be, and how much is drawn."""

MAX_MODEL_BYTES = 200 * 2**20
MAX_NESTING = 20
MAX_PLACEMENT_DEPTH = 100
MAX_ANCHORS_DRAWN = 50_000
