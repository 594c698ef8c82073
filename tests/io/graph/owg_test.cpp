#include "tests/io/graph_file.hpp"
#include "tests/io/random_instance.hpp"

namespace orbweave::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

class Owg : public GraphFile {
 protected:
  Owg() { options.accept_pairs = true; }

  [[nodiscard]] std::string bytes_for(const Instance& instance) const {
    write(folder / "written.owg", instance);
    return bytes_of(folder / "written.owg");
  }

  const std::string stored = bytes_of(ORBWEAVE_STORED "/graph-1.owg");
};

TEST_F(Owg, OpensAFileOfVersionOne) {
  EXPECT_EQ(graph_in(stored), "3: Oban-Mull=2.5 Mull-Iona=1");
  const Instance instance = parse(stored);
  EXPECT_THAT(vertex_weights_of(instance.graph), ElementsAre(7, 0, 0.5));
  EXPECT_THAT(instance.terminals, ElementsAre(0, 2));
  EXPECT_EQ(bytes_for(instance), stored);
}

TEST_F(Owg, OpensAFileOfVersionTwoForACallerThatTakesItsProblem) {
  const std::string prizes = bytes_of(ORBWEAVE_STORED "/prizes-2.owg");
  const std::string groups = bytes_of(ORBWEAVE_STORED "/groups-2.owg");
  EXPECT_THAT(error_for(prizes), HasSubstr("the command pcst"));
  EXPECT_THAT(error_for(groups), HasSubstr("the command group"));
  options.accept_prizes = options.accept_groups = true;
  EXPECT_EQ(graph_in(prizes), "3: Oban-Mull=2.5 Mull-Iona=1");
  EXPECT_THAT(parse(prizes).prizes, ElementsAre(0, 4, 0.5));
  EXPECT_EQ(parse(prizes).root, 0U);
  EXPECT_THAT(parse(groups).groups.members, ElementsAre(ElementsAre(1, 2), ElementsAre(0, 1)));
  EXPECT_EQ(parse(groups).groups.name(0), "islands");
  for (const std::string& bytes : {prizes, groups}) {
    EXPECT_EQ(bytes_for(parse(bytes)), bytes);
    for (std::size_t size = 4; size < bytes.size(); size += 7)
      EXPECT_THAT(error_for(bytes.substr(0, size)), HasSubstr("OWG file")) << size;
  }
}

TEST_F(Owg, KeepsSignedWeightsAndRefusesToWriteWhatCannotBeRead) {
  Instance instance = numbered(Graph::from_edges(2, {}));
  instance.signed_weights = {-0.1, 3};
  EXPECT_THAT(error_for(bytes_for(instance)), HasSubstr("the command mwcs"));
  options.accept_signed_weights = true;
  EXPECT_EQ(parse(bytes_for(instance)).signed_weights, instance.signed_weights);

  const auto refusal = [&](Instance faulty) {
    faulty.graph = instance.graph;
    return error_of([&] { write(folder / "faulty.owg", faulty); });
  };
  EXPECT_THAT(refusal({.prizes = {1, -1}}), HasSubstr("the prizes must be"));
  EXPECT_THAT(refusal({.root = 0}), HasSubstr("a root goes with prizes"));
  EXPECT_THAT(refusal({.signed_weights = {1}}), HasSubstr("the signed weights must be"));
  EXPECT_THAT(refusal({.groups = {.members = {{0, 2}}}}), HasSubstr("each group must hold"));
}

TEST_F(Owg, KeepsPairsAndEachKindOfLabel) {
  Instance instance = numbered(Graph::from_edges(3, std::vector<Edge>{{0, 1, 2}, {1, 2, 3}}));
  instance.pairs = {{2, 0}};
  instance.terminals = {0, 2};
  for (const Labels& labels :
       {Labels::from_one(3), Labels::from_integers({0, 5, ~0ULL}),
        Labels::from_text({"9", "-4", "2"}), Labels::from_text({"x\ny", "", "z"})}) {
    instance.labels = labels;
    const Instance copy = parse(bytes_for(instance));
    EXPECT_EQ(copy.pairs, instance.pairs);
    EXPECT_EQ(copy.labels.all_integers(), labels.all_integers());
    for (Vertex v = 0; v < 3; ++v) EXPECT_EQ(copy.labels.name(v), labels.name(v));
  }
}

TEST_F(Owg, RefusesEveryFlippedBitAndEveryCut) {
  options.format = Format::kOwg;
  for (std::size_t at = 0; at < stored.size(); ++at) {
    std::string damaged = stored;
    damaged[at] = static_cast<char>(damaged[at] ^ (1 << at % 8));
    EXPECT_THAT(error_for(damaged), HasSubstr("OWG file")) << at;
    EXPECT_THAT(error_for(stored.substr(0, at)), HasSubstr("OWG file")) << at;
  }
  EXPECT_THAT(error_for(stored + '\n'), HasSubstr("longer than its header says"));
}

TEST_F(Owg, RefusesANewerVersionByName) {
  std::string newer = stored;
  newer[8] = 3;
  EXPECT_THAT(error_for(newer),
              HasSubstr("has version 3, and this release reads only versions 1 to 2"));
}

TEST_F(Owg, AGraphOutlivesItsFile) {
  kernels::Random random(1);
  const Instance instance = random_instance(random, 2000, 9000);
  for (const char* file : {"g.owg", "g.owg.gz"}) {
    write(folder / file, instance);
    const Graph graph = read(folder / file).graph;
    write(folder / file, numbered(Graph::from_edges(1, {})));
    EXPECT_TRUE(same_arrays(graph.csr(), instance.graph.csr()));
  }
}

}  // namespace
}  // namespace orbweave::test
