"""Measures how far the program's costs and lower bounds are from the best known costs.

FOLDER is a suite, or a folder of suites. A suite is a folder of instances with an index.csv:

    file,command,best,proven
    roads.stp.gz,steiner,2256,yes
    sites.xy,bdst --diameter 10,7.759,no
    radios.txt,cds --dominate targets.txt,31,no

  file     The graph. The program runs in the suite's folder, so paths start there
  command  The problem and the options that define it, quoted as in a shell
  best     The best known cost, above 0. With decimals, it may have been rounded to them.
           For mwcs it is the best known weight, which the gaps are then shares of
  proven   yes if that cost is known to be optimal, and otherwise no

Other columns are ignored, and so are lines that begin with '# '. A suite with no index.csv, or with
a command that the program lacks, is skipped with a note.

Each suite gets a Markdown table, with a row for each setting. Where only some best costs are
proven, two more rows give those instances and the others apart. Percentages are means over the
instances, each relative to its best known cost. Times include reading and verifying.

The exit code is 1 if a run fails, `orbweave verify` refuses an answer, a cost is below a proven
optimum, or a bound is above the best known cost. Such a run is named, and is left out of the means.
The exit code is 2 for bad usage or input.
"""

import argparse
import codecs
import csv
import io
import json
import math
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from statistics import fmean

INDEX = "index.csv"
COLUMNS = ("file", "command", "best", "proven")
PRESETS = ("plain", "default", "strong")
TRUTH = {"yes": True, "true": True, "y": True, "1": True,
         "no": False, "false": False, "n": False, "0": False}
HEADINGS = ("Setting", "Instances", "Cost above best known", "Bound below it", "Proven optimal",
            "Mean seconds", "Most seconds")


class InputError(Exception):
    """The arguments or a suite cannot be used."""


class Fault(Exception):
    """A run failed, or its answer cannot be right."""


@dataclass(frozen=True)
class Instance:
    file: str
    command: list[str]
    best: Decimal  # It keeps the digits as written, which tell how it may have been rounded.
    proven: bool

    def tolerance(self) -> float:
        """How far the true best cost may be from `best`: its rounding, and that of a long sum."""
        decimals = -int(self.best.as_tuple().exponent)
        return (0.5 * 10.0**-decimals if decimals > 0 else 0) + 1e-12 * float(self.best)


@dataclass(frozen=True)
class Suite:
    folder: Path
    instances: list[Instance]


@dataclass(frozen=True)
class Setting:
    name: str
    options: list[str]


@dataclass(frozen=True)
class Outcome:
    cost_above: float  # This and the next are shares of the best known cost.
    bound_below: float
    optimal: bool
    seconds: float


def note(message: str) -> None:
    print(f"quality: {message}", file=sys.stderr)


def split_words(text: str) -> list[str]:
    try:
        return shlex.split(text)
    except ValueError as error:
        raise InputError(f"cannot split '{text}' into words: {str(error).lower()}") from error


def read_text(path: Path) -> str:
    data = path.read_bytes()
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        raise InputError(f"{path} is neither UTF-8 nor UTF-16; save it as UTF-8") from error


def read_rows(path: Path) -> Iterator[tuple[int, dict[str, str]]]:
    """The line number and the COLUMNS of each row below the header, which sets the delimiter."""
    # Pasted text may bring no-break spaces, and fixed-width exports are padded with NULs.
    text = re.sub("[\xa0\0]", " ", read_text(path))
    for delimiter in ",;\t|":
        reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter,
                            skipinitialspace=True)
        header: list[str] = []
        for row in reader:
            cells = [cell.strip() for cell in row]
            names = [cell.lower() for cell in cells]
            place = f"{path}, line {reader.line_num}"
            if set(COLUMNS) <= set(names):
                if any(names.count(column) > 1 for column in COLUMNS):
                    raise InputError(f"{place}: the header names a column twice")
                header = names
            elif header and any(cells) and not re.match(r"#+( |$)", cells[0]):
                if any(cells[len(header):]):
                    raise InputError(f"{place}: the row has more fields than the header")
                fields = dict(zip(header, cells))
                yield reader.line_num, {column: fields.get(column, "") for column in COLUMNS}
        if header:
            return
    raise InputError(f"{path} has no header with the columns {', '.join(COLUMNS)}")


def parse_best(text: str) -> Decimal:
    if re.fullmatch(r"\d+,\d+", text):
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
            raise InputError(f"the best cost {text} is ambiguous; write "
                             f"{text.replace(',', '.')} or {text.replace(',', '')}")
        text = text.replace(",", ".")
    if not re.fullmatch(r"\+?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?", text) or float(text) == 0:
        raise InputError(f"the best cost '{text}' is not a number above 0, such as 2256 or 7.759")
    return Decimal(text)


def parse_instance(folder: Path, row: dict[str, str]) -> Instance:
    for column in COLUMNS:
        if not row[column]:
            raise InputError(f"the row has nothing under '{column}'")
    if not (folder / row["file"]).is_file():
        raise InputError(f"there is no file '{row['file']}' in {folder}")
    proven = TRUTH.get(row["proven"].lower())
    if proven is None:
        raise InputError(f"'proven' must be yes or no, not '{row['proven']}'")
    return Instance(row["file"], split_words(row["command"]), parse_best(row["best"]), proven)


def read_suite(folder: Path) -> Suite:
    path = folder / INDEX
    try:
        rows = list(read_rows(path))
    except csv.Error as error:
        raise InputError(f"{path}: {error}") from error
    if not rows:
        raise InputError(f"{path} lists no instances")
    instances = []
    for line, row in rows:
        try:
            instances.append(parse_instance(folder, row))
        except InputError as error:
            raise InputError(f"{path}, line {line}: {error}") from error
    return Suite(folder, instances)


class Program:
    """The orbweave program, and what its help says that it can do."""

    def __init__(self, name: str) -> None:
        path = shutil.which(name)
        if path is None:
            raise InputError(f"there is no program {name}")
        self.path = Path(path).absolute()
        self.commands = self._listed(r"^  ([a-z][-a-z]*) ", [])
        if "verify" not in self.commands:
            raise InputError(f"{name} is not orbweave: its help lists no command 'verify'")
        self.verify_options = self._listed(r"^  (--[-a-z]+)", ["verify"])

    def _listed(self, pattern: str, command: list[str]) -> set[str]:
        return set(re.findall(pattern, self._call([*command, "--help"]).stdout, re.MULTILINE))

    def _call(self, words: list[str],
              folder: Path | None = None) -> subprocess.CompletedProcess[str]:
        return subprocess.run([self.path, *words], cwd=folder, stdin=subprocess.DEVNULL,
                              capture_output=True, text=True, errors="replace")

    def run(self, words: list[str], folder: Path) -> None:
        process = self._call([*words, "--quiet"], folder)
        if process.returncode != 0:
            reason = process.stderr.strip().removeprefix("orbweave: ")
            raise Fault(f"{words[0]} exited with code {process.returncode}: {reason}")

    def options_for_verify(self, options: list[str]) -> list[str]:
        """Those that `verify` takes too, with their values."""
        kept = []
        keep = False
        for word in options:
            if word.startswith("--"):
                keep = word.partition("=")[0] in self.verify_options
            if keep:
                kept.append(word)
        return kept


def lacking_commands(program: Program, suite: Suite) -> str:
    return ", ".join(sorted({instance.command[0] for instance in suite.instances}
                            - program.commands))


def find_suites(program: Program, folder: Path) -> list[Suite]:
    """Reads every index first, so that a bad one is found before hours of solving."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder")
    folders = [folder]
    if not (folder / INDEX).exists():
        folders = sorted(path for path in folder.glob("[!.]*") if path.is_dir())
    suites = []
    for path in folders:
        if not (path / INDEX).exists():
            note(f"skipping {path}: it has no {INDEX}")
            continue
        suite = read_suite(path)
        if lacking := lacking_commands(program, suite):
            note(f"skipping {path}: the program has no command {lacking}")
        else:
            suites.append(suite)
    if not suites:
        raise InputError(f"{folder} has no suite to run; --help describes a suite's {INDEX}")
    return suites


def solve(program: Program, folder: Path, instance: Instance, setting: Setting) -> Outcome:
    problem, *options = instance.command
    graph = str((folder / instance.file).absolute())
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch).absolute() / "answer.json"
        program.run([problem, graph, *options, *setting.options, "--output", str(file)], folder)
        # The index says which problem to check, and not the answer's own record of it.
        program.run(["verify", graph, str(file), "--problem", problem,
                     *program.options_for_verify(options + setting.options)], folder)
        answer = json.loads(file.read_bytes())
    best, cost, bound = float(instance.best), answer["cost"], answer["lower_bound"]
    scale = best
    if problem == "mwcs":  # A cost and its weight add up to the same for every answer.
        best = cost + answer["weight"] - best
    if instance.proven and cost < best - instance.tolerance():
        raise Fault(f"the cost {cost} is below the proven optimum {instance.best}")
    if bound > best + instance.tolerance():
        raise Fault(f"the lower bound {bound} is above the best known cost {instance.best}")
    return Outcome((cost - best) / scale, (best - bound) / scale, answer["status"] == "optimal",
                   answer["seconds"]["total"])


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_means(setting: Setting, kind: str, attempts: list[Outcome | None]) -> None:
    """A failed attempt is None."""
    outcomes = [outcome for outcome in attempts if outcome]
    count = str(len(attempts))
    if len(outcomes) < len(attempts):
        count = f"{len(outcomes)} of {count}"
    figures = ["-"] * 5
    if outcomes:
        seconds = [outcome.seconds for outcome in outcomes]
        figures = [f"{fmean(outcome.cost_above for outcome in outcomes):z.2%}",
                   f"{fmean(outcome.bound_below for outcome in outcomes):z.2%}",
                   str(sum(outcome.optimal for outcome in outcomes)),
                   f"{fmean(seconds):.2f}", f"{max(seconds):.2f}"]
    print_row(f"`{setting.name}`", count + kind, *figures)


def measure(program: Program, suite: Suite, settings: list[Setting]) -> int:
    """Prints the suite's table, and returns the number of faults."""
    print(f"### {suite.folder.resolve().name}\n")
    print_row(*HEADINGS)
    print("|---" * len(HEADINGS) + "|", flush=True)
    faults = 0
    for setting in settings:
        proven: list[Outcome | None] = []
        unproven: list[Outcome | None] = []
        for instance in suite.instances:
            outcome = None
            try:
                outcome = solve(program, suite.folder, instance, setting)
            except Fault as fault:
                note(f"{suite.folder / instance.file}, {shlex.join(instance.command)}, "
                     f"under {setting.name}: {fault}")
                faults += 1
            (proven if instance.proven else unproven).append(outcome)
        print_means(setting, "", proven + unproven)
        if proven and unproven:
            print_means(setting, " with a proven best", proven)
            print_means(setting, " with an unproven best", unproven)
    print()
    return faults


def parse_setting(text: str, time_limit: float | None, threads: int | None) -> Setting:
    options = ["--preset", text] if text in PRESETS else split_words(text)
    if not options or not options[0].startswith("--"):
        raise InputError(f"the setting '{text}' is neither a preset ({', '.join(PRESETS)}) nor "
                         "options of the program")
    is_strong = re.findall(r"--preset[ =](\S+)", " ".join(options))[-1:] == ["strong"]
    if is_strong and time_limit and not any(word.startswith("--time-limit") for word in options):
        options += ["--time-limit", f"{time_limit:g}"]
        text += f" --time-limit {time_limit:g}"
    return Setting(text, (["--threads", str(threads)] if threads else []) + options)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("program", metavar="ORBWEAVE",
                        help="the program; ./dev bench quality builds and supplies it")
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="a suite, or a folder of them")
    parser.add_argument("--setting", action="append", metavar="TEXT",
                        help="a preset, or options such as '--algorithm klein-ravi --preset plain'"
                        "; write one option alone as --setting=--no-metis. Repeat it for more rows "
                        "(default: default and strong)")
    parser.add_argument("--time-limit", type=float, metavar="SECONDS",
                        help="for each run under strong (default: the program's 10 s)")
    parser.add_argument("--threads", type=int, metavar="N", help="(default: one for each core)")
    arguments = parser.parse_args()
    for name, value in ("--time-limit", arguments.time_limit), ("--threads", arguments.threads):
        if value is not None and not 0 < value < math.inf:
            parser.error(f"{name} must be a number above 0")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    try:
        settings = [parse_setting(text, arguments.time_limit, arguments.threads)
                    for text in arguments.setting or ("default", "strong")]
        program = Program(arguments.program)
        suites = find_suites(program, arguments.folder)
        faults = sum(measure(program, suite, settings) for suite in suites)
    except (InputError, OSError) as error:
        note(str(error))
        return 2
    except KeyboardInterrupt:
        return 130
    if faults:
        note(f"{faults} of the runs failed")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
