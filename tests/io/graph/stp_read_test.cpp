#include <array>

#include "io/text/line_chunks.hpp"
#include "orbweave/io.hpp"
#include "tests/graph/support.hpp"
#include "tests/support/scratch.hpp"

namespace orbweave::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;

/// Takes lines 1 to 6.
constexpr std::string_view kGraph = "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 4\nE 2 3 5\nEND\n";

std::string after_graph(std::string_view text) {
  return std::string(kGraph).append(text);
}

/// `lines` start at line 3.
std::string in_graph(std::string_view lines) {
  return std::string("SECTION Graph\nNodes 3\n").append(lines).append("\nEND\n");
}

class StpRead : public Scratch {
 protected:
  Instance parse(std::string_view text, int threads = 1) { return read(put(text), {threads}); }
  std::string error_for(std::string_view text, int threads = 1) {
    return without_folder(error_of([&] { parse(text, threads); }));
  }
};

TEST_F(StpRead, ReadsEverySectionInEveryOrder) {
  auto sections = std::to_array<std::string_view>({
      kGraph,
      "SECTION Terminals\nTerminals 2\nT 3\nT 1\nEND\n",
      "SECTION NodeWeights\nNW 7\nNW 0\nNW 2.5\nEND\n",
      "SECTION Coordinates\nDD 3 5 -6\nDDD 1 1 2 9\nD 2 .5\nEND\n",
      "SECTION Presolve\nFixed 12\nOrgNodes 9\nEA 1 2 3 4\nEND\n",
  });
  std::ranges::sort(sections);
  do {
    std::string text = "33D32945 STP File, STP Format Version 1.0\n";
    for (const std::string_view section : sections) text += section;
    const Instance instance = parse(text + "EOF\n");
    EXPECT_THAT(edges_of(instance.graph), ElementsAre(Edge{0, 1, 4}, Edge{1, 2, 5}));
    EXPECT_THAT(vertex_weights_of(instance.graph), ElementsAre(7, 0, 2.5));
    EXPECT_THAT(instance.terminals, ElementsAre(0, 2));
    using ::testing::FieldsAre;
    EXPECT_THAT(instance.coordinates,
                ElementsAre(FieldsAre(1, 2), FieldsAre(0.5, 0), FieldsAre(5, -6)));
    EXPECT_EQ(instance.fixed_cost, 12);
    EXPECT_EQ(instance.labels.find("3"), 2);
    EXPECT_THAT(instance.notes, IsEmpty());
  } while (std::ranges::next_permutation(sections).found);
}

TEST_F(StpRead, RecordsWhetherVerticesHaveWeights) {
  EXPECT_FALSE(parse(kGraph).graph.has_vertex_weights());
  const Instance zeros = parse(after_graph("SECTION NodeWeights\nNW 0\nNW 0\nNW 0\nEND\n"));
  EXPECT_TRUE(zeros.graph.has_vertex_weights());
  write(folder / "copy.stp", zeros);
  EXPECT_TRUE(read(folder / "copy.stp").graph.has_vertex_weights());
}

class StpPairs : public Scratch {
 protected:
  /// `lines` start at line 8.
  Instance parse(const std::string& lines) {
    return read(put(after_graph("SECTION Terminals\n" + lines + "\nEND\n")),
                {.accept_pairs = true});
  }
};

TEST_F(StpPairs, ComeInOrderAndSurviveWriting) {
  Instance instance = parse("Terminals 4\nTP 3 1\ntp 1 1");
  EXPECT_THAT(instance.pairs, ElementsAre(VertexPair(2, 0), VertexPair(0, 0)));
  EXPECT_THAT(instance.terminals, ElementsAre(0, 2));
  EXPECT_THAT(instance.notes, IsEmpty());
  write(folder / "copy.stp", instance);
  EXPECT_EQ(read(folder / "copy.stp", {.accept_pairs = true}).pairs, instance.pairs);

  instance.terminals = {0, 1, 2};
  EXPECT_THAT(error_of([&] { write(folder / "copy.stp", instance); }),
              StartsWith("the terminal 1 is in no pair"));
}

TEST_F(StpPairs, AreToldFromPrizes) {
  for (const auto& [lines, message] : std::vector<std::pair<std::string, std::string>>{
           {"Terminals 2\nTP 1 2\nTP 3 1", "11: line 8 declares one terminal for each TP line"},
           {"TP 1 9", "8: '9' is no vertex from 1 to 3; as a prize"},
           {"TP 1 2.5", "8: '2.5' is no vertex"},
           {"TP 1 0", "8: '0' is no vertex"},
           {"T 1\nTP 2 3", "9: a mix of terminals and TP lines states a prize-collecting"},
           {"TP 2 3\nRoot 1", "9: a mix of terminals and TP lines"},
           {"Terminals 4\nTP 1 2", "10: line 8 declares 4 terminals, but the TP lines hold 2"},
           {"TP 1", "8: the vertex is missing"},
           {"TP 1 2 3", "8: unexpected '3'"},
       }) {
    EXPECT_THAT(without_folder(error_of([&] { parse(lines); })),
                StartsWith("input, line " + message));
  }
  EXPECT_THAT(parse("TP 1 2").notes, ElementsAre(StartsWith("took the TP lines for pairs")));
}

class StpProblems : public Scratch {
 protected:
  /// `lines` start at line 8.
  Instance parse(const std::string& lines) {
    return read(put(after_graph("SECTION Terminals\n" + lines + "\nEND\n")), options);
  }
  Instance written_and_read(const std::string& lines) {
    write(folder / "copy.stp", parse(lines));
    return read(folder / "copy.stp", options);
  }

  ReadOptions options = {.accept_pairs = true,
                         .accept_prizes = true,
                         .accept_signed_weights = true,
                         .accept_groups = true};
};

TEST_F(StpProblems, KeepPrizesWithTheirRootAndTerminals) {
  for (const std::string count : {"", "Terminals 3\n", "Terminals 4\n"}) {
    const Instance instance = written_and_read(count + "RootP 2\nTP 3 2.5\nT 1\nTP\t1\t0");
    EXPECT_THAT(instance.prizes, ElementsAre(0, 0, 2.5));
    EXPECT_EQ(instance.root, 1U);
    EXPECT_THAT(instance.terminals, ElementsAre(0));
  }
  EXPECT_THAT(written_and_read("TP 2 0").prizes, ElementsAre(0, 0, 0));
  // The root makes this count look like that of a pair.
  EXPECT_THAT(written_and_read("Terminals 2\nRootP 1\nTP 2 3").prizes, ElementsAre(0, 3, 0));
}

TEST_F(StpProblems, TellPrizesFromPairsByTheirSignsAndByTheCaller) {
  EXPECT_THAT(parse("Terminals 1\nTP 1 2").prizes, ElementsAre(2, 0, 0));
  EXPECT_THAT(parse("TP 1 2\nTP 2 9").prizes, ElementsAre(2, 9, 0));
  EXPECT_THAT(parse("Terminals 2\nTP 1 2").pairs, ElementsAre(VertexPair(0, 1)));
  EXPECT_THAT(parse("TP 1 2").pairs, ElementsAre(VertexPair(0, 1)));
  options.accept_pairs = false;
  EXPECT_THAT(parse("TP 1 2").prizes, ElementsAre(2, 0, 0));
  EXPECT_THAT(error_of([&] { parse("Terminals 2\nTP 1 2"); }), HasSubstr("the command forest"));
}

TEST_F(StpProblems, KeepSignedWeightsAndGroups) {
  const Instance weighted = written_and_read("Terminals 2\nT 3 -1.5e1\nT 1 +4");
  EXPECT_THAT(weighted.signed_weights, ElementsAre(4, 0, -15));
  EXPECT_THAT(weighted.terminals, IsEmpty());

  const std::string lines = "Groups 2\nTG 3 7\nTG 1 7\nTG 3 0\nTG 1 7\nT 2";
  EXPECT_EQ(parse(lines).groups.name(1), "7");
  const Instance grouped = written_and_read(lines);
  EXPECT_THAT(grouped.groups.members, ElementsAre(ElementsAre(2), ElementsAre(0, 2)));
  EXPECT_THAT(grouped.terminals, ElementsAre(1));
}

TEST_F(StpProblems, RefuseWhatIsWrongByItsLine) {
  for (const auto& [lines, message] : std::vector<std::pair<std::string, std::string>>{
           {"TP 1 -2", "line 8: the prize -2 is negative"},
           {"TP 1 7\nTP 1 8", "line 9: vertex 1 has the prize 8 here, and 7"},
           {"Terminals 3\nTP 1 7",
            "line 10: line 8 declares 3 terminals, but the T and TP lines number 1"},
           {"RootP 4", "line 8: the root 4 is no vertex"},
           {"RootP 1\nRootP 2", "line 9: line 8 has already given the root"},
           {"T 1 -2\nT 2", "line 9: the weight is missing"},
           {"T 1\nT 2 -2", "line 9: this terminal has a weight, but the first has none"},
           {"T 1 -1e17", "line 8: without its sign, the weight 1e17 is above 2^53"},
           {"Groups 4000000000\nTG 1 1",
            "line 8: 4000000000 groups are declared, but the TG lines name 1"},
           {"TG 1", "line 8: the group is missing"},
           {"TG 1 1\nTP 1 9", "only one of pairs, prizes, signed weights and groups"},
       }) {
    EXPECT_THAT(error_of([&] { parse(lines); }), HasSubstr(message));
  }
}

TEST_F(StpRead, ToleratesHowPeopleTypeAndSave) {
  const Instance instance = parse(
      "\xef\xbb\xbf# by hand\r\n\r\n section\tgraph \r\ne 2\t1  .25 # cheap\r\n\r\n#\r\n"
      "  E 2 3 1e1\r\nNODES 3\r\nSection node  weights\r\nnw 1\r\nNw 2\r\nNW 3\r\nend\r\n"
      "SECTION Terminals\r\nt 2\r\nT 2\r\nEnd");
  EXPECT_THAT(edges_of(instance.graph), ElementsAre(Edge{0, 1, 0.25}, Edge{1, 2, 10}));
  EXPECT_THAT(vertex_weights_of(instance.graph), ElementsAre(1, 2, 3));
  EXPECT_THAT(instance.terminals, ElementsAre(1));
}

TEST_F(StpRead, TakesNothingFromFreeText) {
  const Instance instance = parse(after_graph(
      "SECTION Comment\nE 1 3 1\nA remark\nEnd of the remark\nT 2\nEND\n"
      "SECTION Tree Decomposition\ns td 1 3 3\nb 1 1 2 3\nEND\nEOF\nsent from afar\n\x1a"));
  EXPECT_EQ(instance.graph.edge_count(), 2);
  EXPECT_THAT(instance.terminals, IsEmpty());
  EXPECT_THAT(instance.notes, IsEmpty());
}

TEST_F(StpRead, CountsARootAsATerminal) {
  EXPECT_THAT(parse(after_graph("SECTION Terminals\nTerminals 1\nRoot 3\nT 1\nEND")).terminals,
              ElementsAre(0, 2));
}

TEST_F(StpRead, NotesOnceWhatItChangedOrAssumed) {
  const Instance merged = parse(in_graph("E 1 2 9\nE 2 1 3\nE 1 2 4\nE 3 3 1"));
  EXPECT_THAT(edges_of(merged.graph), ElementsAre(Edge{0, 1, 3}));
  EXPECT_THAT(merged.notes,
              ElementsAre("dropped 1 loop", "merged 2 parallel edges, keeping the cheapest"));

  const Instance unweighted = parse(in_graph("E 1 2\nE 2 3"));
  EXPECT_THAT(edges_of(unweighted.graph), ElementsAre(Edge{0, 1, 1}, Edge{1, 2, 1}));
  EXPECT_THAT(unweighted.notes, ElementsAre("edges have no weights: each costs 1"));

  const Instance partial =
      parse(after_graph("SECTION Drawing\nColour red\nEND\nSECTION Coordinates\nDD 1 0 0\nEND"));
  EXPECT_THAT(partial.coordinates, IsEmpty());
  EXPECT_THAT(partial.notes, ElementsAre("skipped the unknown section 'Drawing'",
                                         "ignored the coordinates, since vertex 2 has none"));
}

TEST_F(StpRead, GivesTheLineAndCauseOfEachError) {
  const std::pair<std::string, std::string> cases[] = {
      {"p sp 3 2\n", "1: expected SECTION, as in an STP or PACE 2018 file, not 'p'"},
      {"\ne 1 2\n", "2: expected SECTION, as in an STP or PACE 2018 file, not 'e'"},
      {"SECTION\n", "1: the name of the section is missing"},
      {"SECTION Graph\nE 1 2 3\nEND\n", "3: the Graph section has no Nodes line"},
      {"SECTION Graph\nNodes many\n", "2: the number of vertices 'many' is not a number"},
      {in_graph("Nodes 3"), "3: line 2 has already given the number of vertices"},
      {in_graph("Edges 0 0"), "3: unexpected '0' at the end of the line"},
      {in_graph("Edge 1 2 3"), "3: unexpected 'Edge' in the section 'Graph'"},
      {in_graph("E 1 2 -5"), "3: the edge weight -5 is negative"},
      {in_graph("E 1 4 1"), "3: the vertex 4 does not exist: the highest is 3"},
      {in_graph("E 1 4294967297 1"), "3: the vertex 4294967297 does not exist: the highest is 3"},
      {in_graph("E 0 1 1"), "3: the vertex 0 does not exist: vertices are numbered from 1"},
      {in_graph("E 1"), "3: the vertex is missing"},
      {in_graph("E 1 2 3 4"), "3: unexpected '4' at the end of the line"},
      {in_graph("E 1 2 3\nE 2 3"), "4: the edge weight is missing"},
      {in_graph("E 1 2\nE 2 3 1"), "4: this edge has a weight, but the first has none"},
      {in_graph("Edges 2\nE 1 2 3"), "5: line 3 declares 2 edges, but the E lines number 1"},
      {in_graph("Edges 0\nE 1 2 3"), "5: line 3 declares 0 edges, but the E lines number 1"},
      {in_graph("T 1"), "3: 'T' belongs in the Terminals section"},
      {after_graph("E 1 3 1"), "7: 'E' belongs in the Graph section"},
      {after_graph("Nodes 3"), "7: unexpected 'Nodes' outside any section"},
      {after_graph(kGraph), "7: the section 'Graph' comes twice"},
      {after_graph("EOF\nSECTION Terminals"), "8: the section 'Terminals' stands after EOF"},
      {after_graph("SECTION Terminals\nT 1\n"),
       "8: the section 'Terminals' has no END; the file may be truncated"},
      {after_graph("SECTION Terminals\nTerminals 2\nT 1\n"),
       "9: line 8 declares 2 terminals, but the T lines number 1"},
      {"SECTION Terminals\nT 4\nEND\n" + std::string(kGraph),
       "2: the vertex 4 does not exist: the highest is 3"},
      {after_graph("SECTION NodeWeights\nNW 1\nEND"),
       "9: line 2 declares 3 vertices, but the NW lines number 1"},
      {after_graph("SECTION NodeWeights\nNW 1 5\nEND"), "8: unexpected '5' at the end of the line"},
      {after_graph("SECTION NodeWeights\nNW -1\nEND"), "8: the vertex weight -1 is negative"},
      {after_graph("SECTION Weights\nNW 1\nEND"), "8: 'NW' belongs in the NodeWeights section"},
      {after_graph("SECTION Coordinates\nDD 1 2\nEND"), "8: the coordinate is missing"},
      {after_graph("SECTION Presolve\nFixed -1\nEND"), "8: the fixed cost -1 is negative"},
      {after_graph("SECTION Presolve\nFixed 1\nFixed 1\nEND"), "9: the fixed cost is given twice"},
  };
  for (const auto& test : cases) {
    const auto as_stp = [&] { return read(put(test.first), {.format = Format::kStp}); };
    EXPECT_EQ(without_folder(error_of(as_stp)), "input, line " + test.second);
  }
}

TEST_F(StpRead, NamesTheFileForErrorsOfNoOneLine) {
  EXPECT_EQ(error_for(""), "input: the file is empty, or holds only comments");
  EXPECT_EQ(error_for("SECTION Comment\nEND\n"), "input: there is no Graph section");
  const auto is_too_heavy = StartsWith("input: the weights add up to more than 2^53");
  EXPECT_THAT(error_for(in_graph("E 1 2 9007199254740992\nE 2 3 1")), is_too_heavy);
  EXPECT_THAT(error_for(after_graph("SECTION Presolve\nFixed 9007199254740984\nEND")),
              is_too_heavy);
}

TEST_F(StpRead, RefusesOtherProblemsByName) {
  const std::pair<std::string, std::string> cases[] = {
      {"Terminals\nTP 1 9", "'TP' states a prize-collecting"},
      {"Terminals\nRootP 1", "'RootP' states a prize-collecting"},
      {"Terminals\nTL 1", "'TL' states a leaf-constrained"},
      {"Terminals\nTG 1 2", "'TG' states a group"},
      {"Terminals\nT 1 -2.5", "a value after a terminal states a maximum-weight connected"},
      {"Graph\nA 1 2 3", "'A' states a directed"},
      {"Graph\nHopLimit 2", "'HopLimit' states a hop-constrained"},
      {"Graph\nbudget 2", "'budget' states a budget-constrained"},
      {"MaximumDegrees\nMD 2", "'MD' states a degree-constrained"},
  };
  for (const auto& [section, error] : cases) {
    EXPECT_THAT(error_for("SECTION " + section + "\nEND\n"), StartsWith("input, line 2: " + error));
  }
}

TEST_F(StpRead, AllocatesNothingOnAClaimAlone) {
  EXPECT_THAT(error_for("SECTION Graph\nNodes 4000000000\nE 1 2 3\nEND"),
              StartsWith("input, line 2: 4000000000 vertices are declared, but the file names 2"));
  EXPECT_THAT(error_for(in_graph("Edges 1000000000000000")), StartsWith("input, line 4: line 3"));
}

using ConcurrentStpRead = StpRead;

TEST_F(ConcurrentStpRead, ReportsTheFirstErrorOfALongFileAtAnyThreadCount) {
  // Faults of the values and of the sections are found in different steps, and in different chunks.
  constexpr std::size_t kGap = io::kChunkBytes / 6;
  std::string gap;
  for (std::size_t line = 0; line < kGap; ++line) gap += "E 1 2 3\n";
  const std::string faults[] = {"E 1 2 -1\n", "E 9 2 1\n", "Oops\n"};
  const std::string causes[] = {"the edge weight", "the vertex 9", "unexpected 'Oops'"};
  for (std::size_t first = 0; first < 3; ++first) {
    std::string lines;
    for (std::size_t step = 0; step < 3; ++step) lines += gap + faults[(first + step) % 3];
    for (const int threads : kThreadCounts) {
      EXPECT_THAT(error_for(in_graph(lines), threads),
                  StartsWith("input, line " + std::to_string(kGap + 3) + ": " + causes[first]));
    }
  }
}

TEST_F(ConcurrentStpRead, ReadsALongUntidyFileAlikeAtAnyThreadCount) {
  constexpr Vertex kVertices = 150'000;
  kernels::Random random(1);
  const std::vector<Edge> edges = random_edges(random, kVertices, 150'000);
  const auto text_of = [](Weight weight) { return std::to_string(static_cast<int>(weight)); };
  const auto line_end = [&] {
    return std::array{"\n", " \r\n", "\n\n", "\n# E 1 2 3\n"}[random.below(4)];
  };

  std::string text = "SECTION Comment\n";
  while (text.size() < 3 * io::kChunkBytes / 2) text += "E 1 2 3\n";
  text += "END\nSECTION Graph\nNodes " + std::to_string(kVertices) + '\n';
  for (const auto& [u, v, weight] : edges) {
    text += "E " + std::to_string(u + 1) + '\t' + std::to_string(v + 1) + ' ' + text_of(weight) +
            line_end();
  }
  text += "END\nSECTION NodeWeights\n";
  std::vector<Weight> weights(kVertices);
  for (Weight& weight : weights) {
    weight = static_cast<Weight>(random.below(1'000));
    text += "NW " + text_of(weight) + line_end();
  }
  text += "END\n";

  const Graph expected = Graph::from_edges(kVertices, edges, weights, 1);
  for (const int threads : kThreadCounts) {
    EXPECT_TRUE(same_arrays(parse(text, threads).graph.csr(), expected.csr())) << threads;
  }
}

TEST_F(StpRead, TurnsAnyDamageIntoAValidGraphOrOneLine) {
  const std::string intact = after_graph(
      "SECTION Terminals\nRoot 2\nT 1\nEND\nSECTION NodeWeights\nNW 1\nNW 2\nNW 3\nEND\n"
      "SECTION Coordinates\nDD 1 0 0\nDD 2 0 1\nDD 3 1 1\nEND\nEOF\n");
  kernels::Random random(2);
  for (int round = 0; round < 1'000; ++round) {
    std::string text = intact;
    text.replace(random.below(text.size()), random.below(12),
                 intact.substr(random.below(intact.size()), random.below(12)));
    try {
      const Instance instance = parse(text);
      EXPECT_NO_THROW(Graph::borrow(instance.graph.csr(), 1)) << text;
      for (const Vertex v : instance.terminals) EXPECT_LT(v, instance.graph.vertex_count()) << text;
    } catch (const InputError& error) {
      EXPECT_THAT(without_folder(error.what()),
                  ::testing::MatchesRegex("input(, line [0-9]+)?: [^\n]+"))
          << text;
    }
  }
}

TEST_F(StpRead, TakesAHashAnywhereForTheStartOfAComment) {
  const Instance instance = parse(
      "SECTION Graph#a\nNodes 3#b\nEdges 2#c\nE 1 2 4.5#d 1\nE 2 3 5#6\nEND#e\n"
      "SECTION Terminals#f\nTerminals 1#g\nT 3#7\nRoot 1#h\nEND#i\n"
      "SECTION Node Weights#j\nNW 1#k\nNW 2#l\nNW 3#m\nEND#n\nEOF#o\n");
  EXPECT_THAT(edges_of(instance.graph), ElementsAre(Edge{0, 1, 4.5}, Edge{1, 2, 5}));
  EXPECT_THAT(instance.terminals, ElementsAre(0, 2));
  EXPECT_THAT(vertex_weights_of(instance.graph), ElementsAre(1, 2, 3));
  EXPECT_THAT(edges_of(parse(in_graph("E 1 2#no weight")).graph), ElementsAre(Edge{0, 1, 1}));
  EXPECT_THAT(error_for(in_graph("E 1 2 1.#INF")), ::testing::HasSubstr("'1.#INF'"));
}

}  // namespace
}  // namespace orbweave::test
