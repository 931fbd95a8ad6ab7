"""Tools that build a machine as a fitter does: stock is placed, and each fastening drills the parts that it joins."""
