"""Writes studies/malmo/synthetic_year.csv: made-up weather with a coastal climate. Run it from the project's root.

The two parts of the wind, and the cloud, each wander around a mean with a memory of about a day. The
wind is stronger in winter and in the afternoon.
"""

import math
import random
from datetime import datetime, timedelta
from pathlib import Path

MEMORY = math.exp(-1 / 20)


def wander(value: float, draws: random.Random) -> float:
    """The next hour of a standard normal value."""
    return MEMORY * value + math.sqrt(1 - MEMORY**2) * draws.gauss(0, 1)


def series(hours: int) -> list[str]:
    draws, start = random.Random(2024), datetime.fromisoformat("2024-01-01 00:00")
    lines = ["Synthetic weather. It was never observed and is no basis for a real study.", ""]
    lines.append("time,wind_speed (m/s),wind_direction,cloud_cover (%)")
    east = north = cloud = 0.0
    for hour in range(hours):
        east, north, cloud = wander(east, draws), wander(north, draws), wander(cloud, draws)
        winter = math.cos(2 * math.pi * (hour - 360) / 8784)
        strength = (1 + 0.15 * winter) * (1 + 0.12 * math.cos(2 * math.pi * (hour - 13) / 24))
        u, v = strength * (1.4 + 3.8 * east), strength * (0.9 + 3.2 * north)
        cover = min(100, max(0, round(65 + 12 * winter + 45 * cloud)))
        direction = round(math.degrees(math.atan2(-u, -v))) % 360
        lines.append(f"{start + timedelta(hours=hour):%Y-%m-%d %H:%M},{math.hypot(u, v):.1f},{direction},{cover}")
    return lines


if __name__ == "__main__":
    Path("studies/malmo/synthetic_year.csv").write_text("\n".join(series(8784)) + "\n", encoding="utf-8")
