"""The parts of a chain drive."""

from dataclasses import replace

from mechwright.assemblies.components.transmissions.chain_drive import ChainDimensions
from mechwright.assemblies.components.transmissions.loop_drive import WHEELS
from mechwright.assemblies.graph.making.shop import Held, Shop
from mechwright.assemblies.mechanisms.chain_drive import chain_settings
from mechwright.assemblies.workshop.meshes import join_chain
from mechwright.core.frames import Frame
from mechwright.geometry.transmissions.chains.chain import RollerChain
from mechwright.geometry.transmissions.chains.sprocket import Sprocket


def add_chain_drive(shop: Shop, line: Frame, dimensions: ChainDimensions) -> Held:
    run, held = dimensions.run, {}
    chain = shop.jig.add(RollerChain(run=run), line)
    for name, teeth, body in zip(WHEELS, run.teeth, dimensions.bodies, strict=True):
        sprocket = Sprocket(name=shop.name(f"{name}-sprocket"), material=dimensions.material, teeth=teeth, body=body)
        held[name] = shop.turning(name).add(sprocket, by="left")
    join_chain(shop.jig, run, chain, held.values())
    replace(shop.jig, path=()).annotate(*chain_settings(run, with_centres=True))
    return held
