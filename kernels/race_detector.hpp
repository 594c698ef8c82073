// Tells ThreadSanitizer of the order that a fork and a join give. It cannot see that itself, since
// distributions build their thread pools without it. The calls are weak, so they serve any program
// that links the sanitizer, and are a test for null in all others.
#pragma once

// NOLINTBEGIN(readability-identifier-naming): the sanitizer names them.
extern "C" [[gnu::weak]] void __tsan_acquire(void* address);
extern "C" [[gnu::weak]] void __tsan_release(void* address);
// NOLINTEND(readability-identifier-naming)

namespace orbweave::kernels {

/// Lives on the thread that forks, from before the fork until after the join.
class ForkAndJoin {
 public:
  ForkAndJoin() { release(&fork_); }
  ForkAndJoin(const ForkAndJoin&) = delete;
  ForkAndJoin& operator=(const ForkAndJoin&) = delete;
  ~ForkAndJoin() { acquire(&join_); }

  /// Lives for as long as one task runs. The two addresses keep tasks unordered among themselves.
  class Task {
   public:
    explicit Task(ForkAndJoin& loop) : loop_(loop) { acquire(&loop_.fork_); }
    Task(const Task&) = delete;
    Task& operator=(const Task&) = delete;
    ~Task() { release(&loop_.join_); }

   private:
    ForkAndJoin& loop_;
  };

 private:
  static void acquire(void* address) {
    if (__tsan_acquire != nullptr) __tsan_acquire(address);
  }
  static void release(void* address) {
    if (__tsan_release != nullptr) __tsan_release(address);
  }

  char fork_ = 0;
  char join_ = 0;
};

}  // namespace orbweave::kernels
