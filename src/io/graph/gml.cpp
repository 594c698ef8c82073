#include "io/graph/gml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/graph/attributed_graph.hpp"
#include "io/graph/markup_limits.hpp"
#include "io/text/label_text.hpp"

namespace orbweave::io::gml {
namespace {

struct Token {
  enum class Kind : std::uint8_t { kWord, kString, kOpenString, kOpen, kClose, kEnd };

  Kind kind;
  std::string_view text;  ///< Of a string, what lies between its quotes.
  std::uint64_t line_number;
};

class Tokens {
 public:
  explicit Tokens(std::string_view text) : text_(text) {}

  Token next() {
    using enum Token::Kind;
    skip_to_token();
    const std::uint64_t line = line_number_;
    if (text_.empty()) return {kEnd, {}, line};
    if (text_.front() == '[') return {kOpen, take(1), line};
    if (text_.front() == ']') return {kClose, take(1), line};
    if (text_.front() != '"') return {kWord, take(text_.find_first_of(" \t\r\n[]\"")), line};

    const std::size_t closing = text_.find('"', 1);
    if (closing == std::string_view::npos) return {kOpenString, take(closing), line};
    return {kString, take(closing + 1).substr(1, closing - 1), line};
  }

 private:
  std::string_view take(std::size_t size) {
    const std::string_view taken = text_.substr(0, size);
    text_.remove_prefix(taken.size());
    line_number_ += static_cast<std::uint64_t>(std::ranges::count(taken, '\n'));
    return taken;
  }

  void skip_to_token() {
    for (;;) {
      take(text_.find_first_not_of(" \t\r\n"));
      if (!text_.starts_with('#')) return;
      take(text_.find('\n'));
    }
  }

  std::string_view text_;
  std::uint64_t line_number_ = 1;
};

bool is_key(const Token& token) {
  const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
  return token.kind == Token::Kind::kWord && (is_letter(token.text[0]) || token.text[0] == '_');
}

/// The character that stands between `&` and `;` as a name or a number.
std::optional<char32_t> character_named(std::string_view name) {
  static constexpr auto kNames = std::to_array<std::pair<std::string_view, char32_t>>(
      {{"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"lt", '<'}, {"gt", '>'}});
  for (const auto& [known, character] : kNames) {
    if (name == known) return character;
  }
  if (!name.starts_with('#')) return std::nullopt;
  const bool is_hex = name.starts_with("#x");
  const char* const end = name.data() + name.size();
  std::uint32_t code = 0;
  const auto [stop, error] =
      std::from_chars(name.data() + (is_hex ? 2 : 1), end, code, is_hex ? 16 : 10);
  const bool is_character = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  if (error != std::errc() || stop != end || !is_character) return std::nullopt;
  return code;
}

/// In UTF-8. The format asks for Latin-1 or references to characters, and many files have UTF-8.
std::string decoded(std::string_view written) {
  constexpr std::size_t kLongestReference = 10;
  const std::string converted = is_utf8(written) ? std::string(written) : label_in(written);
  std::string text;
  for (std::string_view rest = converted; !rest.empty();) {
    const std::size_t end =
        rest.front() == '&' ? rest.substr(0, kLongestReference).find(';') : rest.npos;
    const auto character =
        end == rest.npos ? std::nullopt : character_named(rest.substr(1, end - 1));
    if (character) {
      append_utf8(*character, text);
    } else {
      text += rest.front();
    }
    rest.remove_prefix(character ? end + 1 : 1);
  }
  return text;
}

class GmlReader {
 public:
  GmlReader(const InputText& input, const ReadOptions& options)
      : input_(input), options_(options), graph_(input, options) {}

  GraphListing read() && {
    Tokens tokens(input_.lines().text);
    for (Token key = tokens.next(); key.kind != Token::Kind::kEnd; key = tokens.next()) {
      if (key.kind == Token::Kind::kClose && path_.size() > 1) {
        close_list();
      } else if (is_key(key)) {
        read_pair(key, tokens.next());
      } else {
        input_.fail(key.line_number, fmt::format("expected a key, not {}", quote(key.text)));
      }
    }
    if (path_.size() > 1) input_.fail("a list is not closed; the file may be truncated");
    if (graph_count_ == 0) input_.fail("it holds no graph");
    check_instance_choice(input_.name(), graph_count_, options_);
    input_.release(input_.lines());
    GraphListing listing = std::move(graph_).finish(/*prefers_labels=*/true);
    if (!lost_list_.empty()) {
      listing.instance.notes.push_back(
          fmt::format("ignored the list {}, which is neither a node nor an edge", lost_list_));
    }
    return listing;
  }

 private:
  using Owner = AttributedGraph::Owner;

  enum class List : std::uint8_t { kFile, kGraph, kNode, kEdge, kNodeGraphics, kUnknown, kSkipped };

  /// The node or edge that is open.
  struct Item {
    std::string id;
    std::string source;
    std::string target;
    std::uint64_t line_number = 0;
  };

  void read_pair(const Token& key, const Token& value) {
    if (value.kind == Token::Kind::kOpen) {
      if (path_.size() > kDeepestNesting) reject_deep_nesting(input_, key.line_number);
      path_.push_back(open_list(key));
    } else if (value.kind == Token::Kind::kWord || value.kind == Token::Kind::kString) {
      if (value.text.size() > kLongestValue) reject_long_value(input_, key.line_number, "a value");
      set(key.text, value);
    } else if (value.kind == Token::Kind::kOpenString) {
      input_.fail(value.line_number, "the string is not closed; the file may be truncated");
    } else {
      input_.fail(key.line_number, fmt::format("the key {} has no value", quote(key.text)));
    }
  }

  List open_list(const Token& key) {
    const List parent = path_.back();
    const bool is_graph = is_word(key.text, "graph");
    const bool is_item = is_word(key.text, "node") || is_word(key.text, "edge");
    if (parent == List::kSkipped) return List::kSkipped;
    if (parent == List::kFile && is_graph) {
      return ++graph_count_ == options_.instance.value_or(1) ? List::kGraph : List::kSkipped;
    }
    if (parent == List::kGraph && is_item) {
      item_ = {.line_number = key.line_number};
      return is_word(key.text, "node") ? List::kNode : List::kEdge;
    }
    // To skip these would lose a part of the graph, as one stray bracket could make it.
    if (is_item || is_graph) {
      input_.fail(key.line_number,
                  fmt::format("this {} is out of place; nested graphs are not read", key.text));
    }
    if (parent == List::kGraph) {
      unknown_list_ = key.text;
      return List::kUnknown;
    }
    if (parent == List::kNode && is_word(key.text, "graphics")) return List::kNodeGraphics;
    // The note on unused attributes names the list, and a weight cannot be one.
    if (parent == List::kNode || parent == List::kEdge) {
      set(key.text, {Token::Kind::kWord, "[...]", key.line_number});
    }
    return List::kSkipped;
  }

  void close_list() {
    if (path_.back() == List::kNode) graph_.add_vertex(item_.id, item_.line_number);
    if (path_.back() == List::kEdge) {
      graph_.add_edge(item_.source, item_.target, is_directed_, item_.line_number);
    }
    path_.pop_back();
  }

  void set(std::string_view key, const Token& value) {
    const List list = path_.back();
    const auto set_once = [&](std::string& field) {
      if (!field.empty()) input_.fail(value.line_number, fmt::format("{} is given twice", key));
      field = decoded(value.text);
    };
    if (list == List::kGraph && is_word(key, "directed")) {
      is_directed_ = value.text != "0";
    } else if (list == List::kUnknown && (is_word(key, "id") || is_word(key, "source"))) {
      lost_list_ = quote(unknown_list_);
    } else if (list == List::kNode && key == "id") {
      set_once(item_.id);
    } else if (list == List::kEdge && (key == "source" || key == "target")) {
      set_once(key == "source" ? item_.source : item_.target);
    } else if (list == List::kNode || list == List::kEdge ||
               (list == List::kNodeGraphics && (key == "x" || key == "y"))) {
      graph_.set(list == List::kEdge ? Owner::kEdge : Owner::kVertex, key, decoded(value.text),
                 value.line_number);
    }
  }

  const InputText& input_;
  const ReadOptions& options_;
  AttributedGraph graph_;
  std::vector<List> path_ = {List::kFile};  ///< The lists that are open.
  Item item_;
  std::string_view unknown_list_;  ///< The key of the last list in the graph that is no item.
  std::string lost_list_;  ///< The same in quotes, of the last that had the keys of an item.
  std::uint64_t graph_count_ = 0;
  bool is_directed_ = false;
};

}  // namespace

bool is_shown_by(const InputText& input) {
  constexpr std::size_t kStartBytes = std::size_t{1} << 16;
  Tokens tokens(input.lines().text.substr(0, kStartBytes));
  for (Token key = tokens.next(); is_key(key); key = tokens.next()) {
    const Token value = tokens.next();
    if (value.kind == Token::Kind::kString || parse_number(value.text)) continue;
    if (!is_word(key.text, "graph") || value.kind != Token::Kind::kOpen) break;
    // The edge `graph [old]` has a key with no value.
    return !is_key(tokens.next()) || tokens.next().kind != Token::Kind::kClose;
  }
  return false;
}

GraphListing read(const kernels::Team& /*team*/, const InputText& input,
                  const ReadOptions& options) {
  return GmlReader(input, options).read();
}

}  // namespace orbweave::io::gml
