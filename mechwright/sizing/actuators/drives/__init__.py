"""Motors, gearmotors, couplings, torque limiters and servo axes."""
