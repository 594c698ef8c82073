#include "io/graph/foreign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace orbweave::io {
namespace {

constexpr std::string_view kExportEdges = "export it as GraphML, or its edges as CSV";
constexpr std::string_view kExportLinks = "export its links as CSV: source, target and a cost";

struct ForeignText {
  std::string_view name;
  std::string_view remedy;
  bool shows_on_any_line;  ///< Or else only on the first.
  /// `word` is the first token of `line`.
  bool (*is_shown_by)(std::string_view word, std::string_view line);
};

constexpr bool holds(std::string_view line, std::string_view part) {
  return line.find(part) != std::string_view::npos;
}

constexpr auto kForeignTexts = std::to_array<ForeignText>({
    {"a Pajek file", kExportEdges, true,
     [](std::string_view word, std::string_view /*line*/) { return is_word(word, "*vertices"); }},
    {"an SNDlib file", kExportLinks, true,
     [](std::string_view word, std::string_view line) {
       return word == "?SNDlib" || line == "NODES (" || line == "LINKS (";
     }},
    {"a TNTP file", "export its links as CSV: init_node, term_node and a cost such as length", true,
     [](std::string_view /*word*/, std::string_view line) {
       return line.starts_with("<NUMBER OF ") || line.starts_with("<END OF METADATA>");
     }},
    {"a MATPOWER case", "export mpc.branch as CSV: fbus, tbus and a cost such as x", true,
     [](std::string_view word, std::string_view line) {
       const bool is_case = word.starts_with("mpc.") ||
                            (word == "function" && (holds(line, "mpc") || holds(line, "baseMVA")));
       return is_case && holds(line, "=");
     }},
    // The code hides the mark of a banner or a comment, which would pass for an edge.
    {"a terminal's output in colour", "save it without the colour codes", true,
     [](std::string_view word, std::string_view /*line*/) {
       return word.starts_with("\x1b[") && (holds(word, "m%") || holds(word, "m#"));
     }},
    {"JSON", kExportEdges, false,
     [](std::string_view word, std::string_view line) {
       return word == "{" || word == "[" || line.starts_with("{\"") || line.starts_with("[{") ||
              line.starts_with("[[");
     }},
    {"a DOT file", kExportEdges, false,
     [](std::string_view word, std::string_view line) {
       return (word == "graph" || word == "digraph" || word == "strict") && holds(line, "{");
     }},
});

struct ForeignXml {
  std::string_view root;
  std::string_view name;
  std::string_view remedy;
  std::string_view sign = {};  ///< What must stand near the start, if the root says too little.
};

constexpr auto kForeignXml = std::to_array<ForeignXml>({
    {"html", "a web page", "download the data file that it links to"},
    {"network", "an SNDlib file", kExportLinks, "sndlib"},
    {"gexf", "GEXF", kExportEdges},
    {"graph", "XGMML", kExportEdges, "XGMML"},
    {"osm", "OpenStreetMap XML", "make a graph of it with OSMnx, and save that as GraphML"},
});

[[noreturn]] void reject_format(const InputText& input, std::string_view name,
                                std::string_view remedy) {
  input.fail(fmt::format(
      "this looks like {}, which is not supported; {}; if it is something else, give --format",
      name, remedy));
}

}  // namespace

void refuse_foreign_text(std::span<const LineScanner> head) {
  for (const ForeignText& format : kForeignTexts) {
    for (LineScanner line : format.shows_on_any_line ? head : head.first(1)) {
      const std::string_view text = line.rest();
      if (format.is_shown_by(line.token(), text)) {
        reject_format(line.input(), format.name, format.remedy);
      }
    }
  }
}

void reject_foreign_xml(const InputText& input, std::string_view root) {
  constexpr std::size_t kStartBytes = 4096;
  const std::string_view start = input.lines().text.substr(0, kStartBytes);
  const auto* const format = std::ranges::find_if(kForeignXml, [&](const ForeignXml& known) {
    return is_word(root, known.root) && holds(start, known.sign);
  });
  if (format != kForeignXml.end()) reject_format(input, format->name, format->remedy);
  reject_format(input, "XML other than GraphML", kExportEdges);
}

}  // namespace orbweave::io
