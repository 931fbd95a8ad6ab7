from mechwright.sizing.mechanics.states import HOLD, RUNNING, State, governing, usage  # noqa: F401
