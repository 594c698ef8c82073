// Standard output and standard error, with a progress bar that keeps out of the way of both.
#pragma once

#include <atomic>
#include <cstddef>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

namespace orbweave::cli {

/// Any thread may call any member.
class Console {
 public:
  Console();

  /// Drops all later notes and progress.
  void silence();
  /// Drops standard output too, for a process that works with another which speaks.
  void keep_to_errors();

  /// Says what the program is doing, how much of it is done if that is known, and where a search
  /// stands.
  void set_progress(std::string_view phase, std::optional<double> fraction = std::nullopt,
                    std::string standing = {});
  /// Has a line written for a new standing, now and then, where no bar can be drawn.
  void log_standings();
  /// Draws the latest progress if standard error is a terminal, or else logs it.
  void draw_progress(double elapsed_seconds);
  /// Erases the bar for good. Must come before anything else writes to standard output.
  void end_progress();

  /// Writes to standard output, after ending the progress. Throws as a file does if that fails,
  /// except on a terminal that has hung up: nobody misses the text, and the run has not failed.
  void print(std::string_view text);
  /// The same on standard error, for a report that must keep out of the data on standard output.
  void print_aside(std::string_view text);
  /// A line on standard error, unless silenced.
  void note(std::string_view message);
  /// A line on standard error, after ending the progress.
  void error(std::string_view message);

 private:
  void erase_bar();
  void log_standing(double elapsed_seconds);

  const bool prints_to_terminal_;
  std::mutex mutex_;
  std::atomic<bool> prints_ = true;
  bool shows_notes_ = true;
  bool shows_progress_;
  std::string phase_;
  std::optional<double> fraction_;
  std::string standing_;
  std::string logged_standing_;
  std::optional<double> next_log_time_;  ///< Unset if none is kept.
  std::size_t bar_length_ = 0;           ///< Of the bar now on the screen.
};

}  // namespace orbweave::cli
