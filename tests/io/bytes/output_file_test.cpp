#include "io/bytes/output_file.hpp"

#include <iterator>

#include "tests/graph/support.hpp"
#include "tests/support/scratch.hpp"

namespace orbweave::test {
namespace {

namespace fs = std::filesystem;
using ::testing::HasSubstr;

class OutputFileTest : public Scratch {
 protected:
  static void write_whole(const fs::path& file, std::string_view text) {
    io::OutputFile out(file);
    out.write(text);
    out.commit();
  }
  [[nodiscard]] auto file_count() const {
    return std::distance(fs::directory_iterator(folder), fs::directory_iterator());
  }
};

TEST_F(OutputFileTest, KeepsSmallAndLargeWritesInOrder) {
  io::OutputFile out(folder / "out");
  std::string expected;
  char letter = 'a';
  for (const std::size_t size : {1UL, 0UL, 65'535UL, 1UL, 200'000UL, 3UL}) {
    const std::string piece(size, letter++);
    out.write(piece);
    expected += piece;
  }
  out.commit();
  EXPECT_TRUE(bytes_of(folder / "out") == expected);
  EXPECT_EQ(file_count(), 1);
}

TEST_F(OutputFileTest, LeavesTheOldFileAndNothingElseWithoutACommit) {
  for (const char* name : {"out", "out.gz"}) {
    const fs::path file = put("old", name);
    io::OutputFile(file).write(std::string(200'000, 'x'));
    EXPECT_EQ(bytes_of(file), "old");
  }
  EXPECT_EQ(file_count(), 2);
}

TEST_F(OutputFileTest, GivesEachOpenFileItsOwnTemporary) {
  io::OutputFile first(folder / "first");
  first.write("1");
  write_whole(folder / "second", "2");
  first.commit();
  EXPECT_EQ(bytes_of(folder / "first") + bytes_of(folder / "second"), "12");
}

TEST_F(OutputFileTest, KeepsPermissionsAndSymbolicLinks) {
  const fs::path file = put("old");
  constexpr fs::perms kPrivate = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(file, kPrivate);
  write_whole(file, "newer");
  EXPECT_EQ(fs::status(file).permissions(), kPrivate);

  fs::create_symlink(file, folder / "link");
  write_whole(folder / "link", "new");
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(bytes_of(file), "new");
}

TEST_F(OutputFileTest, TakesADashForStandardOutput) {
  ::testing::internal::CaptureStdout();
  write_whole("-", "one, ");
  write_whole("-", "two");
  EXPECT_EQ(::testing::internal::GetCapturedStdout(), "one, two");
}

TEST_F(OutputFileTest, SaysWhyAFileCannotBeWritten) {
  EXPECT_EQ(without_folder(error_of([&] { write_whole(folder / "absent/out", "x"); })),
            "absent/out: cannot be written: No such file or directory");
  EXPECT_THAT(error_of([&] { write_whole(folder, "x"); }), HasSubstr("Is a directory"));
}

TEST_F(OutputFileTest, ReportsAFullDiskUnderEveryCodec) {
  if (!fs::is_character_file("/dev/full")) GTEST_SKIP() << "there is no /dev/full";
  for (const std::string name : {"full", "full.gz", "full.bz2", "full.xz", "full.zst"}) {
    fs::create_symlink("/dev/full", folder / name);
    EXPECT_EQ(without_folder(error_of<LimitError>([&] { write_whole(folder / name, "x"); })),
              name + ": cannot be written: No space left on device");
  }
}

}  // namespace
}  // namespace orbweave::test
