"""A centrifugal pump at constant speed."""

from dataclasses import dataclass

from problems.hydraulics import G
from problems.hydraulics.water import DENSITY


def useful_power(flow: float, head: float) -> float:
    """ρgQH in watts.

    >>> round(useful_power(0.01, 20))
    1962
    """
    return DENSITY * G * flow * head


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
