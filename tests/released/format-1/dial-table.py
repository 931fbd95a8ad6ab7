"""A six-station dial table, as in docs/tutorial.md: mechwright build examples/dial-table.py -o out/dial-table"""

import cadquery as cq

import mechwright as mw

STATIONS = 6
DIAL_RADIUS = 120
POST_RADIUS = 150  # from the dial's axis to the post's
LENGTH, WIDTH, HEIGHT = 400, 300, 300  # of the stand

duty = {"kind": "geneva", "slots": STATIONS, "speed": "30 rpm", "load_inertia": "0.05 kg*m**2", "load_torque": "1 N*m"}
sized = mw.size(duty).results
centres = sized["centre_distance"].value
bore = sized["wheel_shaft.end.diameter"].value

builder = mw.AssemblyBuilder("dial-table")
table = {"kind": "frame", "layout": "table", "load": "500 N"}
sizes = {"length": f"{LENGTH} mm", "width": f"{WIDTH} mm", "height": f"{HEIGHT} mm"}
stand = builder.include(mw.assemble(table, sizes), grounded=True)

plate = cq.Workplane().rect(LENGTH, WIDTH).moveTo(centres, 0).circle(20).extrude(10)
deck = builder.place(mw.SolidPart(name="deck", material="S235", shape=plate), on=mw.Frame((0, 0, HEIGHT)))
for member in stand:
    if member.part.name in ("top-side", "top-end"):
        builder.join(member, deck, mw.Joint.WELD)

top = deck.frame("origin").moved(z=10)
members = builder.include(mw.assemble(duty), on=top)
drive = {member.part.name: member for member in members}
builder.join(deck, drive["base"], mw.Joint.SEAT)

shaft = drive["wheel-shaft"]
shoulder = shaft.frame("end.left")
ring_height = max(member.frame("start").origin[2] for member in members if member.part.name.startswith("ring"))
thickness = ring_height - shoulder.origin[2]
key = mw.size({"kind": "key", "diameter": f"{bore} mm", "torque": f"{sized['wheel_torque'].value} N*m"}).results

disc = cq.Workplane().circle(DIAL_RADIUS).extrude(thickness).faces("<Z").workplane().cskHole(bore, 1.12 * bore, 90)
keyway = cq.Workplane().rect(key["width"].value, bore / 2 + key["hub_depth"].value, centered=(True, False))
pockets = cq.Workplane().polarArray(DIAL_RADIUS, 0, 360, STATIONS).circle(20)
disc = disc.cut(keyway.extrude(thickness)).cut(pockets.extrude(thickness))
dial = builder.place(mw.SolidPart(name="dial", material="EN AW-6082", shape=disc), on=shoulder, motion=shaft.motion)
builder.join(shaft, dial, mw.Joint.FIT)

bar = cq.Workplane().circle(10).extrude(200)
post = builder.place(mw.SolidPart(name="post", material="S235", shape=bar), on=top.moved(x=-POST_RADIUS))
builder.join(deck, post, mw.Joint.WELD)

assembly = builder.finish()
