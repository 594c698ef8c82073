#include "orbweave/hop_table.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "shallow/all_pairs.hpp"
#include "solve/run.hpp"
#include "solve/size_limit.hpp"
#include "solve/vertices.hpp"

namespace orbweave {

struct HopRow::Content {
  Graph graph;  // The tables only view it.
  shallow::AllPairs::Row row;
  Hops most_hops;

  void check(Vertex target, Hops hops) const {
    solve::check_vertices(graph.vertex_count(), {&target, 1}, "target");
    if (hops > most_hops) {
      throw InputError("the table has paths of up to " + std::to_string(most_hops) + " hops, not " +
                       std::to_string(hops));
    }
  }
};

HopRow::HopRow(std::shared_ptr<const Content> content) : content_(std::move(content)) {}

Weight HopRow::distance(Vertex target, Hops hops) const {
  content_->check(target, hops);
  return content_->row.tables->distance(content_->row.source, hops, target);
}

std::vector<Vertex> HopRow::path(Vertex target, Hops hops) const {
  content_->check(target, hops);
  std::vector<Vertex> path = content_->row.tables->path_back(content_->row.source, hops, target);
  std::ranges::reverse(path);
  return path;
}

struct HopTable::Content {
  Graph graph;
  shallow::AllPairs pairs;
  Hops most_hops;
};

HopTable::HopTable(const Graph& graph, Hops most_hops, const Options& options) {
  Result built = solve::run({options}, [&](const solve::Invocation& call) {
    const runtime::Context& context = call.context;
    shallow::AllPairs pairs(std::make_shared<kernels::HopCosts>(
        context.team, graph, graph.csr().vertex_weights, kernels::Paid::kOnEntry, most_hops));
    const solve::SizeLimit size_limit{"a row of the hop table", context, ""};
    size_limit.refuse_past_memory(pairs.costs().table_bytes(1));
    if (size_limit.fits_in_memory(pairs.costs().table_bytes(graph.vertex_count()))) {
      pairs.store(context.team, context.monitor);
    }
    content_ = std::make_shared<Content>(Content{graph, std::move(pairs), most_hops});
    return Result();
  });
  statistics_ = std::move(built.statistics);
}

bool HopTable::is_stored() const noexcept {
  return content_->pairs.is_stored();
}

HopRow HopTable::row(Vertex source) const {
  solve::check_vertices(content_->graph.vertex_count(), {&source, 1}, "source");
  return HopRow(std::make_shared<HopRow::Content>(
      HopRow::Content{content_->graph, content_->pairs.row(source), content_->most_hops}));
}

}  // namespace orbweave
