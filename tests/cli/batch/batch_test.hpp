// What the tests of `orbweave batch` share.
#pragma once

#include <map>
#include <string>

#include "tests/cli/program.hpp"

namespace orbweave::cli {

class Batch : public ProgramTest {
 protected:
  /// Fails the test if two rows have one id, or if one is not JSON.
  [[nodiscard]] std::map<std::string, std::string> rows_by_id() const {
    std::map<std::string, std::string> rows;
    for (const std::string& row : lines_of("out.jsonl")) {
      const std::string id = json_at(row, "/id");
      EXPECT_TRUE(rows.emplace(id.substr(1, id.size() - 2), row).second) << id;
    }
    return rows;
  }

  void list_seeds(int count, const std::string& file) const {
    std::string text = "id,file,command,seed,preset\n";
    for (int seed = 0; seed < count; ++seed) {
      text += std::to_string(seed) + ',' + file + ",steiner," + std::to_string(seed) + ",plain\n";
    }
    put(text, "jobs.csv");
  }

  static constexpr const char* kRun = "batch jobs.csv --output out.jsonl --threads 2";
};

}  // namespace orbweave::cli
