#include "io/graph/owg.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <memory>
#include <utility>

#include "io/bytes/checksum.hpp"
#include "io/bytes/limits.hpp"
#include "io/graph/assemble.hpp"
#include "runtime/threads.hpp"

namespace orbweave::io::owg {
namespace {

constexpr std::uint32_t kNewestVersion = 2;
constexpr std::size_t kAlignment = 8;

enum Section : std::uint8_t {
  kOffsets,
  kHeads,
  kEdgeWeights,
  kVertexWeights,
  kTerminals,
  kPairs,
  kCoordinates,
  kLabelNumbers,
  kLabelEnds,
  kLabelText,
  // Version 1 ends here, and so does its header.
  kPrizes,
  kRoot,
  kSignedWeights,
  kGroupEnds,
  kGroupMembers,
  kGroupLabelNumbers,
  kGroupLabelEnds,
  kGroupLabelText,
  kSectionCount,
};

constexpr std::size_t section_count(std::uint32_t version) {
  return version == 1 ? kPrizes : kSectionCount;
}

struct Header {
  std::array<char, kMagic.size()> magic;
  std::uint32_t version;
  std::uint32_t checksum;  ///< The CRC-32 of all that follows it.
  std::uint64_t distance;  ///< 0 for a graph, and 1 or 2 for exact or rounded distances.
  Weight fixed_cost;
  std::array<std::uint64_t, kSectionCount> sizes;  ///< In bytes, without the padding.
};
constexpr std::size_t kCheckedFrom = offsetof(Header, distance);

constexpr std::size_t header_size(std::uint32_t version) {
  return offsetof(Header, sizes) + section_count(version) * sizeof(std::uint64_t);
}
static_assert(header_size(1) == 112 && header_size(2) == 176 &&
              std::endian::native == std::endian::little);

std::size_t padding_after(std::size_t size) {
  return -size % kAlignment;
}

template <typename Range>
std::string_view bytes_in(const Range& items) {
  return {reinterpret_cast<const char*>(std::data(items)),
          std::size(items) * sizeof(*std::data(items))};
}

[[noreturn]] void reject_damage(std::string_view sign) {
  throw InputError(fmt::format("the OWG file is truncated or damaged: {}", sign));
}

class Sections {
 public:
  Sections(std::string_view bytes, int threads) {
    if (!is_shown_by(bytes)) throw InputError("this is not an OWG file");
    if (!bytes.starts_with(kMagic) || bytes.size() < kCheckedFrom) reject_damage("no header");
    std::memcpy(&header_, bytes.data(), std::min(sizeof header_, bytes.size()));
    const std::uint32_t version = header_.version;
    if (version == 0 || version > kNewestVersion) {
      throw InputError(fmt::format(
          "the OWG file has version {}, and this release reads only versions 1 to {}; {}", version,
          kNewestVersion, version > 0 ? "it needs a newer release" : "it is damaged"));
    }
    if (bytes.size() < header_size(version)) reject_damage("it ends inside its header");

    std::string_view rest = bytes.substr(header_size(version));
    for (std::size_t section = 0; section < section_count(version); ++section) {
      const std::uint64_t size = header_.sizes[section];
      if (size > rest.size() || size + padding_after(size) > rest.size()) {
        reject_damage("it is shorter than its header says");
      }
      sections_[section] = rest.substr(0, size);
      rest.remove_prefix(size + padding_after(size));
    }
    if (!rest.empty()) reject_damage("it is longer than its header says");
    runtime::with_team(threads, /*pin=*/false, [&](const kernels::Team& team) {
      if (checksum_of(team, bytes.substr(kCheckedFrom)) != header_.checksum) {
        reject_damage("its checksum does not match");
      }
    });
  }

  [[nodiscard]] const Header& header() const noexcept { return header_; }

  template <typename T>
  [[nodiscard]] std::span<const T> view(Section section) const {
    const std::string_view bytes = sections_[section];
    if (bytes.size() % sizeof(T) != 0) reject_damage("an array ends inside an item");
    return {reinterpret_cast<const T*>(bytes.data()), bytes.size() / sizeof(T)};
  }

  template <typename T>
  [[nodiscard]] std::vector<T> copy(Section section) const {
    const std::span<const T> items = view<T>(section);
    return {items.begin(), items.end()};
  }

 private:
  Header header_{};
  std::array<std::string_view, kSectionCount> sections_;
};

/// The three sections of a set of labels.
struct LabelSections {
  Section numbers;
  Section ends;
  Section text;
};

Labels read_labels(const Sections& sections, LabelSections stored, Vertex count) {
  if (const auto numbers = sections.view<std::uint64_t>(stored.numbers); !numbers.empty()) {
    return Labels::from_integers({numbers.begin(), numbers.end()});
  }
  const std::string_view text = bytes_in(sections.view<char>(stored.text));
  std::vector<std::string> names;
  std::uint64_t begin = 0;
  for (const std::uint64_t end : sections.view<std::uint64_t>(stored.ends)) {
    if (end < begin || end > text.size()) reject_damage("a label lies outside the labels' text");
    names.emplace_back(text.substr(begin, end - begin));
    begin = end;
  }
  return names.empty() ? Labels::from_one(count) : Labels::from_text(names);
}

VertexGroups groups_in(const Sections& sections) {
  const std::span<const Vertex> members = sections.view<Vertex>(kGroupMembers);
  VertexGroups groups;
  std::uint64_t begin = 0;
  for (const std::uint64_t end : sections.view<std::uint64_t>(kGroupEnds)) {
    if (end < begin || end > members.size()) reject_damage("a group lies outside the members");
    const std::span<const Vertex> group = members.subspan(begin, end - begin);
    groups.members.emplace_back(group.begin(), group.end());
    begin = end;
  }
  groups.labels = read_labels(sections, {kGroupLabelNumbers, kGroupLabelEnds, kGroupLabelText},
                              static_cast<Vertex>(groups.members.size()));
  return groups;
}

Instance instance_in(const Sections& sections, std::shared_ptr<const void> owner, int threads) {
  Instance instance{
      .graph = Graph::borrow(
          {sections.view<ArcIndex>(kOffsets), sections.view<Vertex>(kHeads),
           sections.view<Weight>(kEdgeWeights), sections.view<Weight>(kVertexWeights)},
          threads, std::move(owner)),
      .terminals = sections.copy<Vertex>(kTerminals),
      .coordinates = sections.copy<Point>(kCoordinates),
      .fixed_cost = sections.header().fixed_cost + 0.0,
      .prizes = sections.copy<Weight>(kPrizes),
      .signed_weights = sections.copy<Weight>(kSignedWeights),
      .groups = groups_in(sections)};
  instance.labels =
      read_labels(sections, {kLabelNumbers, kLabelEnds, kLabelText}, instance.graph.vertex_count());
  const std::span<const Vertex> roots = sections.view<Vertex>(kRoot);
  if (roots.size() > 1) reject_damage("it has several roots");
  if (!roots.empty()) instance.root = roots.front();
  for (const auto [u, v] : sections.view<std::array<Vertex, 2>>(kPairs)) {
    instance.pairs.emplace_back(u, v);
  }
  const std::uint64_t distance = sections.header().distance;
  if (distance > 2) reject_damage("its kind of distance is unknown");
  if (distance > 0) instance.distance = distance == 1 ? Distance::kExact : Distance::kRounded;
  check_instance(instance);
  complete(instance);
  return instance;
}

/// The labels, in the shortest of their three forms.
struct StoredLabels {
  explicit StoredLabels(const Labels& labels) {
    bool are_from_one = true;
    for (Vertex v = 0; v < labels.size() && labels.all_integers(); ++v) {
      const std::optional<std::uint64_t> number = parse_integer(labels.name(v));
      if (!number || (v > 0 && *number <= numbers.back())) break;
      numbers.push_back(*number);
      are_from_one &= *number == v + 1;
    }
    const bool are_numbers = numbers.size() == labels.size();
    if (!are_numbers || are_from_one) numbers.clear();
    for (Vertex v = 0; v < labels.size() && !are_numbers; ++v) {
      ends.push_back(text.append(labels.name(v)).size());
    }
  }

  std::vector<std::uint64_t> numbers;
  std::vector<std::uint64_t> ends;
  std::string text;
};

}  // namespace

Instance read(InputBytes input, const ReadOptions& options) {
  const auto owner = std::make_shared<const MappedBytes>(std::move(input.bytes));
  Instance instance;
  naming_errors(input.name, [&] {
    check_memory("its graph takes", owner->view().size(), input.memory_limit);
    const Sections sections(owner->view(), options.threads);
    if (owner->watch()) owner->watch()->expect_checksum(kCheckedFrom, sections.header().checksum);
    instance = instance_in(sections, owner, options.threads);
    if (const std::string reason = reason_to_refuse(instance, options); !reason.empty())
      throw InputError(reason);
  });
  if (options.ignore_edge_values) instance.graph = instance.graph.without_edge_weights();
  return instance;
}

void write(Output& out, const Instance& instance) {
  const Csr& csr = instance.graph.csr();
  const StoredLabels labels(instance.labels);
  const StoredLabels group_labels(instance.groups.labels);
  std::vector<Vertex> members;
  std::vector<std::uint64_t> group_ends;
  group_ends.reserve(instance.groups.members.size());
  for (const std::vector<Vertex>& group : instance.groups.members) {
    members.insert(members.end(), group.begin(), group.end());
    group_ends.push_back(members.size());
  }
  const std::array<std::string_view, kSectionCount> sections = {
      bytes_in(csr.offsets),
      bytes_in(csr.heads),
      bytes_in(csr.edge_weights),
      instance.graph.has_vertex_weights() ? bytes_in(csr.vertex_weights) : "",
      bytes_in(instance.terminals),
      bytes_in(instance.pairs),
      bytes_in(instance.coordinates),
      bytes_in(labels.numbers),
      bytes_in(labels.ends),
      labels.text,
      bytes_in(instance.prizes),
      instance.root ? bytes_in(std::span(&*instance.root, 1)) : "",
      bytes_in(instance.signed_weights),
      bytes_in(group_ends),
      bytes_in(members),
      bytes_in(group_labels.numbers),
      bytes_in(group_labels.ends),
      group_labels.text};

  // The oldest version that holds it all, so that older releases read as much as they can.
  const bool fits_first =
      std::ranges::all_of(std::span(sections).subspan(section_count(1)), &std::string_view::empty);
  Header header{.version = fits_first ? 1 : kNewestVersion, .fixed_cost = instance.fixed_cost};
  std::ranges::copy(kMagic, header.magic.begin());
  if (instance.distance) header.distance = instance.distance == Distance::kExact ? 1 : 2;
  std::ranges::transform(sections, header.sizes.begin(), &std::string_view::size);

  static constexpr std::array<char, kAlignment> kZeros{};
  const std::string_view start =
      bytes_in(std::span(&header, 1)).substr(0, header_size(header.version));
  std::vector<std::string_view> checked;
  checked.reserve(1 + 2 * sections.size());
  checked.push_back(start.substr(kCheckedFrom));
  for (const std::string_view section : sections) {
    checked.push_back(section);
    checked.emplace_back(kZeros.data(), padding_after(section.size()));
  }
  for (const std::string_view bytes : checked) {
    header.checksum = extend_checksum(header.checksum, bytes);
  }
  out.write(start.substr(0, kCheckedFrom));
  for (const std::string_view bytes : checked) out.write(bytes);
}

}  // namespace orbweave::io::owg
