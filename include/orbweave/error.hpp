// The exceptions that the library throws, besides std::bad_alloc.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "orbweave/types.hpp"

namespace orbweave {

/// The base of all the library's exceptions. `what()` is one line that a user can act on.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file, graph or option is not valid.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The run passed a limit, or was stopped before it had a feasible answer.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// Gives the name by which a user knows a vertex.
using VertexNamer = std::function<std::string(Vertex)>;

/// The part of an error that names vertices. Its `what()` names them by their numbers.
class Witnessed {
 public:
  /// The vertices that show what is wrong.
  [[nodiscard]] const std::vector<Vertex>& witnesses() const noexcept { return witnesses_; }
  /// The message, with the vertices under the caller's names.
  [[nodiscard]] std::string describe(const VertexNamer& name) const;

 protected:
  Witnessed(std::string pattern, std::vector<Vertex> witnesses);

 private:
  std::string pattern_;
  std::vector<Vertex> witnesses_;
};

/// The algorithm needs a complete graph that obeys the triangle inequality. The witnesses are the
/// ends of a missing edge; or those of an edge that is too costly, and the vertex of a cheaper way.
class NotMetricError : public Witnessed, public InputError {
 public:
  /// Each `{}` in `pattern` stands for the next of `witnesses`.
  NotMetricError(std::string pattern, std::vector<Vertex> witnesses);
};

/// The input is valid, and has no feasible answer.
class InfeasibleError : public Witnessed, public Error {
 public:
  /// Each `{}` in `pattern` stands for the next of `witnesses`.
  InfeasibleError(std::string pattern, std::vector<Vertex> witnesses);
};

/// The vertices that a problem must connect lie in several components. See `Options::components`.
/// The message gives the components' sizes.
class DisconnectedError : public InfeasibleError {
 public:
  using InfeasibleError::InfeasibleError;
};

}  // namespace orbweave
