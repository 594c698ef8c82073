#include "shallow/reduce/narrowing.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "bound/dual_ascent.hpp"
#include "graph/near_edges.hpp"
#include "kernels/distinct.hpp"
#include "shallow/breadth_first.hpp"
#include "shallow/centres.hpp"
#include "shallow/exact/elimination.hpp"
#include "shallow/search/level_form.hpp"
#include "shallow/tree.hpp"
#include "solve/size_limit.hpp"

namespace orbweave::shallow {
namespace {

using runtime::WorkBudget;

double arc_count_of(const Problem& problem) {
  const double count = problem.vertex_count();
  return problem.graph() != nullptr ? 2 * static_cast<double>(problem.graph()->edge_count())
                                    : count * count;
}

// Narrows the domain to the trees that are cheaper than `ceiling`, while ascents delete enough and
// the budget lasts. Returns the size of its last layered graph.
std::size_t narrow(Domain& domain, Weight ceiling, runtime::Tolerance tolerance,
                   WorkBudget& budget) {
  const Widths unfolded(domain.graph().height + 1, kNoVertex);
  for (std::size_t last_size = SIZE_MAX;;) {
    const LayeredGraph graph(domain, unfolded, ceiling, budget);
    if (budget.stopped_now()) return last_size;
    if (!graph.is_feasible()) domain.set_roots({});
    const double share_left = static_cast<double>(graph.size()) / static_cast<double>(last_size);
    if (domain.roots().empty() || budget.exhausted() ||
        share_left > 1 - budget.tuning().narrowing.least_share_deleted)
      return graph.size();
    last_size = graph.size();

    bound::DualAscent ascent(budget.team(), graph.arcs(), LayeredGraph::kSource, graph.terminals(),
                             graph.ceiling(),
                             [&](Vertex /*head*/, ArcIndex arc) { return graph.costs()[arc]; });
    ascent.ascend(budget.left(), budget, bound::Aim::kPaths);
    const bound::DualBound dual = std::move(ascent).conclude();
    const Elimination elimination(graph, dual, tolerance.cutoff(ceiling), budget);
    std::vector<Domain::BoundedRoot> roots;
    for (Vertex number = 0; const Domain::BoundedRoot& root : domain.roots()) {
      if (elimination.bound_of_root(number++) < kInfinity) roots.push_back(root);
    }
    domain.set_roots(std::move(roots));
    if (domain.roots().empty()) return 0;
    elimination.apply(domain);
  }
}

// Each from a child to its parent. They may repeat.
std::vector<Edge> edges_of(const Domain& domain, Weight ceiling, WorkBudget& budget) {
  std::vector<Edge> edges;
  if (domain.roots().empty()) return edges;
  const Csr& rows = domain.graph().rows;
  const LayeredGraph graph(domain, Widths(domain.graph().height + 1, kNoVertex), ceiling, budget);
  for (Vertex head = 0; head < graph.place_count(); ++head) {
    if (graph[head].kind != LayeredGraph::Kind::kCopy || graph[head].level == 0) continue;
    for (const ArcIndex arc : graph.entering(head)) {
      const ArcIndex origin = graph.origin(arc);
      edges.push_back({graph[head].vertex, rows.heads[origin], rows.edge_weights[origin]});
    }
  }
  return edges;
}

}  // namespace

struct NarrowedProblem::Survivors {
  Survivors(const Problem& problem, const Tree& known, Weight bound, runtime::Tolerance tolerance) {
    runtime::Context& context = problem.context;
    const runtime::PhaseScope phase(context, runtime::Phase::kReduce);
    context.monitor.report({"discarding roots and vertices", 0});
    std::vector<Edge> edges = edges_in(problem, known);
    roots = {root_of(level_tree_of(problem, known))};
    if (!tolerance.meets(bound, cost_of(known)))
      add_cheaper_trees(problem, cost_of(known), tolerance, edges);
    for (Root& root : roots) {
      std::ranges::sort(root.vertices);
      const auto [u, v] = root.vertices;
      if (v != kNoVertex) edges.push_back({u, v, problem.weight(u, v)});
    }
    rows = graph::build_rows(context.team, problem.vertex_count(), edges);
    graph = GraphView(rows.view(problem.prices), tolerance.is_integral());
  }

  void add_cheaper_trees(const Problem& problem, Weight ceiling, runtime::Tolerance tolerance,
                         std::vector<Edge>& edges) {
    const runtime::Context& context = problem.context;
    const graph::OwnedCsr sorted =
        problem.graph() != nullptr
            ? search::rows_by_weight(problem.graph()->csr(), context)
            : search::rows_by_weight(graph::all_edges(*problem.plane(), context).view(), context);
    problem.checkpoint();
    const kernels::Flags required = terminal_flags(problem);
    const search::LevelGraph levels{sorted.view(problem.prices), required, problem.height};
    std::vector<Domain::BoundedRoot> all;
    for (const Root& root : all_roots(problem))
      all.push_back({root, cost_of(paid_seed_of(problem, root))});
    const std::size_t first_count = all.size();
    Domain domain(levels, std::move(all));

    WorkBudget budget =
        WorkBudget::for_team(context.under(context.monitor.for_search()),
                             kernels::Random(context.seed), context.tuning.narrowing.steps);
    const std::size_t size = narrow(domain, ceiling, tolerance, budget);
    std::vector<Domain> parts = split_by_root(std::move(domain), size, budget);
    if (parts.size() > 1) {
      budget.share_out(parts.size(), [&](std::size_t index, std::size_t /*lane*/, WorkBudget& own) {
        narrow(parts[index], ceiling, tolerance, own);
      });
    }

    WorkBudget to_the_end = WorkBudget::for_team(context, kernels::Random(context.seed));
    std::vector<std::vector<Edge>> lists(parts.size());
    to_the_end.share_out(parts.size(),
                         [&](std::size_t index, std::size_t /*lane*/, WorkBudget& own) {
                           lists[index] = edges_of(parts[index], ceiling, own);
                         });
    problem.checkpoint();
    for (std::size_t index = 0; index < parts.size(); ++index) {
      edges.insert(edges.end(), lists[index].begin(), lists[index].end());
      for (const Domain::BoundedRoot& root : parts[index].roots()) roots.push_back(root.root);
    }
    context.recorder.count(runtime::Counter::kRootsRemoved,
                           first_count - std::min(first_count, roots.size()));
  }

  // It stays whole if the budget or the memory would not allow an ascent for each root.
  static std::vector<Domain> split_by_root(Domain domain, std::size_t layered_size,
                                           WorkBudget& budget) {
    constexpr double kStepsPerItem = 8;
    const auto count = static_cast<double>(domain.roots().size());
    const auto size = static_cast<double>(layered_size);
    const double steps = kStepsPerItem * size + static_cast<double>(domain.bytes());
    const double bytes = static_cast<double>(domain.bytes()) + kBytesPerLayeredItem * size;
    if (budget.stopped_now() || count * steps > static_cast<double>(budget.left()) ||
        count * bytes > solve::byte_limit(budget.context()) / 4)
      return {std::move(domain)};
    std::vector<Domain> parts;
    const std::vector<Domain::BoundedRoot> roots = domain.roots();
    for (const Domain::BoundedRoot& root : roots) {
      domain.set_roots({root});
      parts.push_back(domain);
    }
    return parts;
  }

  // Those that a path joins to the terminals, in ascending order.
  [[nodiscard]] std::vector<Vertex> connected_vertices(const Problem& problem) const {
    const kernels::Team& team = problem.context.team;
    const kernels::PageVector<Hops> hops = hops_from(graph, problem.terminals.front(), team);
    return kernels::indices_where<Vertex>(team, hops.size(),
                                          [&](Vertex v) { return hops[v] != kUnreached; });
  }

  std::vector<Root> roots;
  graph::OwnedCsr rows;
  GraphView graph{Csr()};  // With all the vertices.
};

bool NarrowedProblem::is_affordable(const Problem& whole) {
  const double size = (whole.height + 1.0) * (3.0 * whole.vertex_count() + arc_count_of(whole));
  const double most_size = whole.context.tuning.narrowing.most_layered_size;
  // To list a graph's roots takes a search for each 64 terminals.
  const double searches =
      whole.graph() != nullptr ? static_cast<double>(whole.terminals.size()) / 64 : 0;
  return size <= most_size && searches * arc_count_of(whole) <= most_size &&
         kBytesPerLayeredItem * size <= solve::byte_limit(whole.context) / 2;
}

NarrowedProblem::NarrowedProblem(const Problem& whole, const Tree& known, Weight bound,
                                 runtime::Tolerance tolerance)
    : NarrowedProblem(whole, Survivors(whole, known, bound, tolerance)) {}

// A root that has lost the arcs to some terminal has no tree.
NarrowedProblem::NarrowedProblem(const Problem& whole, const Survivors& survivors)
    : whole_(whole),
      graph_(survivors.graph, survivors.connected_vertices(whole)),
      terminals_(graph_.numbers_of(whole.terminals)) {
  std::vector<Root> wanted;
  for (Root root : survivors.roots) {
    for (std::size_t end = 0; end < root.ends().size(); ++end)
      root.vertices[end] = graph_.number_of(root.vertices[end]);
    wanted.push_back(root);
  }
  std::ranges::sort(wanted);
  std::vector<Root> feasible = all_roots(problem(whole.context));
  std::erase_if(feasible,
                [&](const Root& root) { return !std::ranges::binary_search(wanted, root); });
  roots_ = std::move(feasible);
  whole.context.recorder.count(runtime::Counter::kVerticesRemoved,
                               whole.vertex_count() - graph_.originals().size());
}

Problem NarrowedProblem::problem(runtime::Context& context) const {
  const GraphView graph = graph_.view();
  const std::optional<Vertex> root = whole_.fixed_root;
  return {{GraphRows{graph}},
          graph.csr().vertex_weights,
          terminals_,
          std::min(whole_.height, graph.vertex_count() - 1),
          whole_.is_odd,
          root ? std::optional(graph_.number_of(*root)) : std::nullopt,
          context,
          whole_.share,
          roots_};
}

Tree NarrowedProblem::lift(Tree tree) const {
  for (Node& node : tree) {
    node.vertex = graph_.originals()[node.vertex];
    if (node.parent != kNoVertex) node.parent = graph_.originals()[node.parent];
  }
  return tree;
}

}  // namespace orbweave::shallow
