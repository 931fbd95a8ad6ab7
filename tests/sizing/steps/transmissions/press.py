"""A cylinder on a rear flange."""

import mechwright as mw


@mw.machine()
def press(m, duty):
    cylinder = m.add("cylinder", mw.Cylinder(stroke=100, force=300, mounting="rear"))
    m.mate(cylinder.feet, m.add("base", mw.BasePlate()).top)
    m.load(cylinder.rod, mass="30 kg")
