#include "orbweave/answer.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <limits>
#include <set>
#include <string>
#include <vector>

#include "io/export/tree_layout.hpp"
#include "io/text/escape.hpp"
#include "tests/io/sample_answers.hpp"
#include "tests/support/scratch.hpp"

namespace orbweave {
namespace {

using test::path_instance;
using test::shaped_answer;
using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

/// Users keep files like this one. Every later version must open it.
constexpr std::string_view kSchemaOne = R"({
  "schema": 1,
  "problem": "steiner",
  "algorithm": "klein-ravi",
  "preset": "strong",
  "status": "time-limit",
  "cost": 9,
  "lower_bound": 7.25,
  "guarantee": 1.5,
  "threads": 2,
  "seed": 18446744073709551615,
  "seconds": {"read": 0.250000, "solve": 1.000000, "total": 1.500000},
  "parameters": {"node_weight": 0, "node_weights_file": "/data/\"w\".csv", "terminals": [1, 3]},
  "vertices": [1, 2, 3],
  "edges": [[1, 2], [2, 3]]
}
)";

/// kSchemaOne with the field that has been added since.
std::string as_written_today() {
  return std::string(kSchemaOne).insert(kSchemaOne.find(R"("threads")"), "\"left_out\": 0,\n  ");
}

/// What kSchemaOne says.
Answer path_answer() {
  return {.problem = "steiner",
          .parameters = {.terminals = std::vector<Vertex>{0, 2},
                         .node_weight = 0,
                         .node_weights_file = "/data/\"w\".csv"},
          .result = {.algorithm = "klein-ravi",
                     .status = Status::kTimeLimit,
                     .cost = 9,
                     .lower_bound = 7.25,
                     .guarantee = 1.5,
                     .vertices = {0, 1, 2},
                     .edges = {{0, 1, 1.5}, {1, 2, 2.5}},
                     .threads = 2},
          .preset = Preset::kStrong,
          .seed = std::numeric_limits<std::uint64_t>::max(),
          .seconds = {.read = 0.25, .solve = 1, .total = 1.5}};
}

class AnswerFiles : public test::Scratch {
 protected:
  std::string written(std::string_view name, const Answer& answer = path_answer(),
                      const Instance& instance = path_instance()) {
    write_answer(folder / name, instance, answer);
    return bytes_of(folder / name);
  }
  Answer parsed(std::string_view text, AnswerShape shape = AnswerShape::kForest,
                const Labels& labels = Labels::from_one(4)) {
    return AnswerFile(put(text, "answer")).read(labels, shape);
  }
  /// kSchemaOne with one part replaced.
  Answer parsed_with(std::string_view part, std::string_view replacement) {
    return parsed(std::string(kSchemaOne).replace(kSchemaOne.find(part), part.size(), replacement));
  }
};

TEST_F(AnswerFiles, WritesSchemaOne) {
  EXPECT_EQ(written("tree.json"), as_written_today());
}

TEST_F(AnswerFiles, ReadsEveryFieldOfSchemaOne) {
  const Answer answer = parsed(kSchemaOne);
  EXPECT_THAT(answer.result.edges, ElementsAre(Edge{0, 1, 0}, Edge{1, 2, 0}));
  EXPECT_EQ(written("again.json", answer), as_written_today());
}

TEST_F(AnswerFiles, TheReadingOptionsAndTheCountLeftOutAreWrittenAndReadBack) {
  Answer answer = path_answer();
  answer.parameters = {.format = Format::kGraphml,
                       .columns = std::vector<std::string>{"1", "to \"b\""},
                       .weight_transform = WeightTransform::kNegLog,
                       .instance = 3,
                       .skip_unknown = true};
  answer.result.left_out = {3};
  const std::string text = written("tree.json", answer);
  EXPECT_THAT(text, HasSubstr(R"("left_out": 1,)"));
  EXPECT_EQ(parsed(text).parameters, answer.parameters);
  EXPECT_EQ(written("again.json", parsed(text)), text);
  for (const std::string_view wrong :
       {R"("columns": ["a"])", R"("instance": 0)", R"("skip_unknown": 1)", R"("format": "xls")"}) {
    EXPECT_THROW(parsed_with(R"("node_weight": 0)", wrong), InputError) << wrong;
  }
}

TEST_F(AnswerFiles, StatisticsAreWrittenAndReadBack) {
  Answer answer = path_answer();
  answer.result.statistics = {.construction_cost = 12,
                              .seconds_to_best = 0.75,
                              .cpu_seconds = 2,
                              .peak_bytes = 5'000'000'000,
                              .phases = {{"construct", 0.25, 0.5}, {"search", 0.75, 1.5}},
                              .counters = {{"reduce.edges_removed", 7}, {"search.moves", 3}},
                              .trace = {{0.25, 12, 4}, {0.75, 9, 7.25}}};
  const std::string text = written("tree.json", answer);
  EXPECT_THAT(text,
              HasSubstr(R"("statistics": {"construction_cost": 12, "seconds_to_best": 0.750000, )"
                        R"("cpu_seconds": 2.000000, "peak_bytes": 5000000000, "phases": [)"
                        R"({"name": "construct", "seconds": 0.250000, "cpu_seconds": 0.500000}, )"
                        R"({"name": "search", "seconds": 0.750000, "cpu_seconds": 1.500000}], )"
                        R"("counters": {"reduce.edges_removed": 7, "search.moves": 3}, )"
                        R"("trace": [[0.250000, 12, 4], [0.750000, 9, 7.25]]},)"));
  EXPECT_EQ(written("again.json", parsed(text)), text);
  EXPECT_THAT([&] { parsed_with(R"("threads": 2)", R"("statistics": {"trace": [[1, 2]]})"); },
              ThrowsMessage<InputError>(HasSubstr("\"trace\" must be a list of rows")));
}

TEST_F(AnswerFiles, TheThreadsAtOnceAreWrittenAndReadBack) {
  Answer answer = path_answer();
  answer.result.statistics = {.phases = {{"construct", 1, 1}}, .threads_at_once = 1};
  EXPECT_EQ(parsed(written("a.json", answer)).result.statistics.threads_at_once, 1);
}

TEST_F(AnswerFiles, APredictionIsWrittenAndReadBack) {
  Answer answer = path_answer();
  answer.result.statistics = {.phases = {{"search", 2, 1.5, 0.25}},
                              .simulated = Prediction{64, 1.5, 0.25}};
  const std::string text = written("tree.json", answer);
  EXPECT_THAT(text, AllOf(HasSubstr(R"("cpu_seconds": 1.500000, "predicted_seconds": 0.250000})"),
                          HasSubstr(R"("simulated": {"cores": 64, "work_seconds": 1.500000, )"
                                    R"("seconds": 0.250000}},)")));
  EXPECT_EQ(written("again.json", parsed(text)), text);
  EXPECT_THAT(
      [&] { parsed_with(R"("threads": 2)", R"("statistics": {"simulated": {"cores": -1}})"); },
      ThrowsMessage<InputError>(HasSubstr("\"cores\"")));
}

TEST_F(AnswerFiles, ReadsTheStatusMemoryLimit) {
  EXPECT_EQ(parsed_with("time-limit", "memory-limit").result.status, Status::kMemoryLimit);
}

TEST_F(AnswerFiles, DemandsKeepTheirOrderAndRepeats) {
  for (const std::string demands :
       {R"("pairs": [[3, 1], [2, 2], [3, 1]])", R"("sources": [3, 1, 3], "sinks": [2, 2, 1])",
        R"("odd": [1, 3])"}) {
    EXPECT_THAT(written("forest.json", parsed_with(R"("terminals": [1, 3])", demands)),
                HasSubstr(demands + "},"));
  }
}

TEST_F(AnswerFiles, CostsReadBackExactly) {
  Answer answer = path_answer();
  for (const double cost : {0.1 + 0.2, 1e-7 / 3, 1234.567, 1.234, 6000000003.0, kMaxTotalWeight}) {
    answer.result.cost = cost;
    EXPECT_EQ(parsed(written("tree.json", answer)).result.cost, cost);
    EXPECT_EQ(parsed(written("tree.pace", answer)).result.cost, cost);
  }
  EXPECT_THAT(written("tree.json", answer), HasSubstr("\"cost\": 9007199254740992,"));
}

TEST_F(AnswerFiles, NoGuaranteeIsNull) {
  Answer answer = path_answer();
  answer.result.guarantee.reset();
  const std::string json = written("tree.json", answer);
  EXPECT_THAT(json, HasSubstr("\"guarantee\": null,"));
  EXPECT_EQ(parsed(json).result.guarantee, std::nullopt);
}

TEST_F(AnswerFiles, ReadsJsonFromOtherPrograms) {
  const Answer answer = parsed(R"(
      {"edges": [["2", "1"]], "vertices": [2, 1.0, 2], "remark": [{}], "cost": 6.5e0,
       "problem": "steiner", "schema": 1.0, "parameters": {"terminals": [2, 1, 2]}})");
  EXPECT_EQ(answer.result.cost, 6.5);
  EXPECT_THAT(answer.result.edges, ElementsAre(Edge{0, 1, 0}));
  EXPECT_THAT(answer.result.vertices, ElementsAre(0, 1, 1));
  EXPECT_THAT(answer.parameters.terminals, ::testing::Optional(ElementsAre(0, 1)));
}

TEST_F(AnswerFiles, NamesTheFaultInJson) {
  const auto expect_fault = [this](std::string_view part, std::string_view replacement,
                                   const char* cause) {
    EXPECT_THAT([&] { parsed_with(part, replacement); },
                ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  expect_fault("\"schema\": 1", "\"schema\": 2", "has schema 2, and this version reads only");
  expect_fault("\"schema\": 1,", "", "\"schema\" is missing");
  expect_fault("9,", "\"9\",", "\"cost\" must be a number");
  expect_fault("9,", "9e999,", "too large");
  expect_fault("9,", "9,,", "answer, line 7: this is not valid JSON at column 13");
  expect_fault("]]\n}", "]", "ends too early");
  expect_fault("[2, 3]]", "[2]]", "\"edges\" must be a list of pairs of labels");
  expect_fault("[1, 2, 3]", "[1, 2.5]", "\"vertices\" must be a list of labels");
  expect_fault("time-limit", "fine", "the status 'fine' is unknown");
  expect_fault("\"threads\": 2", "\"threads\": 4294967298", "\"threads\" must be a whole number");
  expect_fault("\"node_weight\": 0", "\"budget\": -1", "not negative");
  expect_fault("\"node_weight\"", "\"quota\"", "the parameter 'quota'");
}

TEST_F(AnswerFiles, WritesAndReadsPace) {
  EXPECT_EQ(written("tree.pace"), "VALUE 9\n1 2\n2 3\n");
  const Answer answer = parsed("# by hand\r\nvalue 9\r\n\r\n3\t2\r\n1 2");
  EXPECT_EQ(answer.problem, "");
  EXPECT_EQ(answer.result.cost, 9);
  EXPECT_THAT(answer.result.vertices, ElementsAre(0, 1, 2));
  EXPECT_THAT(answer.result.edges, ElementsAre(Edge{1, 2, 0}, Edge{0, 1, 0}));
}

TEST_F(AnswerFiles, NamesTheFaultInPace) {
  const auto expect_fault = [this](std::string_view text, const char* cause) {
    EXPECT_THAT([&] { parsed(text); }, ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  expect_fault("", "not a JSON or PACE answer");
  expect_fault("1 2\n", "not a JSON or PACE answer");
  expect_fault("VALUE\n", "line 1: VALUE must be followed by one number");
  expect_fault("VALUE 9\n1 2\n3\n", "line 3: expected the two ends");
}

TEST_F(AnswerFiles, TellsAnAnswerToAnotherGraphFromADamagedOne) {
  const auto is_foreign = ThrowsMessage<ForeignAnswerError>(HasSubstr("no vertex '5'"));
  EXPECT_THAT([this] { parsed("VALUE 1\n4 5\n"); }, is_foreign);
  EXPECT_THAT([this] { parsed_with("[2, 3]]", "[2, 5]]"); }, is_foreign);

  Answer answer = path_answer();
  answer.result.edges.push_back({2, 4, 1});
  EXPECT_THROW(written("tree.csv", answer), ForeignAnswerError);
}

TEST_F(AnswerFiles, CsvKeepsAVertexWithNoEdge) {
  Answer answer = path_answer();
  answer.result.vertices.push_back(3);
  EXPECT_EQ(written("tree.csv", answer), "source,target,weight\n1,2,1.5\n2,3,2.5\n4,,\n");
}

TEST_F(AnswerFiles, EachShapeReadsBackUnderAnyLabels) {
  Instance instance = path_instance();
  for (const Labels& labels :
       {Labels::from_integers({0, 7, (1ULL << 53) + 1, std::numeric_limits<std::uint64_t>::max()}),
        Labels::from_text({"-9223372036854775808", "-1", "5", "0"}),
        Labels::from_text({"New York, NY", "# problem", "5\" disk", "007"})}) {
    instance.labels = labels;
    for (const AnswerShape shape : {AnswerShape::kForest, AnswerShape::kVertexSet,
                                    AnswerShape::kSpanningTree, AnswerShape::kWalks}) {
      const Answer answer = shaped_answer(shape);
      const std::string json = written("a.json", answer, instance);
      for (const std::string& text : {json, written("a.pace", answer, instance)}) {
        EXPECT_EQ(written("again.json", parsed(text, shape, labels), instance), json) << text;
      }
    }
  }
}

TEST_F(AnswerFiles, JsonHasTheFieldsOfItsShape) {
  Answer set = shaped_answer(AnswerShape::kVertexSet);
  set.parameters.targets = {{0, 3}};
  const std::string json = written("a.json", set);
  EXPECT_THAT(json, AllOf(HasSubstr(R"({"components": "each", "targets": [1, 4]})"),
                          HasSubstr("\"edges\": []\n}")));
  EXPECT_EQ(parsed(json, set.shape).parameters.targets, set.parameters.targets);
  EXPECT_THAT(written("a.json", shaped_answer(AnswerShape::kSpanningTree)),
              AllOf(HasSubstr(R"("leaves": 3,)"), HasSubstr(R"("inner_vertices": [2])")));

  Answer tour = shaped_answer(AnswerShape::kWalks);
  tour.result.walks.pop_back();
  EXPECT_THAT(written("a.json", tour), HasSubstr(R"("walks": [[2, 3, 2, 1, 2]])"));
  tour.parameters.components = Components::kLargest;
  EXPECT_THAT(written("a.json", tour), HasSubstr(R"("walk": [2, 3, 2, 1, 2])"));
  EXPECT_EQ(parsed(written("a.json", tour), tour.shape).result.walks, tour.result.walks);
  EXPECT_THAT([&] { parsed(json, tour.shape); },
              ThrowsMessage<InputError>(HasSubstr("\"walk\" is missing")));
}

TEST_F(AnswerFiles, TheOutlineNeedsNoGraph) {
  const AnswerFile file(put(kSchemaOne, "answer"));
  EXPECT_EQ(file.outline().problem, "steiner");
  EXPECT_EQ(file.outline().parameters.node_weight, 0);
  EXPECT_EQ(file.outline().parameters.terminals, std::nullopt);
}

TEST_F(AnswerFiles, ASetIsAVertexToALineAndIsDrawnWithItsEdges) {
  const Answer set = {.problem = "cds",
                      .shape = AnswerShape::kVertexSet,
                      .parameters = {.targets = {{2}}},
                      .result = {.cost = 5, .vertices = {1, 2}}};
  EXPECT_EQ(written("a.pace", set), "VALUE 5\n# problem cds\n2\n3\n");
  EXPECT_EQ(written("a.csv", set), "vertex,weight\n2,5\n3,0\n");
  EXPECT_THAT(written("a.dot", set), HasSubstr("  \"2\" -- \"3\";\n}"));
  EXPECT_THAT(written("a.svg", set), HasSubstr("<path"));
  EXPECT_THAT([&] { parsed("VALUE 5\n2 3\n", set.shape); },
              ThrowsMessage<InputError>(HasSubstr("line 2: expected one vertex")));
}

TEST_F(AnswerFiles, AWalkIsItsStepsInOrder) {
  const Answer tour = shaped_answer(AnswerShape::kWalks);
  EXPECT_EQ(written("a.pace", tour),
            "VALUE 8\n# problem some-problem\n# components each\n2 3\n3 2\n2 1\n1 2\n4\n");
  EXPECT_EQ(written("a.csv", tour), "source,target,weight\n2,3,\n3,2,\n2,1,\n1,2,\n4,,\n");
  EXPECT_THAT(written("a.dot", tour), HasSubstr(R"("2" -- "1" [dir=forward, label="step 3"];)"));
  EXPECT_THAT(parsed("VALUE 0\n1 2\n3 2\n", tour.shape).result.walks,
              ElementsAre(ElementsAre(0, 1), ElementsAre(2, 1)));
}

TEST_F(AnswerFiles, GeojsonAloneNeedsCoordinates) {
  EXPECT_THAT(written("a.graphml"), HasSubstr("<graphml"));
  EXPECT_THAT([this] { written("a.geojson.gz"); },
              ThrowsMessage<InputError>(HasSubstr("--coordinates")));
  EXPECT_FALSE(std::filesystem::exists(folder / "a.geojson.gz"));
  EXPECT_THAT(written("a.geojson", path_answer(), test::placed_path()),
              HasSubstr("FeatureCollection"));
}

TEST(AnswerExtension, NamesAFormatInAnyCaseAndUnderCompression) {
  for (const char* name : {"-", "a.JSON", "a.b/tree.ost", "a.csv.zst", "a.gv"}) {
    EXPECT_NO_THROW(check_answer_extension(name)) << name;
  }
  for (const char* name : {"tree", "a.gz", "a.json.zip", "a.json/tree", "a.stp"}) {
    EXPECT_THROW(check_answer_extension(name), InputError) << name;
  }
}

TEST(Escape, KeepsAnyLabelInsideItsField) {
  constexpr std::string_view kLabel = "a\"b\\<&>,\n\xc3\xa9";
  EXPECT_EQ(io::json_string(kLabel), "\"a\\\"b\\\\<&>,\\u000a\xc3\xa9\"");
  EXPECT_EQ(io::dot_string(kLabel), "\"a\\\"b\\\\<&amp;>,\\n\xc3\xa9\"");
  EXPECT_EQ(io::xml_text(kLabel), "a&quot;b\\&lt;&amp;&gt;,\n\xc3\xa9");
  EXPECT_EQ(io::table_field(kLabel), "\"a\"\"b\\<&>,\n\xc3\xa9\"");
  EXPECT_EQ(io::table_field("Lyon"), "Lyon");
}

TEST(Escape, ReplacesEachByteThatIsNotUtf8) {
  // Latin-1, cut short, too long a form, a surrogate, and beyond Unicode.
  for (const std::string_view bytes :
       {"\xe9", "\xe2\x82", "\xc0\xaf", "\xed\xa0\x80", "\xf4\x90\x80\x80"}) {
    std::string expected;
    for (std::size_t count = 0; count < bytes.size(); ++count) expected += "\xef\xbf\xbd";
    EXPECT_EQ(io::xml_text(bytes), expected);
  }
  EXPECT_EQ(io::xml_text("\xe2\x82\xac\xf0\x9f\x8c\xb3"), "\xe2\x82\xac\xf0\x9f\x8c\xb3");
}

TEST(TreeLayout, HangsATreeFromItsCentre) {
  const std::vector<Point> points = io::tree_layout(4, path_answer().result);
  EXPECT_THAT(points[1], ::testing::FieldsAre(0.5, 1));
  EXPECT_THAT(points[0], ::testing::FieldsAre(0.25, 0));
  EXPECT_THAT(points[2], ::testing::FieldsAre(0.75, 0));
}

TEST(TreeLayout, GivesEachVertexOfADeepForestItsOwnPlace) {
  constexpr Vertex kCount = 100'000;
  Result forest = {.vertices = {0, 1}};
  for (Vertex v = 2; v < kCount; ++v) {
    forest.vertices.push_back(v);
    forest.edges.push_back({v - 2, v, 1});
  }
  std::set<std::pair<double, double>> places;
  for (const Point& point : io::tree_layout(kCount, forest)) places.emplace(point.x, point.y);
  EXPECT_EQ(places.size(), kCount);
}

}  // namespace
}  // namespace orbweave
