#include "io/bytes/file_watch.hpp"

#include <fcntl.h>

#include <algorithm>
#include <thread>

#include "io/bytes/checksum.hpp"
#include "orbweave/generate.hpp"
#include "orbweave/io.hpp"
#include "tests/support/scratch.hpp"

namespace orbweave::test {
namespace {

namespace fs = std::filesystem;

class WatchedFile : public Scratch {
 protected:
  /// With the file's old time, as `cp -p` or `rsync --inplace` may leave it.
  static void overwrite_unseen(const fs::path& file, std::string_view bytes) {
    const fs::file_time_type written = fs::last_write_time(file);
    std::this_thread::sleep_for(std::chrono::milliseconds(25));  // The file's clock must tick.
    io::Descriptor::open(file, O_WRONLY).write(bytes);
    fs::last_write_time(file, written);
  }
};

TEST_F(WatchedFile, ChangesWithItsSizeOrItsTime) {
  const fs::path file = put("abc");
  const io::FileWatch shrunk(io::Descriptor::open(file, O_RDONLY), "");
  EXPECT_FALSE(shrunk.has_changed());
  fs::resize_file(file, 2);
  EXPECT_TRUE(shrunk.has_changed());
  const io::FileWatch rewritten(io::Descriptor::open(file, O_RDONLY), "");
  fs::last_write_time(file, fs::last_write_time(file) + std::chrono::seconds(2));
  EXPECT_TRUE(rewritten.has_changed());
}

TEST_F(WatchedFile, IsJudgedByItsChecksumWhereItsTimesCannotTell) {
  const fs::path file = put("abc");
  io::FileWatch watch(io::Descriptor::open(file, O_RDONLY), "");
  watch.expect_checksum(1, io::extend_checksum(0, "bc"));
  overwrite_unseen(file, "abc");
  fs::permissions(file, fs::perms::owner_all);
  fs::rename(file, folder / "moved");
  EXPECT_FALSE(watch.has_changed());
  overwrite_unseen(folder / "moved", "abd");
  EXPECT_TRUE(watch.has_changed());
}

TEST_F(WatchedFile, MayChangeOnceAGraphIsCopiedFromIt) {
  const Instance grid = generate::grid(4, 4, {});
  const fs::path file = folder / "grid.owg";
  write(file, grid);
  const Instance copy = read(file, {.copy_file = true});
  overwrite_unseen(file, std::string(fs::file_size(file), '\0'));
  EXPECT_TRUE(std::ranges::equal(copy.graph.csr().heads, grid.graph.csr().heads));
}

}  // namespace
}  // namespace orbweave::test
