"""Between the bodies, in the user's units, and the solver's inch-pound types."""
