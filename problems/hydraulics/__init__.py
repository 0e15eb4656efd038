"""Physics as pure functions of SI values. Temperatures are in °C."""

G = 9.81
