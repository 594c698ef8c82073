#include "cli/console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <utility>

#include "io/bytes/output_file.hpp"
#include "io/text/escape.hpp"

namespace orbweave::cli {
namespace {

constexpr std::size_t kBarCells = 24;
constexpr std::size_t kUsualColumns = 80;

bool write_all(std::FILE* stream, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() &&
         std::fflush(stream) == 0;
}

/// A failure to write here has nowhere to be reported.
void write_to_stderr(std::string_view text) {
  write_all(stderr, text);
}

/// Messages quote files and arguments, whose control characters must not break the line.
std::string as_one_line(std::string_view message) {
  return fmt::format("orbweave: {}\n", io::printable(message));
}

std::size_t terminal_columns() {
  winsize size{};
  // NOLINTNEXTLINE(*-vararg): there is no other way to ask.
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return known ? size.ws_col : kUsualColumns;
}

std::string bar(double fraction, std::size_t width) {
  const double done = std::clamp(fraction, 0.0, 1.0);
  const std::string cells(static_cast<std::size_t>(done * static_cast<double>(width)), '#');
  return fmt::format("[{:.<{}}] {:3.0f}%  ", cells, width, 100 * done);
}

}  // namespace

Console::Console()
    : prints_to_terminal_(isatty(STDOUT_FILENO) != 0),
      shows_progress_(isatty(STDERR_FILENO) != 0) {}

void Console::silence() {
  end_progress();
  const std::scoped_lock lock(mutex_);
  shows_notes_ = false;
}

void Console::keep_to_errors() {
  silence();
  prints_ = false;
}

void Console::set_progress(std::string_view phase, std::optional<double> fraction,
                           std::string standing) {
  const std::scoped_lock lock(mutex_);
  phase_ = phase;
  fraction_ = fraction;
  standing_ = std::move(standing);
}

void Console::log_standings() {
  const std::scoped_lock lock(mutex_);
  next_log_time_ = 0;
}

// The pauses grow with the run, so that one of days leaves a short log.
void Console::log_standing(double elapsed_seconds) {
  if (!shows_notes_ || !next_log_time_ || elapsed_seconds < *next_log_time_) return;
  if (standing_.empty() || standing_ == logged_standing_) return;
  logged_standing_ = standing_;
  next_log_time_ = elapsed_seconds + std::max(1.0, elapsed_seconds / 20);
  write_to_stderr(as_one_line(fmt::format("{:.1f} s: {}", elapsed_seconds, standing_)));
}

void Console::draw_progress(double elapsed_seconds) {
  const std::scoped_lock lock(mutex_);
  if (!shows_progress_) return log_standing(elapsed_seconds);
  std::string line =
      fmt::format("{:5.1f} s  {}{}", elapsed_seconds,
                  fraction_ ? bar(*fraction_, standing_.empty() ? kBarCells : kBarCells / 3) : "",
                  standing_.empty() ? phase_ : standing_);
  // Blanks cover the rest of the last bar. A line that wrapped could not be drawn over.
  bar_length_ = std::min(std::max(line.size(), bar_length_), terminal_columns() - 1);
  line.resize(bar_length_, ' ');
  write_to_stderr("\r" + line);
}

void Console::end_progress() {
  const std::scoped_lock lock(mutex_);
  erase_bar();
  shows_progress_ = false;
  next_log_time_.reset();
}

void Console::print(std::string_view text) {
  end_progress();
  if (!prints_) return;
  io::writing_to("-", [&] {
    if (write_all(stdout, text)) return;
    const bool has_hung_up = prints_to_terminal_ && errno == EIO;
    if (!has_hung_up) io::throw_errno();
  });
}

void Console::print_aside(std::string_view text) {
  end_progress();
  if (prints_) write_to_stderr(text);
}

void Console::note(std::string_view message) {
  const std::scoped_lock lock(mutex_);
  if (!shows_notes_) return;
  erase_bar();
  write_to_stderr(as_one_line(fmt::format("note: {}", message)));
}

void Console::error(std::string_view message) {
  end_progress();
  write_to_stderr(as_one_line(message));
}

void Console::erase_bar() {
  if (bar_length_ == 0) return;
  write_to_stderr(fmt::format("\r{:{}}\r", "", bar_length_));
  bar_length_ = 0;
}

}  // namespace orbweave::cli
