"""Runs bench/quality.py on tiny suites. Usage: quality_test.py ORBWEAVE [unittest's arguments]"""

import shlex
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "bench" / "quality.py"
HEADER = "file,command,best,proven\n"
# The cheapest tree on a and c costs 8, by way of b. With a diameter of 1 it costs 10.
FILES = {"triangle.txt": "a b 3\nb c 5\na c 10\n",
         "thirds.txt": "a b 0.3333\nb c 0.3333\n",
         "two ends.txt": "a\nc\n"}
STEINER = "steiner --terminals 'two ends.txt'"


class QualityTest(unittest.TestCase):
    orbweave: Path

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.root = Path(scratch.name)
        self.program = self.orbweave

    def write_suite(self, index: str, name: str = "suite", encoding: str = "utf-8") -> Path:
        folder = self.root / name
        folder.mkdir(exist_ok=True)
        for file, text in FILES.items():
            (folder / file).write_text(text)
        (folder / "index.csv").write_text(index, encoding=encoding)
        return folder

    def wrap_program(self, before: str) -> None:
        """Has a line of shell run before each call to the program."""
        self.program = self.root / "wrapper"
        self.program.write_text(
            f'#!/bin/bash\n{before}\nexec {shlex.quote(str(self.orbweave))} "$@"\n')
        self.program.chmod(0o755)

    def measure(self, folder: Path, *options: str, code: int = 0) -> tuple[list[list[str]], str]:
        """The tables' rows without their times, and standard error."""
        process = subprocess.run(
            [sys.executable, SCRIPT, self.program, folder, *(options or ("--setting", "default"))],
            capture_output=True, text=True)
        self.assertEqual(process.returncode, code, process.stderr)
        self.assertNotIn("Traceback", process.stderr)
        return [line[2:].split(" | ")[:5] for line in process.stdout.splitlines()
                if line.startswith("| `")], process.stderr

    def test_means_are_given_for_all_and_for_proven_and_unproven_apart(self) -> None:
        rows, _ = self.measure(self.write_suite(
            f"{HEADER}triangle.txt,{STEINER},8,yes\ntriangle.txt,{STEINER},10,no\n"
            "triangle.txt,bdst --terminals 'two ends.txt' --diameter 1,10,no\n"))
        self.assertEqual(rows, [["`default`", "3", "-6.67%", "6.67%", "3"],
                                ["`default`", "1 with a proven best", "0.00%", "0.00%", "1"],
                                ["`default`", "2 with an unproven best", "-10.00%", "10.00%", "2"]])

    def test_the_best_of_a_subgraph_is_its_weight(self) -> None:
        # The best set weighs 8, and costs 3.
        folder = self.write_suite(f"{HEADER}path.txt,mwcs --node-weights scores.txt,5,no\n")
        (folder / "path.txt").write_text("a b\nb c\n")
        (folder / "scores.txt").write_text("a 5\nb -3\nc 6\n")
        rows, _ = self.measure(folder)
        self.assertEqual(rows, [["`default`", "1", "-60.00%", "60.00%", "1"]])

    def test_a_poor_answer_has_its_own_cost_and_bound(self) -> None:
        # `scan` takes 8 vertices where 4 do. The lower bound is 4.
        folder = self.write_suite(f"{HEADER}trap.stp,cds,4,yes\n")
        subprocess.run([self.orbweave, "generate", "scan-trap", "--degree", "6", "--quiet",
                        "--output", folder / "trap.stp"], check=True, capture_output=True)
        setting = "--algorithm scan --preset plain"
        rows, _ = self.measure(folder, "--setting", setting)
        self.assertEqual(rows, [[f"`{setting}`", "1", "100.00%", "0.00%", "0"]])

    def test_only_strong_gets_the_time_limit(self) -> None:
        self.wrap_program('[[ $1 == steiner ]] && echo "$*" >>calls')
        folder = self.write_suite(f"{HEADER}triangle.txt,{STEINER},8,yes\n")
        self.measure(folder, "--time-limit", "30", "--threads", "1")
        default, strong = (folder / "calls").read_text().splitlines()
        self.assertIn("--threads 1 --preset default --output", default)
        self.assertIn("--threads 1 --preset strong --time-limit 30 --output", strong)

    def test_a_fault_is_named_and_left_out_of_the_means(self) -> None:
        for row, message in (
                (f"{STEINER},9,yes", "the cost 8 is below the proven optimum 9"),
                (f"{STEINER},7,no", "the lower bound 8 is above the best known cost 7"),
                ("bdst --diameter 1,8,no", "bdst exited with code 3")):
            with self.subTest(row):
                rows, errors = self.measure(self.write_suite(
                    f"{HEADER}triangle.txt,{row}\ntriangle.txt,{STEINER},10,no\n"), code=1)
                self.assertIn(message, errors)
                self.assertEqual(rows[0], ["`default`", "1 of 2", "-20.00%", "20.00%", "1"])

    def test_an_answer_to_an_easier_problem_is_refused(self) -> None:
        self.wrap_program('[[ $1 == bdst ]] && set -- "$@" --diameter 2')
        _, errors = self.measure(self.write_suite(
            f"{HEADER}triangle.txt,bdst --terminals 'two ends.txt' --diameter 1,10,no\n"), code=1)
        self.assertIn("verify exited with code 1", errors)

    def test_a_best_cost_may_be_rounded_to_its_decimals(self) -> None:
        for best, code in ("0.667", 0), ("0.6670", 1), ("0.666", 1):
            with self.subTest(best):
                self.measure(self.write_suite(f"{HEADER}thirds.txt,{STEINER},{best},yes\n"),
                             code=code)

    def test_a_folder_of_suites_skips_what_cannot_run(self) -> None:
        self.write_suite(f"{HEADER}triangle.txt,colour,3,yes\n", "other")
        self.write_suite(f"{HEADER}triangle.txt,{STEINER},8,yes\n")
        (self.root / "notes").mkdir()
        rows, errors = self.measure(self.root)
        self.assertEqual(rows, [["`default`", "1", "0.00%", "0.00%", "1"]])
        self.assertIn("other: the program has no command colour", errors)
        self.assertIn("notes: it has no index.csv", errors)
        self.assertIn("no suite to run", self.measure(self.root / "other", code=2)[1])

    def test_an_index_may_come_from_a_spreadsheet(self) -> None:
        index = ("Results;;\r\n\r\nProven; Best ;peer;File;Command\r\n"
                 "FALSE;12,5;9;triangle.txt;steiner\xa0--terminals 'two ends.txt'\0\r\n;;;;\r\n")
        for encoding in "utf-8-sig", "utf-16":
            with self.subTest(encoding):
                rows, _ = self.measure(self.write_suite(index, encoding=encoding))
                self.assertEqual(rows, [["`default`", "1", "-36.00%", "36.00%", "1"]])

    def test_a_bad_index_is_refused_with_its_line(self) -> None:
        for index, message in (
                ("file,command,best\n", "no header with the columns"),
                (HEADER, "lists no instances"),
                (f"{HEADER}absent.txt,cds,1,no\n", "line 2: there is no file 'absent.txt'"),
                (f"{HEADER}triangle.txt,,1,no\n", "line 2: the row has nothing under 'command'"),
                (f"{HEADER}triangle.txt,cds,0,no\n", "line 2: the best cost '0' is not a number"),
                (f'{HEADER}triangle.txt,cds,"1,234",no\n', "line 2: the best cost 1,234 is ambig"),
                (f"{HEADER}triangle.txt,cds,2,1,no\n", "line 2: the row has more fields"),
                (f"{HEADER}triangle.txt,cds,1,maybe\n", "line 2: 'proven' must be yes or no")):
            with self.subTest(message):
                self.assertIn(message, self.measure(self.write_suite(index), code=2)[1])


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    QualityTest.orbweave = Path(sys.argv.pop(1)).absolute()
    unittest.main()
