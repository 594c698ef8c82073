// The grammar of an STP file: its sections, and the directives in them.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <utility>

#include "io/graph/stp.hpp"
#include "orbweave/error.hpp"

namespace orbweave::io::stp {
namespace {

enum class Section : std::uint8_t {
  kNone,
  kGraph,
  kTerminals,
  kVertexWeights,
  kCoordinates,
  kPresolve,
  kFreeText,
  kUnknown,
};

/// In lower case, and with the words run together.
constexpr auto kSectionNames = std::to_array<std::pair<std::string_view, Section>>({
    {"graph", Section::kGraph},
    {"terminals", Section::kTerminals},
    {"nodeweights", Section::kVertexWeights},
    {"coordinates", Section::kCoordinates},
    {"presolve", Section::kPresolve},
    {"comment", Section::kFreeText},
    {"comments", Section::kFreeText},
    {"treedecomposition", Section::kFreeText},
});

struct Home {
  Section section;
  std::string_view name;
};

/// Where each kind of record belongs, in the order of `Record`.
constexpr std::array<Home, kRecordKinds> kHomes{{
    {Section::kGraph, "Graph"},
    {Section::kTerminals, "Terminals"},
    {Section::kVertexWeights, "NodeWeights"},
    {Section::kCoordinates, "Coordinates"},
    {Section::kTerminals, "Terminals"},
    {Section::kTerminals, "Terminals"},
}};

/// Keywords that change the problem. To skip one would be to answer another question.
constexpr auto kOtherProblems = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"a", "a directed"},
    {"aa", "a directed"},
    {"arcs", "a directed"},
    {"tl", "a leaf-constrained"},
    {"md", "a degree-constrained"},
    {"budget", "a budget-constrained"},
    {"hoplimit", "a hop-constrained"},
    {"obstacles", "an obstacle-avoiding"},
    {"rr", "an obstacle-avoiding"},
});

Section section_named(std::string name) {
  std::erase_if(name, [](char c) { return c == ' ' || c == '\t' || c == '_' || c == '-'; });
  for (const auto& [known, section] : kSectionNames) {
    if (is_word(name, known)) return section;
  }
  return Section::kUnknown;
}

void refuse_other_problems(const LineScanner& line, std::string_view keyword) {
  for (const auto& [known, problem] : kOtherProblems) {
    if (is_word(keyword, known)) {
      line.fail(fmt::format("{} states {} Steiner problem, which is not supported", quote(keyword),
                            problem));
    }
  }
}

void refuse_repeat(const LineScanner& line, std::string_view what,
                   const std::optional<Claim>& claim) {
  if (claim) line.fail(fmt::format("line {} has already given {}", claim->line_number, what));
}

void read_claim(LineScanner& line, std::string_view what, std::optional<Claim>& claim) {
  refuse_repeat(line, what, claim);
  claim = Claim{line.integer(what), line.line_number()};
  expect_end_of_content(line);
}

class Surveyor {
 public:
  Surveyor(const InputText& input, Survey& result, const ReadOptions& options)
      : input_(input), result_(result), options_(options) {}

  void walk(const std::vector<Run>& runs) {
    if (runs.empty()) input_.fail(kEmptyFile);
    for (const Run& run : runs) {
      if (run.kind) {
        take_records(run);
        continue;
      }
      for (LineScanner line(input_, run.lines); next_content_line(line);) take_directive(line);
    }
    if (section_ != Section::kNone) reject_open_section(runs.back());
    if (!opened_.contains(Section::kGraph)) input_.fail("there is no Graph section");
    if (result_.count(Record::kPairOrPrize) > 0 && !terminal_count_) settle_uncounted_lines();
  }

 private:
  void take_records(const Run& run) {
    if (section_ == Section::kFreeText) return;
    LineScanner line(input_, run.lines);
    line.next_line();
    const std::string_view keyword = line.token();
    const Home& home = kHomes[static_cast<std::size_t>(*run.kind)];
    if (opened_.empty()) reject_other_format(line, keyword);
    refuse_unaccepted(line, keyword);
    if (section_ != home.section) {
      line.fail(fmt::format("{} belongs in the {} section", quote(keyword), home.name));
    }
    if (run.kind == Record::kEdge && result_.count(Record::kEdge) == 0) {
      result_.has_edge_weights = count_words(line) > 2;
    }
    if (run.kind == Record::kTerminal && result_.count(Record::kTerminal) == 0) {
      result_.has_signed_weights = options_.accept_signed_weights && count_words(line) > 1;
    }
    if (run.kind == Record::kPairOrPrize) result_.has_prizes = options_.accept_prizes;
    add(run);
  }

  /// The keywords of a problem that can be read, but not by this caller.
  void refuse_unaccepted(const LineScanner& line, std::string_view keyword) const {
    if (is_word(keyword, "tp") && !options_.accept_prizes && !options_.accept_pairs) {
      line.fail(fmt::format("{} {}; only a forest takes such lines, as pairs", quote(keyword),
                            kStatesPrizes));
    }
    if (is_word(keyword, "rootp") && !options_.accept_prizes)
      line.fail(fmt::format("{} {}", quote(keyword), kStatesPrizes));
    if ((is_word(keyword, "tg") || is_word(keyword, "groups")) && !options_.accept_groups)
      line.fail(fmt::format("{} {}", quote(keyword), kStatesGroups));
  }

  void add(Run run) {
    std::size_t& count = result_.counts[static_cast<std::size_t>(*run.kind)];
    run.first_index = std::exchange(count, count + run.count);
    if (result_.count(Record::kPairOrPrize) > 0 && result_.count(Record::kTerminal) > 0 &&
        !options_.accept_prizes) {
      input_.fail(run.lines.first_number,
                  fmt::format("a mix of terminals and TP lines {}", kStatesPrizes));
    }
    result_.runs.push_back(run);
  }

  void take_directive(LineScanner& line) {
    const std::string_view keyword = line.word();
    if (is_word(keyword, "section")) {
      close_section(line.line_number());
      open_section(line);
    } else if (is_word(keyword, "end") && at_end_of_content(line)) {
      close_section(line.line_number());
    } else if (is_word(keyword, "eof") && at_end_of_content(line)) {
      close_section(line.line_number());
      after_eof_ = true;
    } else if (section_ != Section::kFreeText) {
      if (opened_.empty() && !is_word(keyword, kMagic)) reject_other_format(line, keyword);
      refuse_other_problems(line, keyword);
      refuse_unaccepted(line, keyword);
      if (take_setting(line, keyword)) return;
      line.fail(fmt::format(
          "unexpected {} {}", quote(keyword),
          section_ == Section::kNone ? "outside any section" : "in the section " + section_name_));
    }
  }

  /// Returns false if the section has no such keyword.
  bool take_setting(LineScanner& line, std::string_view keyword) {
    const auto is = [&](Section section, std::string_view word) {
      return section_ == section && is_word(keyword, word);
    };
    if (is(Section::kGraph, "nodes")) {
      take_vertex_count(line);
    } else if (is(Section::kGraph, "edges")) {
      read_claim(line, "the number of edges", edge_count_);
    } else if (is(Section::kTerminals, "terminals")) {
      read_claim(line, "the number of terminals", terminal_count_);
    } else if (is(Section::kTerminals, "root")) {
      take_root(line);
    } else if (is(Section::kTerminals, "rootp")) {
      read_claim(line, "the root", result_.root);
      result_.has_prizes = true;
    } else if (is(Section::kTerminals, "groups")) {
      read_claim(line, "the number of groups", result_.group_count);
    } else if (is_word(keyword, "rootp") || is_word(keyword, "groups")) {
      line.fail(fmt::format("{} belongs in the Terminals section", quote(keyword)));
    } else if (is(Section::kPresolve, "fixed")) {
      if (result_.fixed_cost) line.fail("the fixed cost is given twice");
      result_.fixed_cost = line.weight("the fixed cost");
      expect_end_of_content(line);
    } else {
      // The rest of Presolve tells how to undo it, which leaves the problem as it is.
      return section_ == Section::kPresolve || section_ == Section::kUnknown || after_eof_ ||
             is(Section::kNone, kMagic);
    }
    return true;
  }

  void take_vertex_count(LineScanner& line) {
    refuse_repeat(line, "the number of vertices", result_.vertex_count);
    result_.vertex_count = read_vertex_count(line);
    expect_end_of_content(line);
  }

  /// The root of an undirected tree is one more terminal, which `Terminals k` does not count.
  void take_root(const LineScanner& line) {
    Lines lines = line.remaining_lines();
    lines.text = lines.text.substr(0, lines.text.find('\n') + 1);
    add({.kind = Record::kTerminal, .lines = lines, .count = 1});
    ++root_count_;
  }

  void open_section(LineScanner& line) {
    std::string name;
    while (!at_end_of_content(line)) name.append(name.empty() ? "" : " ").append(line.word());
    if (name.empty()) line.fail("the name of the section is missing");
    section_name_ = quote(name);
    section_ = section_named(std::move(name));
    if (after_eof_) line.fail(fmt::format("the section {} stands after EOF", section_name_));
    const bool is_first = opened_.insert(section_).second;
    if (section_ == Section::kUnknown) {
      result_.notes.push_back("skipped the unknown section " + section_name_);
    } else if (!is_first && section_ != Section::kFreeText) {
      line.fail(fmt::format("the section {} comes twice", section_name_));
    }
  }

  /// Holds the section's records against the counts that the file declares.
  void close_section(std::uint64_t line_number) {
    const auto check = [&](const std::optional<Claim>& claim, std::string_view things,
                           std::size_t count, std::string_view keyword) {
      if (!claim || claim->value == count) return;
      input_.fail(line_number,
                  fmt::format("line {} declares {} {}, but the {} lines number {}",
                              claim->line_number, claim->value, things, keyword, count));
    };
    if (section_ == Section::kGraph && !result_.vertex_count) {
      input_.fail(line_number, "the Graph section has no Nodes line");
    }
    check(edge_count_, "edges", result_.count(Record::kEdge), "E");
    const std::size_t terminals = result_.count(Record::kTerminal) - root_count_;
    const std::size_t tp_lines = result_.count(Record::kPairOrPrize);
    if (declares_pairs() && !options_.accept_pairs) reject_pairs(line_number);
    if (declares_pairs()) result_.has_prizes = false;
    // Files differ in whether the count takes in the root, and the members of groups.
    const std::size_t others = (result_.root ? 1 : 0) + result_.count(Record::kGroupMember);
    if (tp_lines > 0 && !result_.has_prizes) {
      check_pair_count(line_number);
    } else if (terminal_count_ && terminal_count_->value != terminals + tp_lines + others) {
      check(terminal_count_, "terminals", terminals + tp_lines, tp_lines == 0 ? "T" : "T and TP");
    }
    if (opened_.contains(Section::kVertexWeights)) {
      check(result_.vertex_count, "vertices", result_.count(Record::kVertexWeight), "NW");
    }
    section_ = Section::kNone;
  }

  /// Pairs have the Terminals section to themselves.
  [[nodiscard]] bool could_be_pairs() const {
    return result_.count(Record::kPairOrPrize) > 0 && result_.count(Record::kTerminal) == 0 &&
           !result_.root;
  }

  /// The count tells pairs from prizes: a TP line holds two terminals, or one and its prize.
  [[nodiscard]] bool declares_pairs() const {
    return could_be_pairs() && terminal_count_ &&
           terminal_count_->value == 2 * result_.count(Record::kPairOrPrize);
  }

  [[noreturn]] void reject_pairs(std::uint64_t line_number) const {
    input_.fail(line_number,
                fmt::format("line {} declares two terminals for each TP line, and so states pairs, "
                            "which the command forest connects; for prizes, write Terminals {}",
                            terminal_count_->line_number, result_.count(Record::kPairOrPrize)));
  }

  /// With no count to go by, a caller that takes both gets pairs unless some value is no vertex.
  void settle_uncounted_lines() {
    if (!options_.accept_pairs || !could_be_pairs()) return;
    const auto shows_prize = [this](const Run& run) {
      if (run.kind != Record::kPairOrPrize) return false;
      for (LineScanner line(input_, run.lines); next_content_line(line);) {
        line.token();
        line.token();
        if (must_be_prize(line.word(), result_.vertex_count->value)) return true;
      }
      return false;
    };
    result_.has_prizes = result_.has_prizes && std::ranges::any_of(result_.runs, shows_prize);
    if (result_.has_prizes) return;
    result_.notes.emplace_back(
        "took the TP lines for pairs; with no Terminals line, prizes would look the same");
  }

  void check_pair_count(std::uint64_t line_number) const {
    const std::size_t lines = result_.count(Record::kPairOrPrize);
    if (!terminal_count_ || terminal_count_->value == 2 * lines) return;
    const auto [declared, where] = *terminal_count_;
    input_.fail(line_number,
                declared == lines
                    ? fmt::format("line {} declares one terminal for each TP line, and so {}; for "
                                  "pairs, write Terminals {}",
                                  where, kStatesPrizes, 2 * lines)
                    : fmt::format("line {} declares {} terminals, but the TP lines hold {}", where,
                                  declared, 2 * lines));
  }

  /// Even if the counts agree, the last number may have lost digits.
  [[noreturn]] void reject_open_section(const Run& last_run) {
    std::uint64_t last_line = 0;
    for (LineScanner line(input_, last_run.lines); next_content_line(line);) {
      last_line = line.line_number();
    }
    close_section(last_line);
    input_.fail(last_line,
                fmt::format("the section {} has no END; the file may be truncated", section_name_));
  }

  [[noreturn]] static void reject_other_format(const LineScanner& line, std::string_view keyword) {
    line.fail(
        fmt::format("expected SECTION, as in an STP or PACE 2018 file, not {}", quote(keyword)));
  }

  const InputText& input_;
  Survey& result_;
  const ReadOptions& options_;
  Section section_ = Section::kNone;
  std::string section_name_;  ///< In quotes, as the file spells it.
  std::set<Section> opened_;
  bool after_eof_ = false;
  std::optional<Claim> edge_count_;
  std::optional<Claim> terminal_count_;
  std::size_t root_count_ = 0;
};

}  // namespace

bool must_be_prize(std::string_view word, std::uint64_t vertex_count) {
  const std::optional<double> value = parse_number(word);
  return value &&
         (*value != std::floor(*value) || *value < 1 || *value > static_cast<double>(vertex_count));
}

Survey survey(const InputText& input, const std::vector<Run>& runs, const ReadOptions& options) {
  Survey result;
  try {
    Surveyor(input, result, options).walk(runs);
  } catch (const InputError&) {
    result.error = std::current_exception();
  }
  return result;
}

}  // namespace orbweave::io::stp
