"""Holds the bifurcations against AUTO-07p, and times both, in one run.

    python3 tests/bench/bifurcations.py build/release/bin

Needs Debian's auto-07p, gfortran and python3-sympy. AUTO is handed a point of each of our branches
and the value at which it ends, and then follows the same branches. Its compiling is not timed.
"""

import json
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from auto_peer import Auto, Row

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "tests/data/cases"
OWN = ROOT / "tests/bench/models"
PAPERS = ROOT / "resources/models"

# AUTO's numbers for the types of points.
AT_REST = {1: "crossing", 2: "fold", 3: "hopf"}
ON_CYCLES = {5: "cycle fold", 7: "cycle period-doubling", 8: "cycle torus"}
ON_CURVES = {
    -21: "bogdanov-takens",
    -31: "bogdanov-takens",
    -22: "cusp",
    -32: "bautin",
    -23: "zero-hopf",
    -33: "zero-hopf",
}

Json = dict[str, Any]
Found = list[tuple[str, tuple[float, ...]]]


@dataclass
class Case:
    model: Path
    ranges: dict[str, tuple[float, float]]
    # AUTO's longest steps and its mesh, chosen for each model so that it misses no point.
    rest_step: float = 0.02
    cycle_step: float = 0.05
    intervals: int = 30
    ours: Found = field(default_factory=list)
    theirs: Found = field(default_factory=list)


DIAGRAMS = [
    Case(PAPERS / "infected-predator.toml", {"q": (0, 0.5)}),
    Case(PAPERS / "sis-food-chain.toml", {"q": (0, 0.6)}),
    Case(CASES / "food-chain-chaos.toml", {"b1": (2, 2.42)}, 0.1, 0.05, 40),
    Case(CASES / "two-cycles.toml", {"k": (-0.6, 0.3)}, intervals=15),
    Case(OWN / "morris-lecar.toml", {"I": (0, 300)}, 3, 3, 40),
    Case(OWN / "lorenz.toml", {"r": (0.5, 30)}, 0.5, 0.5, 40),
]
PLANES = [
    Case(CASES / "budworm.toml", {"r": (0.2, 0.9), "K": (3, 20)}, 0.2),
    Case(CASES / "bazykin.toml", {"a": (0.05, 0.95), "d": (0.002, 0.4)}, 0.2),
    Case(OWN / "morris-lecar.toml", {"I": (0, 300), "phi": (0.02, 0.5)}, 3),
]


def ask(program: Path, *arguments: str) -> tuple[Json, float]:
    """Our answer, and the best time of three whole processes."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        done = subprocess.run([program, *arguments, "--json"], capture_output=True, check=True)
        times.append(time.perf_counter() - start)
    return json.loads(done.stdout), min(times)


def numbered(values: list[float]) -> dict[int, float]:
    return {k + 1: value for k, value in enumerate(values)}


def follow_cycles(
    auto: Auto, case: Case, branch: Json, start: tuple[Row, str]
) -> list[tuple[Row, str]]:
    """From a Hopf point or a period doubling. Returns the doublings that it meets."""
    (low, high), last = next(iter(case.ranges.values())), branch["points"][-1]
    stops = {11: last["period"]} if branch["end"] == "long-period" else {1: [low, high]}
    # AUTO would go to and fro between two Hopf points, so it stops just before the second.
    values = [point["value"] for point in branch["points"]]
    near_end = (values[-2] + values[-3]) / 2
    passes = sum((a - near_end) * (b - near_end) < 0 for a, b in zip(values, values[1:]))
    ending = {"UZR": {1: near_end}, "STOP": [f"UZ{passes}"]} if branch["end"] == "hopf" else {}
    rows, solutions = auto.run(
        start[1],
        IRS=start[0].label,
        IPS=2,
        ICP=[1, 11],
        ISW=-1 if branch["doublings"] else 1,
        NTST=case.intervals << branch["doublings"],
        DS=case.cycle_step / 20 / 2.5 ** branch["doublings"],
        DSMAX=case.cycle_step,
        UZSTOP=stops,
        **ending,
    )
    case.theirs += [(ON_CYCLES[r.kind], (r.numbers[0],)) for r in rows if r.kind in ON_CYCLES]
    return [(row, solutions) for row in rows if row.kind == 7]


def compare_diagram(program: Path, case: Case, folder: Path) -> tuple[float, float]:
    ((name, (low, high)),) = case.ranges.items()
    ours, seconds = ask(
        program,
        "branches",
        str(case.model),
        "--param",
        name,
        f"--range={low}:{high}",
        "--no-maxima",
    )
    case.ours += [
        ("crossing" if p["kind"] in ("transcritical", "pitchfork") else p["kind"], (p["value"],))
        for p in ours["points"]
    ]
    case.ours += [("cycle " + p["kind"], (p["value"],)) for p in ours["cycle_points"]]
    auto = Auto(case.model, [name], folder)
    starts: list[tuple[Row, str]] = []
    for branch in ours["branches"]:
        first, second, last = (branch["points"][k] for k in (1, 2, -1))
        # Past a crossing at its end, a population would be negative.
        stop = last["value"] - 1e-4 * (last["value"] - first["value"])
        rows, solutions = auto.run(
            IPS=1,
            ICP=[1],
            U=numbered(first["state"]),
            PAR={1: first["value"]},
            DS=case.rest_step / 10 * (1 if second["value"] > first["value"] else -1),
            DSMAX=case.rest_step,
            UZSTOP={1: [low, high] if last["value"] in (low, high) else [low, high, stop]},
        )
        case.theirs += [(AT_REST[r.kind], (r.numbers[0],)) for r in rows if r.kind in AT_REST]
        starts += [(row, solutions) for row in rows if row.kind == 3]
    for branch in ours["cycles"]:
        start = min(starts, key=lambda s: abs(s[0].numbers[0] - branch["points"][0]["value"]))
        starts += follow_cycles(auto, case, branch, start)
    return seconds, auto.seconds


def start_of_curve(program: Path, auto: Auto, case: Case, curve: Json) -> tuple[Row, str]:
    """AUTO finds a point of the curve from an equilibrium of ours just before it."""
    (first, (low, high)), (second, _) = case.ranges.items()
    value, held = curve["points"][len(curve["points"]) // 4]
    line, _ = ask(
        program,
        "branches",
        str(case.model),
        "--param",
        first,
        f"--range={low}:{high}",
        "--set",
        f"{second}={held}",
        "--no-cycles",
    )
    before, after = next(
        (a, b)
        for branch in line["branches"]
        for a, b, c in zip(branch["points"], branch["points"][1:], branch["points"][2:])
        if abs(c["value"] - value) < 1e-6 * (high - low)
    )
    rows, solutions = auto.run(
        IPS=1,
        ICP=[1],
        U=numbered(before["state"]),
        PAR={1: before["value"], 2: held},
        STOP=["LP1", "HB1"],
        DS=case.rest_step / 20 * (1 if after["value"] > before["value"] else -1),
        DSMAX=case.rest_step,
    )
    return rows[-1], solutions


def compare_plane(program: Path, case: Case, folder: Path) -> tuple[float, float]:
    axes = [f"{name}={low}:{high}" for name, (low, high) in case.ranges.items()]
    ours, seconds = ask(program, "curves", str(case.model), "--x", axes[0], "--y", axes[1])
    case.ours += [(p["kind"], tuple(p["at"])) for p in ours["points"]]
    auto = Auto(case.model, list(case.ranges), folder)
    edges = {k + 1: list(ends) for k, ends in enumerate(case.ranges.values())}
    for curve in ours["curves"]:
        if curve["kind"] not in ("fold", "hopf"):
            continue
        is_hopf = curve["kind"] == "hopf"
        row, solutions = start_of_curve(program, auto, case, curve)
        for sense in (1, -1):
            rows, _ = auto.run(
                solutions,
                IRS=row.label,
                IPS=1,
                ICP=[1, 2],
                ISW=2,
                UZSTOP=edges,
                STOP=["BT1"] if is_hopf else [],
                DS=sense * case.rest_step / 10,
                DSMAX=case.rest_step,
            )
            case.theirs += [
                (ON_CURVES[r.kind], (r.numbers[0], r.numbers[-1]))
                for r in rows
                if r.kind in ON_CURVES
            ]
    return seconds, auto.seconds


def gaps(points: Found, others: Found, case: Case) -> list[float]:
    """For each point, how far the nearest of its kind is, as a share of the ranges."""
    widths = [high - low for low, high in case.ranges.values()]
    return [
        min(
            (
                max(abs(a - b) / w for a, b, w in zip(at, there, widths))
                for k, there in others
                if k == kind
            ),
            default=1.0,
        )
        for kind, at in points
    ]


def main() -> None:
    program = Path(sys.argv[1]).resolve() / "ecophase-cli"
    print("| Model | Our points that AUTO has | Greatest gap | AUTO's others | Ours | AUTO |")
    for cases, compare in ((DIAGRAMS, compare_diagram), (PLANES, compare_plane)):
        for case in cases:
            with tempfile.TemporaryDirectory() as folder:
                ours, theirs = compare(program, case, Path(folder))
            matched = [gap for gap in gaps(case.ours, case.theirs, case) if gap < 1e-4]
            apart = gaps(case.theirs, case.ours, case)
            others = [point for point, gap in zip(case.theirs, apart) if gap >= 1e-4]
            print(
                f"| {case.model.stem}, {' and '.join(case.ranges)} | {len(matched)} of {len(case.ours)} "
                f"| {max(matched, default=1.0):.0e} | {others or 'none'} | {ours:.2f} s | {theirs:.2f} s |"
            )


if __name__ == "__main__":
    main()
