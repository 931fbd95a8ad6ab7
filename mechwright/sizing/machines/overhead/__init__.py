"""An overhead assembly line. X runs along it from the take-up wheel to the drive wheel; the work run is at -Y."""
