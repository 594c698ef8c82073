#include "io/graph/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/bytes/limits.hpp"
#include "io/graph/assemble.hpp"
#include "io/graph/detect.hpp"
#include "io/graph/dimacs.hpp"
#include "io/graph/gml.hpp"
#include "io/graph/graphml.hpp"
#include "io/graph/matrix_market.hpp"
#include "io/graph/metis.hpp"
#include "io/graph/or_library.hpp"
#include "io/graph/owg.hpp"
#include "io/graph/stp.hpp"
#include "io/graph/tsplib.hpp"
#include "io/graph/weight_transform.hpp"
#include "io/tables/edge_list.hpp"
#include "io/tables/matrix.hpp"
#include "io/tables/points.hpp"
#include "io/tables/sif.hpp"
#include "runtime/threads.hpp"

namespace orbweave {
namespace {

struct GraphReader {
  Format format;
  std::string_view description;
  io::GraphListing (*read)(const kernels::Team&, const io::InputText&, const ReadOptions&);
  std::size_t longest_line = io::kLongestLine;
  bool takes_columns = false;
  bool takes_instance = false;  ///< Then the reader counts the instances, and checks the choice.
};

constexpr auto kGraphReaders = std::to_array<GraphReader>({
    {Format::kStp, "STP", io::stp::read},
    {Format::kMetis, "METIS", io::metis::read, io::kLongestList},
    {Format::kDimacs, "DIMACS", io::dimacs::read},
    {Format::kMatrixMarket, "Matrix Market", io::matrix_market::read},
    {Format::kEdgeList, "an edge list", io::edge_list::read, io::kLongestLine,
     /*takes_columns=*/true},
    {Format::kPoints, "points", io::points::read_table, io::kLongestLine, /*takes_columns=*/true},
    {Format::kSif, "SIF", io::sif::read},
    {Format::kMatrix, "a matrix", io::matrix::read},
    {Format::kTsplib, "TSPLIB", io::tsplib::read},
    {Format::kOrLibrary, "OR-Library", io::or_library::read, io::kLongestLine,
     /*takes_columns=*/false, /*takes_instance=*/true},
    {Format::kGraphml, "GraphML", io::graphml::read, SIZE_MAX, /*takes_columns=*/true,
     /*takes_instance=*/true},
    {Format::kGml, "GML", io::gml::read, SIZE_MAX, /*takes_columns=*/true, /*takes_instance=*/true},
});

/// An option that has no effect would leave the user believing that it had one.
[[noreturn]] void reject_option(std::string_view file, std::string_view option,
                                std::string_view format) {
  throw InputError(fmt::format("{}: {} does not apply to {}", file, option, format));
}

Instance read_owg(io::InputBytes bytes, const ReadOptions& options) {
  if (!options.columns.empty()) reject_option(bytes.name, "--columns", "OWG");
  if (io::transforms_weights(options)) {
    reject_option(bytes.name, "--weight-transform", "OWG; give it when converting to OWG");
  }
  io::check_instance_choice(bytes.name, 1, options);
  return io::owg::read(std::move(bytes), options);
}

io::GraphListing list_graph(const kernels::Team& team, const io::InputText& input,
                            const std::filesystem::path& file, const ReadOptions& options) {
  const io::Detection detection =
      options.format == Format::kAuto
          ? io::detect_format(team, input, file, !options.columns.empty())
          : io::Detection{options.format};
  const auto* const reader =
      std::ranges::find(kGraphReaders, detection.format, &GraphReader::format);
  if (reader == kGraphReaders.end()) throw InputError("there is no such format");
  try {
    if (reader->format == Format::kPoints && !options.accept_points) {
      input.fail(io::kTakesOnlyGraphs);
    }
    if (!reader->takes_columns && !options.columns.empty()) {
      reject_option(input.name(), "--columns", reader->description);
    }
    if (!reader->takes_instance) io::check_instance_choice(input.name(), 1, options);
    input.check_lines(reader->longest_line);
    return reader->read(team, input, options);
  } catch (const InputError& error) {
    if (detection.is_certain) throw;
    throw InputError(fmt::format("{} (read as {}; --format chooses another)", error.what(),
                                 reader->description));
  }
}

Instance read_content(io::InputBytes bytes, const ReadOptions& options) {
  const std::filesystem::path file = bytes.content_name;
  if (options.format == Format::kOwg || io::owg::is_shown_by(bytes.bytes.view())) {
    return read_owg(std::move(bytes), options);
  }
  const io::InputText input(std::move(bytes));
  io::GraphListing listing;
  runtime::with_team(options.threads, /*pin=*/false, [&](const kernels::Team& team) {
    listing = list_graph(team, input, file, options);
  });
  return io::assemble(input, std::move(listing), options);
}

}  // namespace

Instance io::read_instance(const std::filesystem::path& file, const ReadOptions& options,
                           WatchKeeper keeper) {
  InputBytes bytes(file, options.memory_limit, options.copy_file ? nullptr : keeper);
  const std::vector<std::string> notes = bytes.notes;
  const auto check_unchanged = [watch = bytes.watch] {
    if (watch && watch->has_changed())
      throw InputError(fmt::format("{}: {}", watch->name(), FileWatch::kHasChanged));
  };
  Instance instance;
  try {
    instance = read_content(std::move(bytes), options);
  } catch (const Error&) {
    check_unchanged();  // That would be the real cause.
    throw;
  }
  check_unchanged();
  instance.notes.insert(instance.notes.begin(), notes.begin(), notes.end());
  return instance;
}

Instance read(const std::filesystem::path& file, const ReadOptions& options) {
  return io::read_instance(file, options, [](std::unique_ptr<io::FileWatch> watch) {
    return std::shared_ptr<io::FileWatch>(std::move(watch));
  });
}

}  // namespace orbweave
