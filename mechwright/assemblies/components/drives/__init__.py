"""Motors, couplings, torque limiters and shafts."""
