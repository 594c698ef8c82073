// The tables of problems and parameters refer to each other by name.
#include <gtest/gtest.h>

#include <algorithm>

#include "job/problem.hpp"

namespace orbweave::job {
namespace {

TEST(Tables, NameOnlyParametersThatExist) {
  for (const Problem& problem : problems()) {
    for (const std::string_view name : problem.parameters)
      EXPECT_NE(io::find_parameter(name), nullptr) << name;
  }
  for (const io::Parameter& parameter : io::parameter_table()) {
    for (const std::string_view name : parameter.replaces)
      EXPECT_NE(io::find_parameter(name), nullptr) << name;
  }
}

TEST(Tables, GiveEachParameterItsOwnNamesAndAProblem) {
  const std::span table = io::parameter_table();
  for (const io::Parameter& parameter : table) {
    EXPECT_EQ(std::ranges::count(table, parameter.name, &io::Parameter::name), 1);
    EXPECT_EQ(std::ranges::count(table, parameter.option, &io::Parameter::option), 1);
    EXPECT_TRUE(std::ranges::any_of(problems(), [&](const Problem& problem) {
      return problem.takes(parameter);
    })) << parameter.name;
  }
}

}  // namespace
}  // namespace orbweave::job
