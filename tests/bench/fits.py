"""Times one local search on the Hudson's Bay Company's pelts beside SciPy's, in one run.

    python3 tests/bench/fits.py build/release/bin PELTS.csv

The table has the columns Year, Lynx and Hare, parted by semicolons. Needs Debian's python3-scipy.
"""

import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp
from scipy.optimize import least_squares

Vector = NDArray[np.float64]

MODEL = Path(__file__).parent.parent / "data" / "cases" / "lynx-hare.toml"
NAMES = ("a", "b", "c", "d", "Hare", "Lynx")
STARTS = {"near": (0.5, 0.025, 0.8, 0.025, 30.0, 4.0), "poor": (1.0, 0.05, 1.0, 0.05, 30.0, 4.0)}
# The peer is given the loosest tolerance at which it reaches our values to this share.
ACCURACY = 1e-5


def rates(_t: float, x: Vector, a: float, b: float, c: float, d: float) -> list[float]:
    return [(a - b * x[1]) * x[0], (d * x[0] - c) * x[1]]


def peer(table: Vector, start: Vector, loss: str, method: str, tolerance: float) -> Vector:
    times, counts = table[:, 0] - table[0, 0], table[:, [2, 1]].T
    form = np.log if loss == "log" else np.asarray

    def residuals(logs: Vector) -> Vector:
        p = np.exp(logs)
        orbit = solve_ivp(
            rates, (0, times[-1]), p[4:], method, times, args=tuple(p[:4]), rtol=tolerance, atol=tolerance
        )
        return (form(orbit.y) - form(counts)).ravel()

    return np.exp(least_squares(residuals, np.log(start), xtol=tolerance, ftol=1e-12).x)


def peer_seconds(table: Vector, start: Vector, loss: str, method: str, ours: Vector) -> float | None:
    for tolerance in (1e-6, 1e-7, 1e-8, 1e-9, 1e-10):
        seconds = []
        for _ in range(3):
            begun = time.perf_counter()
            try:
                with np.errstate(all="ignore"):
                    found = peer(table, start, loss, method, tolerance)
            except ValueError:
                break
            if np.max(np.abs(found / ours - 1)) > ACCURACY:
                break
            seconds.append(time.perf_counter() - begun)
        if seconds:
            return min(seconds)
    return None


def main() -> None:
    programs, pelts = Path(sys.argv[1]), sys.argv[2]
    table = np.loadtxt(pelts, delimiter=";", skiprows=1)
    for loss in ("log", "squares"):
        for name, start in STARTS.items():
            setting = ",".join(f"{key}={value}" for key, value in zip(NAMES, start))
            command = [programs / "fit_benchmark", MODEL, pelts, loss, ",".join(NAMES), setting]
            seconds, least, *values = map(float, subprocess.check_output(command, text=True).split())
            line = f"{loss}, {name} start: loss {least:.7g} in {1000 * seconds:.1f} ms"
            for method in ("RK45", "DOP853", "LSODA"):
                theirs = peer_seconds(table, np.array(start), loss, method, np.array(values))
                line += f"; {method} " + ("elsewhere" if theirs is None else f"{theirs / seconds:.0f} times as long")
            print(line, flush=True)


if __name__ == "__main__":
    main()
