"""Order codes of linear ball bushings, housed units, shafts, rails and supports."""
