"""Compiles a model file for AUTO-07p, and runs it. See bifurcations.py."""

import os
import subprocess
import time
import tomllib
from dataclasses import dataclass
from pathlib import Path

import sympy

AUTO_OBJECTS = Path("/usr/lib/auto-07p/lib")
# AUTO's own demos use these, but for the tolerances, which are those that six digits need.
CONSTANTS: dict[str, object] = {
    "ILP": 1,
    "NCOL": 4,
    "IAD": 3,
    "ISP": 2,
    "ISW": 1,
    "IPLT": 0,
    "NMX": 2000,
    "NPR": 2000,
    "MXBF": 0,
    "IID": 0,
    "ITMX": 12,
    "ITNW": 7,
    "NWTN": 3,
    "JAC": 1,
    "IADS": 1,
    "EPSL": 1e-8,
    "EPSU": 1e-8,
    "EPSS": 1e-6,
    "DSMIN": 1e-8,
}


@dataclass
class Row:
    """A line of AUTO's table that has a type."""

    kind: int
    label: int
    numbers: list[float]


def fortran_source(model: Path, free: list[str]) -> tuple[str, int]:
    """The rates and their exact derivatives, with the free parameters as PAR(1), PAR(2)."""
    table = tomllib.loads(model.read_text())
    state = [sympy.Symbol(f"U{i + 1}") for i in range(len(table["variables"]))]
    moving = [sympy.Symbol(f"P{k + 1}") for k in range(len(free))]
    names = dict(zip(table["variables"], state))
    for name, entry in table["parameters"].items():
        names[name] = sympy.Float(entry["value"] if isinstance(entry, dict) else entry)
    names.update(zip(free, moving))
    for name, formula in table.get("helpers", {}).items():
        names[name] = sympy.sympify(formula, dict(names))
    rates = [sympy.sympify(table["equations"][name], dict(names)) for name in table["variables"]]

    def assign(target: str, formula: sympy.Expr) -> str:
        return sympy.fcode(formula.evalf(17), target, source_format="free", standard=95)

    def slopes(array: str, symbols: list[sympy.Symbol]) -> list[str]:
        return [
            assign(f"{array}({i + 1},{j + 1})", rate.diff(symbol))
            for i, rate in enumerate(rates)
            for j, symbol in enumerate(symbols)
        ]

    lines = [
        "SUBROUTINE FUNC(NDIM,U,ICP,PAR,IJAC,F,DFDU,DFDP)",
        "IMPLICIT DOUBLE PRECISION (A-H,O-Z)",
        "DIMENSION U(NDIM),ICP(*),PAR(*),F(NDIM),DFDU(NDIM,NDIM),DFDP(NDIM,*)",
        *(f"{symbol}=U({i + 1})" for i, symbol in enumerate(state)),
        *(f"{symbol}=PAR({k + 1})" for k, symbol in enumerate(moving)),
        *(assign(f"F({i + 1})", rate) for i, rate in enumerate(rates)),
        "IF(IJAC==0)RETURN",
        *slopes("DFDU", state),
        "IF(IJAC==1)RETURN",
        *slopes("DFDP", moving),
        "END",
        *(f"SUBROUTINE {unused}\nEND" for unused in ("STPNT", "BCND", "ICND", "FOPT", "PVLS")),
    ]
    return "\n".join(lines) + "\n", len(state)


class Auto:
    """One compiled model. `seconds` adds up its runs, each the best of three whole processes."""

    def __init__(self, model: Path, free: list[str], folder: Path) -> None:
        source, self.size = fortran_source(model, free)
        self.folder = folder
        self.seconds = 0.0
        (folder / "model.f90").write_text(source)
        objects = [str(path) for path in AUTO_OBJECTS.glob("*.o")]
        command = ["gfortran", "-O2", "-fopenmp", "model.f90", *objects, "-o", "model"]
        subprocess.run(command, cwd=folder, check=True)

    def run(self, restart: str = "", **constants: object) -> tuple[list[Row], str]:
        """The special rows of a run, and its solutions, from which another can restart."""
        settings = {**CONSTANTS, "NDIM": self.size, "IRS": 0, **constants}
        lines = [f"{key}={value}\n" for key, value in settings.items()]
        (self.folder / "fort.2").write_text("".join(lines))
        (self.folder / "fort.3").write_text(restart)
        times = []
        for _ in range(3):
            start = time.perf_counter()
            subprocess.run(
                ["./model"],
                cwd=self.folder,
                env={**os.environ, "OMP_NUM_THREADS": "1"},
                capture_output=True,
                check=True,
            )
            times.append(time.perf_counter() - start)
        self.seconds += min(times)
        rows = []
        for line in (self.folder / "fort.7").read_text().splitlines():
            words = line.split()
            if words[0] != "0" and words[2] != "0":
                rows.append(Row(int(words[2]), int(words[3]), [float(w) for w in words[4:]]))
        return rows, (self.folder / "fort.8").read_text()
