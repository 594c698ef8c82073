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
  shallow::AllPairs::Row row;
  Vertex vertex_count;
  Hops most_hops;

  void check(Vertex target, Hops hops) const {
    solve::check_vertices(vertex_count, {&target, 1}, "target");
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
  shallow::AllPairs pairs;
  Hops most_hops;
};

HopTable::HopTable(const Graph& graph, Hops most_hops, const Options& options) {
  (void)solve::run(options, [&](const kernels::Team& team, runtime::Monitor& monitor) {
    shallow::AllPairs pairs(std::make_shared<kernels::HopCosts>(
        team, graph, graph.csr().vertex_weights, kernels::Paid::kOnEntry, most_hops));
    const solve::SizeLimit size_limit{"a row of the hop table", options.memory_limit, ""};
    size_limit.refuse_past_memory(pairs.costs().table_bytes(1));
    if (size_limit.fits_in_memory(pairs.costs().table_bytes(graph.vertex_count()))) {
      pairs.store(team, monitor);
    }
    content_ = std::make_shared<Content>(Content{std::move(pairs), most_hops});
    return Result();
  });
}

bool HopTable::is_stored() const noexcept {
  return content_->pairs.is_stored();
}

HopRow HopTable::row(Vertex source) const {
  const Vertex vertex_count = content_->pairs.costs().graph.vertex_count();
  solve::check_vertices(vertex_count, {&source, 1}, "source");
  return HopRow(std::make_shared<HopRow::Content>(
      HopRow::Content{content_->pairs.row(source), vertex_count, content_->most_hops}));
}

}  // namespace orbweave
