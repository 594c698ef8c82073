#include "io/batch/sweep.hpp"

#include "tests/graph/support.hpp"
#include "tests/support/scratch.hpp"

namespace orbweave::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

class Sweep : public Scratch {
 protected:
  Sweep() {
    rules.kind_of = [](const std::string& name) {
      if (name == "root") return io::ValueKind::kLabel;
      if (name == "output") return io::ValueKind::kOutputFile;
      return name == "terminals" ? io::ValueKind::kInputFile : io::ValueKind::kOther;
    };
    rules.find_files = [](const std::string& name) -> std::vector<std::string> {
      if (name == "sets/*") return {"sets/a.stp", "sets/b.v2.stp.gz"};
      if (name == "[odd,name]") return {name};
      return {};
    };
  }

  std::vector<io::ManifestJob> jobs_in(std::string_view text) {
    return io::read_manifest(put(text), rules);
  }

  std::vector<std::string> keys_in(std::string_view text) {
    std::vector<std::string> keys;
    for (const io::ManifestJob& job : jobs_in(text)) keys.push_back(job.key);
    return keys;
  }

  std::vector<std::string> values_in(std::string_view text, const std::string& option) {
    std::vector<std::string> values;
    for (const io::ManifestJob& job : jobs_in(text))
      values.push_back(job.options.at(option).value());
    return values;
  }

  io::ManifestRules rules;
};

TEST_F(Sweep, GivesTheJobsThatCouldHaveBeenWrittenOut) {
  std::string written_out = "file,command,preset,seed\n";
  for (const std::string file : {"sets/a.stp", "sets/b.v2.stp.gz"}) {
    for (const std::string preset : {"plain", "strong"}) {
      for (const char seed : {'1', '2', '3'})
        written_out.append(file).append(",cds,").append(preset) += {',', seed, '\n'};
    }
  }
  const std::vector<std::string> keys = keys_in(written_out);
  for (const std::string_view text : {
           R"({"file": "sets/*", "command": "cds", "preset": ["plain", "strong"], "seed": "1..3"})",
           (R"({"file": ["sets/a.stp", "sets/b.v2.stp.gz"], "command": ["cds"], )"
            R"("options": {"preset": "[plain, strong]", "seed": [1, "2-3"]}})"),
           "file,command,preset,seed\nsets/*,cds,[plain,strong],1-3\n",
           "file,command,preset,seed\nsets/*,cds,\"['plain', 'strong']\",\"[1.0, 2.0, 3.0]\"\n",
           "file,command,options\nsets/*,cds,--preset [plain strong] --seed=[1 2..3]\n",
           "file;command;options\n[sets/*];cds;--seed [ 1, 2, 3 ] --preset [plain,strong]\n",
       }) {
    EXPECT_EQ(keys_in(text), keys) << text;
  }
}

TEST_F(Sweep, LeavesLabelsAndExistingNamesAsTheyStand) {
  for (const std::string label : {"1-3", "1..3", "[1, 2]", "a*"})
    EXPECT_THAT(values_in("file,command,root\na,bdst," + label, "root"), ElementsAre(label));
  EXPECT_THAT(values_in("file,command,options\na,bdst,--root [1-3 x]", "root"),
              ElementsAre("1-3", "x"));
  EXPECT_THAT(values_in("file,command,terminals\n1-3,steiner,[odd,name]", "terminals"),
              ElementsAre("[odd,name]"));
  EXPECT_THAT(values_in("file,command,output\na,steiner,{name}*.json", "output"),
              ElementsAre("{name}*.json"));
  EXPECT_THAT(values_in("file;command;columns\na;cds;[from],[to]", "columns"),
              ElementsAre("[from],[to]"));
}

TEST_F(Sweep, TakesItemsThatHoldCommas) {
  EXPECT_THAT(values_in("file,command,columns\na,cds,[[u,v,km], 'u,v,min']", "columns"),
              ElementsAre("u,v,km", "u,v,min"));
}

TEST_F(Sweep, FillsInTheNamesOfFiles) {
  const std::string text =
      "id,file,command,time_limit,terminals,output\n"
      "x,sets/*,steiner,5,{folder}/{name}.txt,{id}-{command}-{terminals}-{time_limit}.json\n";
  EXPECT_THAT(values_in(text, "terminals"), ElementsAre("sets/a.txt", "sets/b.v2.txt"));
  EXPECT_THAT(values_in(text, "output"),
              ElementsAre("x-steiner-a-5.json", "x-steiner-b.v2-5.json"));
}

TEST_F(Sweep, RefusesWhatGivesNoJobOrTooMany) {
  rules.most_swept_jobs = 10;
  for (const auto& [row, cause] : std::vector<std::pair<std::string, const char*>>{
           {"a,cds,[]", "line 2: the list for 'seed' is empty"},
           {"a,cds,3..1", "the range 3..1 is empty"},
           {"a,cds,0..9999999999999999", "past 10 jobs"},
           {"sets/*,cds,0..5", "past 10 jobs"},
           {"a,cds,1..6\nb,cds,1..5", "line 3: its sweep takes"},
           {"sets/*,cds,1,{sead}.json", "'{sead}' in a file's name"}}) {
    EXPECT_THAT(error_of([&, row = row] { jobs_in("file,command,seed,output\n" + row); }),
                HasSubstr(cause));
  }
  EXPECT_EQ(jobs_in("file,command,seed\na,cds,1..10\nb,cds,1\nc,cds,1\n").size(), 12);
}

}  // namespace
}  // namespace orbweave::test
