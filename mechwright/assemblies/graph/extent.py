from mechwright.sizing.mechanics.extent import Extent  # noqa: F401
