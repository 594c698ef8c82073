#include "io/tables/headings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <initializer_list>
#include <utility>
#include <vector>

#include "io/text/label_text.hpp"
#include "io/text/line_scanner.hpp"

namespace orbweave::io {
namespace {

/// In the order of `Topic`. Each word has a blank on either side.
constexpr auto kVocabulary = std::to_array<std::string_view>({
    " node nodeid nodes odd terminal terminals v vertex vertices ",
    " accession bus buses candidate candidates city depot depots ensembl entrez gene genes geneid "
    "hgnc hit hits locus osmid protein proteins seed seeds site sites station stations symbol "
    "symbols uniprot ",
    " id identifier ids label labels name names ",
    " terminal terminals ",
    " from origin origins source sources src ",
    " dest destination destinations dst sink sinks target targets to ",
    " arc branch edge fid gid id index line link no nr number objectid oid pair pairs pipe record "
    "row "
    "rowid segment unnamed ",
    " cost costs price weight weights ",
    " dist distance len leng length ",
    " affinity bandwidth capacity conf cor corr correlation likelihood prize prizes "
    "prob "
    "profit reliability reward sim strength trust ",
    " string text unit units ",
    " activates binds inhibits interacts pd phosphorylates pp regulates represses ",
    " all an and by file for in list my of on our per table the these with ",
    " comment date description directed fid id index key label name objectid oneway osmid pmid "
    "remark speed step suid "
    "timestamp type "
    "unnamed year ",
});

/// These tell the ends of an edge apart, and are too vague to pick a column on their own.
constexpr std::string_view kEndWords =
    " a b end first head i init j nach s second start t tail term u v von ";
/// Weights, or lengths, if they are all of the heading. In "edge value" they say less, and in "p
/// value" or "ohm per km" nothing.
constexpr std::string_view kVagueWeightWords = " value w ";
constexpr std::string_view kLengthUnits = " km meters metres miles ";
constexpr std::string_view kStatisticWords = " e p q t z ";
constexpr std::array kRewardStems = {"confidence", "probab", "score", "similar"};
/// Only a file of prizes or signed weights, and one of groups, is read with these in mind.
constexpr std::string_view kGainWords = " benefit gain income revenue revenues rewards utility ";
constexpr std::string_view kGroupWords =
    " category class cluster community group groups keyword module pathway set skill tag ";
/// With one of these, "start" or "from" heads a place or a time, and no label.
constexpr std::string_view kMeasureWords = " date lat latitude lng lon longitude time x y year ";

std::string_view vocabulary_of(Topic topic) {
  return kVocabulary[static_cast<std::size_t>(topic)];
}

/// The runs of letters and digits in lower case, as "node" and "id" are in "node_id" and "NodeId".
std::vector<std::string> words_of(std::string_view text) {
  const auto in_word = [](unsigned char c) { return std::isalnum(c) != 0 || c >= 0x80; };
  std::vector<std::string> words;
  for (const auto* end = text.begin(); end != text.end();) {
    const auto* const begin = std::find_if(end, text.end(), in_word);
    end = std::find_if_not(begin, text.end(), in_word);
    const auto* const hump = std::adjacent_find(begin, end, [](unsigned char a, unsigned char b) {
      return std::islower(a) != 0 && std::isupper(b) != 0;
    });
    if (hump != end) end = hump + 1;
    if (begin != end) words.push_back(lower_case({begin, end}));
  }
  return words;
}

auto is_in(std::string_view vocabulary) {
  return [vocabulary](std::string_view word) {
    return vocabulary.find(fmt::format(" {} ", word)) != std::string_view::npos;
  };
}

bool is_about(std::string_view word, std::initializer_list<Topic> topics) {
  return std::ranges::any_of(topics,
                             [&](Topic topic) { return is_in(vocabulary_of(topic))(word); });
}

bool has_word_of(std::string_view heading, std::string_view vocabulary) {
  return std::ranges::any_of(words_of(heading), is_in(vocabulary));
}

bool has_only_words(std::string_view heading, const auto& is_allowed) {
  const std::vector<std::string> words = words_of(heading);
  return !words.empty() && std::ranges::all_of(words, is_allowed);
}

/// Whether it names something that is measured, so that it heads no labels.
bool names_measure(std::string_view heading) {
  heading = heading.substr(0, heading.find_last_not_of("0123456789") + 1);
  return names_value(heading) || has_word_of(heading, kMeasureWords);
}

/// The column of an edge's source or target. "Source ID" goes before "Source city".
std::optional<std::size_t> column_of_role(Fields headings, Topic role, std::string_view synonym) {
  constexpr std::size_t kMostWords = 3;
  std::optional<std::size_t> found;
  for (std::size_t column = 0; column < headings.size(); ++column) {
    const std::string_view heading = headings[column];
    if (!mentions(heading, role) && !has_word_of(heading, synonym)) continue;
    if (names_end(heading)) return column;
    if (!found && !names_measure(heading) && words_of(heading).size() <= kMostWords) found = column;
  }
  return found;
}

/// The marks of the first and the second end stand at either end of twins, or as a word.
bool are_twins(std::string_view first, std::string_view second) {
  static constexpr auto kMarks =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"0", "1"},
                                                                    {"1", "2"},
                                                                    {"a", "b"},
                                                                    {"i", "j"},
                                                                    {"u", "v"},
                                                                    {"f", "t"},
                                                                    {"from", "to"},
                                                                    {"start", "end"},
                                                                    {"source", "target"},
                                                                    {"bait", "prey"},
                                                                    {"parent", "child"},
                                                                    {"up", "down"}});
  const std::string a = lower_case(first);
  const std::string b = lower_case(second);
  if (is_numeric(a) || a.size() < 2) return false;
  if (a == b) return consists_of(a, Topic::kVertex) || consists_of(a, Topic::kThing);
  const auto is_border = [&a](std::size_t place) {
    return place == 0 || place == a.size() ||
           std::isalpha(static_cast<unsigned char>(a[place])) == 0 ||
           std::isalpha(static_cast<unsigned char>(a[place - 1])) == 0;
  };
  for (const auto& [own, other] : kMarks) {
    for (std::size_t at = a.find(own); at != std::string::npos; at = a.find(own, at + 1)) {
      if ((is_border(at) || is_border(at + own.size())) &&
          std::string(a).replace(at, own.size(), other) == b) {
        return true;
      }
    }
  }
  return false;
}

/// Nothing that long is a heading, and nothing that wide an edge table. The bounds keep the
/// comparison of all pairs of headings cheap.
constexpr std::size_t kLongestTwin = 64;
constexpr std::size_t kFarthestTwin = 16;

std::optional<std::size_t> later_twin(Fields headings, std::size_t column) {
  if (headings[column].size() > kLongestTwin) return std::nullopt;
  const std::size_t end = std::min(headings.size(), column + 1 + kFarthestTwin);
  for (std::size_t other = column + 1; other < end; ++other) {
    if (are_twins(headings[column], headings[other])) return other;
  }
  return std::nullopt;
}

}  // namespace

bool mentions(std::string_view heading, Topic topic) {
  // To take a reward for a cost is the worst mistake, so "PPIScore" and "score1" count too.
  const auto holds = [text = lower_case(heading)](const char* stem) {
    return text.find(stem) != std::string::npos;
  };
  if (topic == Topic::kReward && std::ranges::any_of(kRewardStems, holds)) return true;
  return has_word_of(heading, vocabulary_of(topic));
}

bool consists_of(std::string_view heading, Topic topic) {
  return has_only_words(heading, is_in(vocabulary_of(topic)));
}

bool is_known_heading(std::string_view heading) {
  const auto is_known = [](std::string_view word) {
    return weight_rank(word) > 0 ||
           (!is_about(word, {Topic::kSentence}) &&
            std::ranges::any_of(kVocabulary, [&](auto words) { return is_in(words)(word); }));
  };
  return names_end(heading) || axis_named_by(heading) != Axis::kNone ||
         has_only_words(heading, is_known);
}

int weight_rank(std::string_view heading) {
  const bool mentions_cost = mentions(heading, Topic::kCost);
  if (mentions(heading, Topic::kReward)) return mentions_cost && !has_word_of(heading, " weight ");
  const std::array signs = {
      has_word_of(heading, kVagueWeightWords) && !has_word_of(heading, kStatisticWords),
      has_only_words(heading, is_in(kLengthUnits)),
      mentions(heading, Topic::kLength),
      consists_of(heading, Topic::kLength),
      has_only_words(heading, is_in(kVagueWeightWords)),
      mentions_cost,
      consists_of(heading, Topic::kCost),
      is_word(heading, "weight"),
  };
  return static_cast<int>(signs.rend() - std::find(signs.rbegin(), signs.rend(), true));
}

bool names_value(std::string_view heading) {
  return weight_rank(heading) > 0 || mentions(heading, Topic::kReward);
}

int gain_rank(std::string_view heading, std::string_view word) {
  const std::string own = fmt::format(" {0} {0}s ", word);
  const std::array signs = {
      has_word_of(heading, " weight weights ") ||
          (has_word_of(heading, kVagueWeightWords) && !has_word_of(heading, kStatisticWords)),
      mentions(heading, Topic::kReward) || has_word_of(heading, kGainWords),
      has_word_of(heading, own),
      has_only_words(heading, is_in(own)),
  };
  return static_cast<int>(signs.rend() - std::find(signs.rbegin(), signs.rend(), true));
}

bool names_p_value(std::string_view heading) {
  const auto is_logarithm = [](std::string_view word) {
    return word.find("log") != std::string_view::npos;
  };
  const bool has_letter = has_word_of(heading, " p q ") && has_word_of(heading, " adj val value ");
  return (has_letter || has_word_of(heading, " fdr padj pval pvalue pvalues qval qvalue ")) &&
         std::ranges::none_of(words_of(heading), is_logarithm);
}

bool names_group(std::string_view heading) {
  return has_word_of(heading, kGroupWords);
}

int label_rank(std::string_view heading) {
  const auto is_about_labels = [](std::string_view word) {
    return is_about(word, {Topic::kVertex, Topic::kThing, Topic::kName});
  };
  if (!has_only_words(heading, is_about_labels)) return 0;
  // "Node name" may be what a person calls the vertex that "node" labels.
  return mentions(heading, Topic::kVertex) && !has_word_of(heading, " name names ") ? 2 : 1;
}

bool names_end(std::string_view heading) {
  bool tells_which = false;
  const auto is_allowed = [&tells_which](std::string_view word) {
    const std::string_view stem = word.substr(0, word.find_last_not_of("0123456789") + 1);
    const bool is_mark = is_in(kEndWords)(stem) || is_about(stem, {Topic::kSource, Topic::kTarget});
    tells_which |= is_mark || stem != word;
    return is_mark || stem.empty() || is_about(stem, {Topic::kVertex, Topic::kName});
  };
  return !is_numeric(heading) && has_only_words(heading, is_allowed) && tells_which;
}

std::optional<NamedEnds> named_ends(Fields headings) {
  const auto source = column_of_role(headings, Topic::kSource, " start ");
  const auto target = column_of_role(headings, Topic::kTarget, " end ");
  const auto is_exact = [headings](std::size_t column, Topic role) {
    return names_end(headings[column]) && mentions(headings[column], role);
  };
  std::optional<NamedEnds> roles;
  if (source && target && source != target) roles = NamedEnds{*source, *target, true};
  if (roles && is_exact(*source, Topic::kSource) && is_exact(*target, Topic::kTarget)) return roles;

  // Otherwise the first pair wins, as in "bus0,bus1,from_country,to_country" and "u,v,start,end".
  const std::size_t limit = roles ? std::min(*source, *target) : headings.size();
  for (std::size_t column = 0; column < limit; ++column) {
    std::optional<std::size_t> other =
        names_measure(headings[column]) ? std::nullopt : later_twin(headings, column);
    if (!other && names_end(headings[column])) {
      const auto later = std::ranges::find_if(headings.subspan(column + 1), names_end);
      if (later != headings.end()) other = static_cast<std::size_t>(later - headings.begin());
    }
    if (other && !(roles && (other == source || other == target))) {
      return NamedEnds{column, *other, false};
    }
  }
  return roles;
}

Axis axis_named_by(std::string_view heading) {
  std::vector<std::string> words = words_of(heading.substr(0, heading.find_first_of("([")));
  std::erase_if(words, is_in(" centroid coord coordinate km loc location m point pos proj utm "));
  if (std::ranges::any_of(words, is_in(" intptlat lat latitude lats "))) return Axis::kLatitude;
  if (std::ranges::any_of(words, is_in(" intptlon intptlong lng lon long longitude lons "))) {
    return Axis::kLongitude;
  }
  if (words.size() != 1) return Axis::kNone;
  if (is_in(" east easting x xcoord ")(words[0])) return Axis::kX;
  return is_in(" north northing y ycoord ")(words[0]) ? Axis::kY : Axis::kNone;
}

std::optional<NamedAxes> named_axes(Fields headings) {
  const auto column_of = [headings](Axis axis) {
    return static_cast<std::size_t>(std::ranges::find(headings, axis, axis_named_by) -
                                    headings.begin());
  };
  for (const NamedAxes axes :
       {NamedAxes{column_of(Axis::kX), column_of(Axis::kY), false},
        NamedAxes{column_of(Axis::kLongitude), column_of(Axis::kLatitude), true}}) {
    if (std::max(axes.x, axes.y) < headings.size()) return axes;
  }
  return std::nullopt;
}

}  // namespace orbweave::io
