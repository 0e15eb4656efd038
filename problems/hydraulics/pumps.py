"""A centrifugal pump at constant speed, and the pipeline that it feeds."""

from dataclasses import dataclass

from problems.hydraulics import G
from problems.hydraulics.friction import area, head_loss
from problems.hydraulics.water import DENSITY


def useful_power(flow: float, head: float) -> float:
    """ρgQH in watts.

    >>> round(useful_power(0.01, 20))
    1962
    """
    return DENSITY * G * flow * head


def pipeline_head(flow: float, lift: float, d: float, l: float, zeta: float, nu: float) -> float:
    """The head in metres that a smooth pipeline needs: lift + (λ l/d + ζ) v²/2g, for a flow above zero.

    `zeta` is the sum over its fittings, the outlet among them. Bernoulli's equation between two open tanks.

    >>> round(pipeline_head(1e-4, lift=1.1, d=0.01, l=2.9, zeta=9.1, nu=1e-6), 2)
    2.55
    """
    v = flow / area(d)
    return lift + head_loss(v, d, l, 0, nu) + zeta * v**2 / (2 * G)


@dataclass(frozen=True)
class Pump:
    """Curves through the best-efficiency point, of the usual shapes for a radial impeller.

    `shut_off_head` and `shut_off_power` are the values at zero flow, as shares of those at that point.

    >>> pump = Pump(flow=0.01, head=20, efficiency=0.7, shut_off_head=1.25, shut_off_power=0.5)
    >>> pump.head_at(0), round(pump.efficiency_at(0.01), 3)
    (25.0, 0.7)
    """

    flow: float
    head: float
    efficiency: float
    shut_off_head: float
    shut_off_power: float

    def head_at(self, flow: float) -> float:
        """A parabola that falls from the shut-off head."""
        return self.head * (self.shut_off_head - (self.shut_off_head - 1) * (flow / self.flow) ** 2)

    def power_at(self, flow: float) -> float:
        """Shaft power: a parabola whose slope at the best point puts the peak of efficiency there."""
        x, idle = flow / self.flow, self.shut_off_power
        slope = 1 - 2 * (self.shut_off_head - 1)
        bend = slope - (1 - idle)
        share = idle + (1 - idle - bend) * x + bend * x**2
        return share * useful_power(self.flow, self.head) / self.efficiency

    def efficiency_at(self, flow: float) -> float:
        return useful_power(flow, self.head_at(flow)) / self.power_at(flow)
