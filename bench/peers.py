"""Times Orbweave beside NetworkX, rustworkx and pcst_fast, on the same generated graphs.

Each time runs from a solver's own finished graph to its answer, and is the least of a few runs. The
peers' answers are checked and priced here. They know no vertex weights, so where there are any, a
peer gets half of each on every edge at that vertex, and its tree is priced as ours is.
"""

import argparse
import itertools
import json
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

import networkx
import numpy
import pcst_fast
import rustworkx

Edge = tuple[int, int]

# About what it costs to reach a terminal, so that a good tree holds some and leaves others out.
PRIZE_RANGES = {"grid": "1..1200", "power-law": "1..250"}
LEAST_VERTICES_WITH_PRIZES = 10_000


@dataclass(frozen=True)
class Instance:
    name: str
    file: Path
    graph: Any  # Of NetworkX, with "cost" as in the file and "weight" for the peers.
    terminals: list[int]
    vertex_weights: list[float]
    prizes: dict[int, float]


@dataclass(frozen=True)
class Outcome:
    solver: str
    seconds: float
    cost: float


def read_stp(name: str, file: Path) -> Instance:
    rows = [line.split() for line in file.read_text().splitlines() if line]
    count = next(int(row[1]) for row in rows if row[0] == "Nodes")
    weights = [float(row[1]) for row in rows if row[0] == "NW"] or [0.0] * count
    graph = networkx.empty_graph(count)
    for row in rows:
        if row[0] == "E":
            u, v, cost = int(row[1]) - 1, int(row[2]) - 1, float(row[3])
            graph.add_edge(u, v, cost=cost, weight=cost + (weights[u] + weights[v]) / 2)
    terminals = [int(row[1]) - 1 for row in rows if row[0] == "T"]
    prizes = {int(row[1]) - 1: float(row[2]) for row in rows if row[0] == "TP"}
    return Instance(name, file, graph, terminals, weights, prizes)


def fastest(solve: Callable[[], Any]) -> tuple[float, Any]:
    """Runs three times, or once if that takes long."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 3:
        start = time.perf_counter()
        answer = solve()
        times.append(time.perf_counter() - start)
    return min(times), answer


def price_tree(instance: Instance, edges: Iterable[Edge], vertices: Iterable[int] = ()) -> float:
    tree = networkx.Graph(list(edges))
    tree.add_nodes_from(vertices)
    if not networkx.is_connected(tree) or not all(v in tree for v in instance.terminals):
        raise RuntimeError(f"a peer's answer on {instance.name} is no tree on the terminals")
    edge_cost: float = sum(instance.graph.edges[edge]["cost"] for edge in tree.edges)
    left_out = sum(prize for v, prize in instance.prizes.items() if v not in tree)
    return edge_cost + sum(instance.vertex_weights[int(v)] for v in tree) + left_out


def networkx_tree(instance: Instance) -> Outcome:
    solve = networkx.approximation.steiner_tree
    seconds, tree = fastest(lambda: solve(instance.graph, instance.terminals, method="mehlhorn"))
    return Outcome("NetworkX", seconds, price_tree(instance, tree.edges))


def rustworkx_tree(instance: Instance) -> Outcome:
    graph = rustworkx.PyGraph()
    graph.add_nodes_from(range(len(instance.graph)))
    graph.add_edges_from(list(instance.graph.edges(data="weight")))
    seconds, tree = fastest(lambda: rustworkx.steiner_tree(graph, instance.terminals, float))
    edges = ((tree[u], tree[v]) for u, v in tree.edge_list())
    return Outcome("rustworkx", seconds, price_tree(instance, edges))


def pcst_tree(instance: Instance) -> Outcome:
    ends = numpy.array(list(instance.graph.edges), dtype=numpy.int64)
    weights = numpy.array([weight for _, _, weight in instance.graph.edges(data="weight")])
    prizes = numpy.zeros(len(instance.graph))
    prizes[instance.terminals] = weights.sum()  # No terminal is then worth leaving out.
    prizes[list(instance.prizes)] = list(instance.prizes.values())
    seconds, (vertices, edges) = fastest(
        lambda: pcst_fast.pcst_fast(ends, prizes, weights, -1, 1, "strong", 0)
    )
    # Under NumPy 2 it fills each array with one number.
    if len(set(vertices)) != len(vertices) or len(set(edges)) != len(vertices) - 1:
        raise RuntimeError(f"pcst_fast's arrays on {instance.name} are no tree; it needs NumPy 1")
    cost = price_tree(instance, ends[edges].tolist(), vertices.tolist())
    return Outcome("pcst_fast", seconds, cost)


def networkx_backbone(instance: Instance) -> Outcome:
    seconds, chosen = fastest(lambda: networkx.connected_dominating_set(instance.graph))
    if not networkx.is_connected_dominating_set(instance.graph, chosen):
        raise RuntimeError(f"a peer's answer on {instance.name} is no connected dominating set")
    return Outcome("NetworkX", seconds, len(chosen))


def peers(problem: str, instance: Instance) -> Iterator[Outcome]:
    if problem == "cds":
        yield networkx_backbone(instance)
    elif problem == "pcst":
        yield pcst_tree(instance)
    else:
        yield networkx_tree(instance)
        yield pcst_tree(instance)
        yield rustworkx_tree(instance)


def ours(program: Path, problem: str, instance: Instance, preset: str) -> Outcome:
    """On one thread, as the peers are. The program verifies its own answers."""
    command = [str(program), problem, str(instance.file), "--preset", preset, "--threads", "1"]
    answers = [json.loads(subprocess.check_output([*command, "--json"])) for _ in range(3)]
    seconds = min(answer["seconds"]["solve"] for answer in answers)
    return Outcome(f"Orbweave, {preset}", seconds, answers[0]["cost"])


def instances(program: Path, sizes: list[int], folder: Path) -> Iterator[Instance]:
    file = folder / "instance.stp"
    for size in sizes:
        side = str(round(size**0.5))
        shapes = {
            "grid": ["--rows", side, "--columns", side],
            "power-law": ["--vertices", str(size)],
        }
        for shape, weights in itertools.product(shapes, ("none", "1..100")):
            name = f"{shape}, {size}, vertex weights {weights}"
            command = [str(program), "generate", shape, *shapes[shape], "--output", str(file)]
            command += ["--terminals", str(max(5, size // 100)), "--node-weight-range", weights]
            subprocess.check_call(command)
            yield read_stp(name, file)
            if size >= LEAST_VERTICES_WITH_PRIZES:
                subprocess.check_call([*command, "--prize-range", PRIZE_RANGES[shape]])
                yield read_stp(f"{name}, prizes {PRIZE_RANGES[shape]}", file)


def problems_on(instance: Instance) -> list[str]:
    if instance.prizes:
        return ["pcst"]
    return ["steiner"] if any(instance.vertex_weights) else ["steiner", "cds"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="the orbweave program")
    parser.add_argument("--vertices", type=int, nargs="+", default=[100, 2500, 10_000, 100_000])
    parser.add_argument("--problem", choices=["steiner", "cds", "pcst"], help="only this one")
    arguments = parser.parse_args()

    print(", ".join(f"{name} {version(name)}" for name in ("networkx", "rustworkx", "pcst_fast")))
    with tempfile.TemporaryDirectory() as folder:
        for instance in instances(arguments.program, arguments.vertices, Path(folder)):
            for problem in problems_on(instance):
                if arguments.problem not in (None, problem):
                    continue
                own = [ours(arguments.program, problem, instance, p) for p in ("plain", "default")]
                print(f"\n{problem}: {instance.name}")
                for outcome in [*own, *peers(problem, instance)]:
                    above = 100 * (outcome.cost / own[-1].cost - 1)
                    print(
                        f"  {outcome.solver:<20}{1000 * outcome.seconds:>12.2f} ms"
                        f"{outcome.cost:>12.0f}{above:>+8.2f}%",
                        flush=True,
                    )


if __name__ == "__main__":
    main()
