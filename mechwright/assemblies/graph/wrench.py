from mechwright.sizing.mechanics.wrench import NIL, Wrench, direction_in, direction_out_of  # noqa: F401
