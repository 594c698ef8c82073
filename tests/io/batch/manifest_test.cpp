#include "io/batch/manifest.hpp"

#include "tests/graph/support.hpp"
#include "tests/support/scratch.hpp"

namespace orbweave::test {
namespace {

using ::testing::HasSubstr;

class Manifest : public Scratch {
 protected:
  std::vector<io::ManifestJob> jobs_in(std::string_view text) {
    return io::read_manifest(put(text));
  }
};

TEST_F(Manifest, EverySpellingOfAJobHasOneKey) {
  const std::string key =
      jobs_in(
          R"({"file": "a b.stp", "command": "cds", "options": {"time-limit": 5, "pin": true}})")[0]
          .key;
  for (
      const std::string_view text : {
          R"({"graph": "a b.stp", "problem": "cds", "time_limit": "5", "pin": true, "seed": null})",
          R"({"file": "a b.stp", "command": "cds", "options": ["--pin", "--time-limit", 5.0]})",
          "# Plan\n\n"
          R"({"file": "a b.stp", "command": "cds", "options": "--time-limit=5 --pin"})",
          "file,command,options\na b.stp,cds,--pin --time-limit '5'\n",
          "\xef\xbb\xbfPlan;;\r\nCommand;Time limit;Seed;File;Pin\r\ncds;5;;\"a "
          "b.stp\";true\r\n;;;;\r\n",
          ",file,command,time_limit,pin,notes\n0,a b.stp,cds,5.0,true,try #1\n",
          "file\tcommand\toptions\na b.stp\tcds\t--time-limit 5 --pin",
      }) {
    const std::vector<io::ManifestJob> jobs = jobs_in(text);
    ASSERT_EQ(jobs.size(), 1) << text;
    EXPECT_EQ(jobs[0].key, key) << text;
  }
}

TEST_F(Manifest, KeysTellJobsApartAndOutlastOtherLines) {
  const auto jobs = jobs_in("file,command,seed\na,cds,1\na,cds,2\na,cds,1\n");
  EXPECT_NE(jobs[0].key, jobs[1].key);
  EXPECT_NE(jobs[0].key, jobs[2].key);
  EXPECT_EQ(jobs[2].line, 4);
  EXPECT_EQ(jobs_in("file,command,seed\na,cds,2\n")[0].key, jobs[1].key);
}

TEST_F(Manifest, NamesTheLineThatIsNoJob) {
  for (const auto& [text, cause] : std::vector<std::pair<std::string_view, const char*>>{
           {"{\"file\": \"a\", \"command\": \"cds\"}\n{\"file\": ",
            "line 2: expected a whole JSON object"},
           {R"([{"file": "a", "command": "cds"}])", "line 1: expected a whole JSON object"},
           {R"({"file": "a"})", "line 1: a job needs a file and a command"},
           {R"({"file": {"a": 1}, "command": "cds"})", "'file' must be a single value"},
           {R"({"file": [["a"]], "command": "cds"})", "must hold single values"},
           {R"({"file": "a", "command": "cds", "best": "low"})", "the best cost must be a number"},
           {"file,command,best\na,cds,low\n", "line 2"},
           {"a.stp,cds\n", "a header with the columns file and command"},
           {"id,file,command\n#1,a,cds\n", "line 2: this could be a comment or an id"},
           {"file,command\n", "it lists no jobs"},
           {"file,command\na,cds,5\n", "line 2: '5' stands in a column with no name"},
           {"file,command,graph\na,cds,b\n", "two columns are named 'file'"},
           {"file,command,options\na,cds,--seed 1 2\n", "not '2'"},
           {"file,command,options\na,cds,--output 'b\n", "a quote in the options is not closed"},
       }) {
    EXPECT_THAT(error_of([&, text = text] { jobs_in(text); }), HasSubstr(cause)) << text;
  }
}

TEST_F(Manifest, TheBestCostIsCarriedAndIsNoPartOfAJob) {
  const auto jobs = jobs_in("file;command;Best\na;cds;7,5\nb;cds;NA\nc;cds;\n");
  EXPECT_EQ(jobs[0].best, 7.5);
  EXPECT_FALSE(jobs[1].best || jobs[2].best);
  EXPECT_EQ(jobs[0].key, jobs_in("file,command\na,cds\n")[0].key);
  EXPECT_EQ(jobs_in(R"({"file": "a", "command": "cds", "best": 0.1})")[0].best, 0.1);
}

TEST_F(Manifest, RemarksAreNoPartOfAJob) {
  const auto job_in = [&](std::string_view text) {
    return io::read_manifest(put(text),
                             {[](const std::string& name) { return name != "seed"; }})[0];
  };
  const std::string key = job_in("file,command,seed\na,cds,1\n").key;
  EXPECT_EQ(job_in("Who asked,file,command,seed\nAda,a,cds,1\n").key, key);
  EXPECT_EQ(job_in(R"({"file": "a", "command": "cds", "seed": 1, "who": "Ada"})").key, key);
  EXPECT_TRUE(job_in("file,command,flags\na,cds,--seed 1\n").options.contains("flags"));
}

}  // namespace
}  // namespace orbweave::test
