"""Options, rules and the space of their solutions. Knows no product and no notation."""
