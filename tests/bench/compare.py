"""Measures ecophase beside its peers, in one run, and prints the figures of docs/performance.md.

    python3 tests/bench/compare.py build/release/bin

Needs Debian's python3-scipy, python3-matplotlib and xppaut. Set DISPLAY to drag a real window,
and see maps.py for heyoka.
"""

import contextlib
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import matplotlib
import numpy as np
from maps import ROUNDS, print_maps
from scipy.integrate import solve_ivp

matplotlib.use("Agg")
from matplotlib import pyplot  # noqa: E402

FOOD_CHAIN_ODE = """\
x'=0.856*x*(1-x)-0.482*x*y/(1+0.503*x)-0.5*x*x1/(x+x1)+0.008*x1
x1'=0.5*x*x1/(x+x1)-0.008*x1-0.181*x1*y-0.022*x1
y'=0.109*x1*y+0.247*x*y/(1+0.503*x)-0.3*y*z/(1+0.503*y)-0.057*y
z'=0.15*y*z/(1+0.503*y)-0.07*z
init x=0.5,x1=0.2,y=0.3,z=0.2
@ total=1000,dt=0.1,meth=5dp,toler=1e-10,atoler=1e-20,maxstor=20000
done
"""


def rates(_t: float, state: Sequence[float], q: float) -> list[float]:
    x, x1, y, z = state
    infection = 0.5 * x * x1 / (x + x1)
    eaten = x * y / (1 + 0.503 * x)
    hunted = y * z / (1 + 0.503 * y)
    return [
        0.856 * x * (1 - x) - 0.482 * eaten - infection + 0.008 * x1,
        infection - 0.008 * x1 - 0.181 * x1 * y - q * x1,
        0.109 * x1 * y + 0.247 * eaten - 0.3 * hunted - 0.057 * y,
        0.15 * hunted - 0.07 * z,
    ]


def scipy_frame_ms() -> float:
    """The median time to solve the default orbit and redraw three views of it, with fixed axes."""
    figure = pyplot.figure(figsize=(7.2, 6.2), dpi=100)
    series = figure.add_subplot(2, 1, 1, xlim=(0, 400), ylim=(0, 1.2)).plot(np.zeros((2, 4)))
    (plane,) = figure.add_subplot(2, 2, 3, xlim=(0, 1), ylim=(0, 1)).plot([], [])
    (space,) = figure.add_subplot(2, 2, 4, projection="3d").plot([0, 1], [0, 1], [0, 1.5])
    grid = np.linspace(0, 400, 1001)
    times = []
    for q in np.linspace(0, 0.6, 60):
        start = time.perf_counter()
        orbit = solve_ivp(rates, (0, 400), [0.5, 0.2, 0.3, 0.2], t_eval=grid, args=(q,), rtol=1e-8, atol=1e-10).y
        for line, values in zip(series, orbit):
            line.set_data(grid, values)
        plane.set_data(orbit[0], orbit[1])
        space.set_data_3d(orbit[0], orbit[1], orbit[2])
        figure.canvas.draw()
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def drag(programs: Path, *arguments: str) -> dict[str, float]:
    output = subprocess.run([programs / "drag_benchmark", *arguments], check=True, capture_output=True, text=True)
    return json.loads(output.stdout.splitlines()[-1])


def print_drags(programs: Path) -> None:
    """The two take turns, and each keeps its best median."""
    rounds = [(drag(programs), scipy_frame_ms()) for _ in range(ROUNDS)]
    ours = min((result for result, _ in rounds), key=lambda result: result["median_ms"])
    peer = min(median for _, median in rounds)
    print(f"drag: {ours}; SciPy and Matplotlib {peer:.1f} ms; ratio {peer / ours['median_ms']:.1f}")
    print("drag with the map on show:", drag(programs, "sis-food-chain", "beta"))


@contextlib.contextmanager
def busy_machine() -> Iterator[None]:
    """Another program spins on every core."""
    spinners = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in os.sched_getaffinity(0)]
    try:
        yield
    finally:
        for spinner in spinners:
            spinner.kill()
            spinner.wait()


def cost(program: Path | str, arguments: str, folder: str, runs: int = 1) -> str:
    """The median wall time of a command, and its peak memory."""
    seconds = []
    for _ in range(runs):
        start = time.perf_counter()
        command = ["/usr/bin/time", "-f", "%M", program, *arguments.split()]
        done = subprocess.run(command, check=True, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        seconds.append(time.perf_counter() - start)
    return f"{statistics.median(seconds):.3f} s, {int(done.stderr.splitlines()[-1]) / 1024:.0f} MB"


def print_ensembles(programs: Path) -> None:
    """Each side keeps its best time. Both print the mean of the infected at the end, which must agree."""
    runs, model = "4000", Path(__file__).with_name("births.toml")
    ours = [programs / "ecophase-cli", "ensemble", model, "--individuals", "1", "--dt", "1", "--runs", runs]

    def timed(command: Sequence[Path | str], lanes: str = "") -> tuple[float, str]:
        start = time.perf_counter()
        environment = {**os.environ, "ECOPHASE_LANES": lanes}
        done = subprocess.run(command, check=True, capture_output=True, text=True, env=environment)
        return time.perf_counter() - start, done.stdout.splitlines()[-1]

    peer, mean = min(timed([programs / "gillespie_peer", runs]) for _ in range(ROUNDS))
    print(f"ensemble, by hand: {peer:.2f} s, mean {mean}")
    for lanes, threads in (("", "1"), ("avx2", "1"), ("scalar", "1"), ("interpreter", "1"), ("", "2")):
        seconds, row = min(timed([*ours, "--threads", threads], lanes) for _ in range(ROUNDS))
        print(f"ensemble, {lanes or 'widest'} on {threads}: ratio {peer / seconds:.2f}, mean {row.split(',')[7]}")


def main() -> None:
    programs = Path(sys.argv[1]).resolve()
    cli, window = programs / "ecophase-cli", programs / "ecophase"
    print_maps(programs)
    print_drags(programs)
    print_ensembles(programs)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "chain.ode").write_text(FOOD_CHAIN_ODE)
        print("orbit, xppaut:", cost("xppaut", "chain.ode -silent", folder, 21))
        print("orbit, ecophase:", cost(cli, "simulate sis-food-chain --t-end 1000 --dt 0.1 -o a.csv", folder, 21))
        print("start, and export the window:", cost(window, "--export a.png --view window", folder, 5))
        large_map = "--export a.png --view window --show map --cells 512"
        print("window with a 512 x 512 map:", cost(window, large_map, folder))
        with busy_machine():
            print("the same on a busy machine:", cost(window, large_map, folder))
            print("drag with the map on show, on a busy machine:", drag(programs, "sis-food-chain", "beta"))
        for flags in ("--no-cycles", ""):
            print(f"branches {flags}:", cost(cli, f"branches infected-predator {flags}", folder, 5))
        for rows, end in ((128, 1000), (1280, 1000), (128, 10000)):
            arguments = f"map sis-food-chain --x q=0:0.6:128 --y c=0.2:0.7:{rows} --t-end {end} -o {os.devnull}"
            print(f"map of 128 x {rows} to {end}:", cost(cli, arguments, folder, 5))


if __name__ == "__main__":
    main()
