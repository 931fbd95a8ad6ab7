"""An assembly of your own CadQuery solids: mechwright build examples/crank.py -o out/crank"""

import cadquery as cq

import mechwright as mw

plate = cq.Workplane().rect(160, 100).extrude(12).faces(">Z").workplane()
plate = plate.hole(20).faces(">Z").workplane().rect(130, 70, forConstruction=True).vertices().hole(9)
pivot = cq.Workplane().circle(10).extrude(30)
arm = cq.Workplane().center(25, 0).rect(80, 30).extrude(10).cut(pivot)

builder = mw.AssemblyBuilder("crank")
base = builder.place(mw.SolidPart(name="base", material="S235", shape=plate), grounded=True)
pin = builder.place(mw.SolidPart(name="pivot", material="S235", shape=pivot))
crank = builder.place(
    mw.SolidPart(name="arm", material="S235", shape=arm),
    on=base.frame("origin").moved(z=12),
    motion=mw.Rotation(axis=pin.frame("origin"), turns=1),
)
builder.join(base, pin, mw.Joint.FIT)
builder.join(pin, crank, mw.Joint.SLIDING)
builder.join(base, crank, mw.Joint.SLIDING)

assembly = builder.finish()
