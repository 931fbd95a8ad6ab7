"""Shafts: their shape, statics, strength and stiffness, and the layout of the `shaft` kind."""
