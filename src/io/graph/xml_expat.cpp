// Expat opens no file by itself: an external entity needs a handler, and it is given none.
#include <expat.h>
#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <new>
#include <string>

#include "io/graph/markup_limits.hpp"
#include "io/graph/xml.hpp"
#include "io/text/line_scanner.hpp"

namespace orbweave::io::xml {
namespace {

/// This takes the place of a file's own declaration. In a document that stands alone, an unknown
/// entity is an error. In one that names a DTD, it would vanish from its label.
constexpr std::string_view kStandalone = R"(<?xml version="1.0" standalone="yes"?>)";

/// Takes the declaration, if there is one, and any blanks before it off the text.
std::string_view take_declaration(std::string_view& text) {
  const std::size_t start = std::min(text.find_first_not_of(kSpaces), text.size());
  const std::size_t end = text.substr(start).starts_with("<?xml") ? text.find("?>") : text.npos;
  if (end == text.npos) return {};
  const std::string_view declaration = text.substr(0, end + 2);
  text.remove_prefix(declaration.size());
  return declaration;
}

std::string encoding_after(std::string_view declaration) {
  const std::size_t opening = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (opening == std::string_view::npos) return "UTF-8";
  std::string_view name = declaration.substr(opening + 1);
  name = name.substr(0, name.find_first_of("\"'"));
  // InputText has turned UTF-16 and UTF-32 into UTF-8.
  return std::string(is_word(name.substr(0, 3), "utf") ? "UTF-8" : name);
}

class ExpatParser {
 public:
  ExpatParser(const InputText& input, Listener& listener)
      : input_(input), listener_(listener), text_(input.lines().text) {
    const std::string_view declaration = take_declaration(text_);
    skipped_lines_ = input.line_number_of(text_) - 1;
    parser_.reset(XML_ParserCreate(encoding_after(declaration).c_str()));
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetStartDoctypeDeclHandler(parser_.get(), relay<&ExpatParser::on_doctype>);
    XML_SetElementHandler(parser_.get(), relay<&ExpatParser::on_start>,
                          relay<&ExpatParser::on_end>);
    XML_SetCharacterDataHandler(parser_.get(), relay<&ExpatParser::on_text>);
  }

  void run() {
    constexpr std::size_t kPieceBytes = std::size_t{1} << 20;
    feed(kStandalone, /*is_last=*/false);
    std::size_t fed = kStandalone.size();
    std::size_t parsed = 0;
    do {
      const std::string_view piece = text_.substr(0, kPieceBytes);
      text_.remove_prefix(piece.size());
      feed(piece, text_.empty());
      input_.release({piece});

      // Expat holds an unfinished tag or comment, and may scan it anew with each piece. It may
      // also wait with that until it holds twice as much.
      fed += piece.size();
      const XML_Index place = XML_GetCurrentByteIndex(parser_.get());
      if (place >= 0) parsed = static_cast<std::size_t>(place);
      if (fed - parsed > 2 * (kLongestValue + kPieceBytes)) reject_long_tag();
    } while (!text_.empty());
  }

 private:
  /// An exception must not pass through Expat's C, so it waits until the parser has returned.
  template <auto Handler, typename... Arguments>
  static void relay(void* user, Arguments... arguments) noexcept {
    ExpatParser& self = *static_cast<ExpatParser*>(user);
    if (self.failure_) return;  // A stopped parser may still finish an empty element.
    try {
      (self.*Handler)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  void on_doctype(const char* /*name*/, const char* /*system_id*/, const char* /*public_id*/,
                  int has_internal_subset) {
    if (has_internal_subset == 0) return;
    input_.fail(line_number(),
                "a DOCTYPE may declare no entities, nor anything else; save the file without it");
  }

  void on_start(const char* name, const char** attributes) {
    if (++depth_ > kDeepestNesting) reject_deep_nesting(input_, line_number());
    if (XML_GetCurrentByteCount(parser_.get()) > int{kLongestValue}) reject_long_tag();
    listener_.open({local_name(name), attributes, line_number()});
  }

  void on_end(const char* /*name*/) {
    --depth_;
    listener_.close();
  }

  void on_text(const char* text, int size) {
    listener_.hear({text, static_cast<std::size_t>(size)});
  }

  void feed(std::string_view piece, bool is_last) {
    const XML_Status status =
        XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), is_last ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK) reject(XML_GetErrorCode(parser_.get()));
  }

  [[noreturn]] void reject(XML_Error error) const {
    if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    if (error == XML_ERROR_UNKNOWN_ENCODING) {
      input_.fail("its encoding is not supported; save the file as UTF-8");
    }
    const bool ends_early = error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN;
    input_.fail(line_number(), ends_early
                                   ? "the XML ends too early; the file may be truncated"
                                   : fmt::format("this is not XML: {}", XML_ErrorString(error)));
  }

  [[noreturn]] void reject_long_tag() const {
    reject_long_value(input_, line_number(), "a tag or comment");
  }

  [[nodiscard]] std::uint64_t line_number() const {
    return skipped_lines_ + XML_GetCurrentLineNumber(parser_.get());
  }

  const InputText& input_;
  Listener& listener_;
  std::string_view text_;  ///< What the parser has yet to be given.
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{nullptr, XML_ParserFree};
  std::exception_ptr failure_;
  std::uint64_t skipped_lines_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

void parse(const InputText& input, Listener& listener) {
  ExpatParser(input, listener).run();
}

}  // namespace orbweave::io::xml
