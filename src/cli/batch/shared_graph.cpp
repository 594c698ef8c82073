#include "cli/batch/shared_graph.hpp"

#include "cli/mapped_files.hpp"
#include "io/batch/stamp.hpp"
#include "io/graph/assemble.hpp"

namespace orbweave::cli {

const SharedGraph::Stamps& SharedGraph::stamps(const std::filesystem::path& file) {
  const std::scoped_lock lock(mutex_);
  if (!stamps_) stamps_ = {io::stamp_of(file), io::stamp_of_start(file)};
  return *stamps_;
}

const SharedGraph::Reading& SharedGraph::reading(const std::filesystem::path& file,
                                                 ReadOptions options) {
  const std::scoped_lock lock(mutex_);
  Reading& kept =
      readings_[{graph_choice(options), options.ignore_edge_values, options.ignore_vertex_weights}];
  if (kept.instance || kept.fault) return kept;
  options.accept_pairs = options.accept_points = true;
  options.accept_prizes = options.accept_signed_weights = options.accept_groups = true;
  try {
    kept.instance = read_guarded(file, options);
    kept.coordinates.swap(kept.instance->coordinates);
  } catch (const InputError&) {  // Unlike a lack of memory, it would happen to the next job too.
    kept.fault = std::current_exception();
  }
  return kept;
}

Instance SharedGraph::read(const std::filesystem::path& file, const ReadOptions& options,
                           bool are_shown) {
  ReadOptions whole = options;
  whole.ignore_edge_values = whole.ignore_vertex_weights = false;
  const Reading* kept = &reading(file, whole);
  if (kept->fault) kept = &reading(file, options);
  if (kept->fault) std::rethrow_exception(kept->fault);

  Instance instance = *kept->instance;
  // The reader knows how to say what is wrong, or else how to take TP lines the other way.
  if (!io::reason_to_refuse(instance, options).empty()) return read_guarded(file, options);
  if (are_shown || instance.distance) instance.coordinates = kept->coordinates;
  if (options.ignore_edge_values) instance.graph = instance.graph.without_edge_weights();
  return instance;
}

}  // namespace orbweave::cli
