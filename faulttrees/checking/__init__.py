"""Methods that check the solver. They share no code with it."""
