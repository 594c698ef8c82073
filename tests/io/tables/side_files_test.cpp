#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "orbweave/io.hpp"
#include "tests/graph/support.hpp"
#include "tests/support/scratch.hpp"

namespace orbweave {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::FieldsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

class SideFiles : public test::Scratch {
 protected:
  std::vector<Vertex> terminals(std::string_view text) {
    return read_terminals(put(text, "side.txt"), labels_);
  }
  /// A vertex that the text leaves out weighs 9.
  std::vector<Weight> weights(std::string_view text) {
    return read_vertex_weights(put(text, "side.txt"), labels_, {9, 9, 9, 9});
  }
  std::vector<VertexPair> pairs(std::string_view text) {
    return read_pairs(put(text, "side.txt"), labels_);
  }
  std::vector<Vertex> sources(std::string_view text) { return read_sources(put(text), labels_); }
  std::vector<Vertex> sinks(std::string_view text) { return read_sinks(put(text), labels_); }

 private:
  Labels labels_ = Labels::from_one(4);
};

struct Refusal {
  std::string_view text;
  const char* cause;
};

TEST_F(SideFiles, TerminalsComeOutDistinctAndInOrder) {
  EXPECT_THAT(terminals("4\n1\n4\n2"), ElementsAre(0, 1, 3));
}

TEST_F(SideFiles, TerminalsAreReadAsPeopleWriteThem) {
  for (const std::string_view text : {
           "\xef\xbb\xbf 1 \r\n\r\n\t3\r\n",
           "# depots\n% two of them\n1 # north, by the river\n3\t# south\n",
           "Terminal ID\n\"1\"\n\"3\"\n",
           "node_id\n1.0\n3.0\n",
           "The list of terminals\n1\n3\n",
           "Depots 2024,,\n,,\ncity,node,staff\nLyon,1,40\n\"Paris; 2, rue A\",3,2\n,,\n",
           "sep=;\n;1;\n;3;\n",
           ",terminal\n0,1\n1,3\n",
           "1 Lyon\n3 Paris\n",
           "Standorte\n1\n3\n",
           "staff,Standort\n70,1\n80,3\n",
           "\tnode\n0\t1\n1\t3\n",
           "\"x\"\n\"1\" 1\n\"2\" 3\n",
       }) {
    EXPECT_THAT(terminals(text), ElementsAre(0, 2)) << text;
  }
}

TEST_F(SideFiles, NoTerminalIsDroppedInSilence) {
  for (const Refusal& refusal : std::vector<Refusal>{
           {"1\n5\n", "side.txt, line 2: the graph has no vertex '5'"},
           {"0\n1\n", "line 1: the graph has no vertex '0'"},
           {"1\nLyon\n", "line 2: the graph has no vertex 'Lyon'"},
           {"node\nLyon\n1\n", "line 2: the graph has no vertex 'Lyon'"},
           {"1.5\n", "no vertex '1.5'"},
           {"1 2 3\n", "line 1: unexpected '2'"},
           {"node\n1,2\n", "line 2: unexpected '2'"},
           {"List of terminals\n1 2 3\n", "line 1: if this is a header"},
           {"node\nLe Mans\n1\n", "line 2: the graph has no vertex 'Le Mans'"},
           {"1\n#N/A\n", "line 2: the graph has no vertex '#N/A'"},
           {"#DIV/0!,Lyon\n1,Paris\n", "line 1: the graph has no vertex '#DIV/0!'"},
           {"node,city\n1,Lyon\n,Paris\n", "line 3: the label is missing"},
           {"node,terminal\n1,1\n2,0\n", "could hold labels or flags"},
           {"id,is_terminal\n1,TRUE\n2,FALSE\n", "could hold labels or flags"},
           {"place,staff\n1,2\n", "which column has the labels"},
           {",degree\n4,2\n3,1\n", "which column has the labels"},
           {"# none yet\n", "lists no vertices"},
       }) {
    EXPECT_THAT([&] { terminals(refusal.text); },
                ThrowsMessage<InputError>(HasSubstr(refusal.cause)))
        << refusal.text;
  }
}

TEST_F(SideFiles, ALabelIsNeverTakenForAComment) {
  const Labels tags = Labels::from_text({"ai", "#ml"});
  EXPECT_THAT([&] { (void)read_terminals(put("ai\n#ml\n"), tags); },
              ThrowsMessage<InputError>(HasSubstr("line 2: this could be a comment or a label")));
  EXPECT_THAT(read_terminals(put("#tags\nai\n\"#ml\"\n"), tags), ElementsAre(0, 1));
}

TEST_F(SideFiles, SourcesAndSinksKeepTheirRepeatsAndFindTheirColumns) {
  EXPECT_THAT(sources("Sources\n3\n1\n3\n"), ElementsAre(2, 0, 2));
  EXPECT_THAT(sinks("node\n2\n2\n"), ElementsAre(1, 1));
  for (const std::string_view both : {"id,Sink node,source\n1,4,2\n", "from to\n2 4\n"}) {
    EXPECT_THAT(sources(both), ElementsAre(1)) << both;
    EXPECT_THAT(sinks(both), ElementsAre(3)) << both;
  }
  EXPECT_THAT([&] { sinks("List of sinks\n1 2 3\n"); },
              ThrowsMessage<InputError>(HasSubstr("if this is a header")));
}

TEST_F(SideFiles, PairsAreReadAsPeopleWriteThem) {
  for (const std::string_view text : {
           "3 1\n2 4\n",
           "# links\r\n3,1\r\n\r\n\"2\",4 # new, 3\r\n",
           "Pairs\n3\t1\n2\t4",
           "Pairs from depot to site\n3 1\n2 4\n",
           "u v\n3.0 1.0\n2.0 4.0\n",
           "Von;Nach\n3;1\n2;4\n",
           ",x,y\n0,3,1\n1,2,4\n",
           "id,node1,node2,cost\n1,3,1,4\n2,2,4,4\n",
           "Links;;\npair;Source ID;city;Target ID\n1;3;Lyon;1\n2;2;;4\n",
           "3 1 north\n2 4 south\n",
       }) {
    EXPECT_THAT(pairs(text), ElementsAre(VertexPair(2, 0), VertexPair(1, 3))) << text;
  }
}

TEST_F(SideFiles, NoPairIsGuessed) {
  for (const Refusal& refusal : std::vector<Refusal>{
           {"1 2\n3\n", "side.txt, line 2: the second label is missing"},
           {"1 5\n", "line 1: the graph has no vertex '5'"},
           {"Lyon 2\n1 2\n", "line 1: the graph has no vertex 'Lyon'"},
           {"from,to\nLyon,Paris\n1,2\n", "in 1 of the 2 rows: 'Lyon' and 'Paris'"},
           {"from,to\n1,#N/A\n", "line 2: the graph has no vertex '#N/A'"},
           {"1 2 3\n", "line 1: unexpected '3'"},
           {"x,y,z\n1,2,3\n", "line 1: this header has no two columns of labels"},
           {"node,weight\n1,2\n", "line 1: this header has no two columns of labels"},
           {"pair,node\n1,2\n1,3\n", "line 1: this header has no two columns of labels"},
           {"source,target\n", "lists no pairs"},
       }) {
    EXPECT_THAT([&] { pairs(refusal.text); }, ThrowsMessage<InputError>(HasSubstr(refusal.cause)))
        << refusal.text;
  }
}

TEST_F(SideFiles, WeightsAreReadAsPeopleWriteThem) {
  for (const std::string_view text : {
           "1 0.5\n3 2\n",
           "  1   .5  # cheap\n  3   2e0\n1 0.50",
           "1\t\t0.5\n3\t\t2\n",
           "1, 0.5\n3, 2,\n",
           "1 0,5\n3 2\n",
           "\"1\" \"0.5\"\n\"3\" \"2\"\n",
           "1,\"0,5\"\n3,2\n",
           "1;0,5 # cheap\n3;2\t# costly; 7\n",
           "node,site,weight\n1,Depot #2,0.5\n3,\"4 # 5\",2\n",
           "1|0.5\n3|2\n",
           "Knoten;Gewicht\n1;0,500\n3;2,000\n",
           "Weight,Node\n0.5,1\n2,3\n",
           "weight,site\n0.5,1\n2,3\n",
           "Cost per site\n1 0.5\n3 2\n",
           "Weights of the nodes\n1 0.5\n3 2\n",
           "id x y weight\n1 7 7 0.5\n3 8 8 2\n",
           "id,node,weight\n2,1,0.5\n4,3,2\n",
           "No,Site,Cost\n2,1,0.5\n4,3,2\n",
           "Node weights\n1 0.5\n3 2\n",
           "Prices for next year\n1 0.5\n3 2\n",
           "Leases\n\ncity\tyear\tCost (EUR)\tid\nLyon\t\t0.5\t1\nLe Mans\t2020\t2\t3\n",
       }) {
    EXPECT_THAT(weights(text), ElementsAre(0.5, 9, 2, 9)) << text;
  }
}

TEST_F(SideFiles, NoWeightIsGuessed) {
  for (const Refusal& refusal : std::vector<Refusal>{
           {"1 2\n7 2\n", "side.txt, line 2: the graph has no vertex '7'"},
           {"Lyon 2\n1 2\n", "line 1: the graph has no vertex 'Lyon'"},
           {"1\n", "line 1: the weight is missing"},
           {"1;#REF!\n", "the weight '#REF!' is not a number"},
           {"Cost table\n1 2\n", "line 1: if this is a header"},
           {"weight,node\n2\n", "line 2: the label is missing"},
           {"1 -2\n", "the weight -2 is negative"},
           {"1 nan\n", "the weight 'nan' is not a number"},
           {"1;1.234,5\n", "the weight '1.234,5' is not a number"},
           {"1,0,5\n", "unexpected '5'"},
           {"node,weight\n1,0,5\n", "unexpected '5'"},
           {"1 2 000\n", "unexpected '000'"},
           {"1\t1,234\n", "'1,234' is ambiguous; write 1234 for thousands, or 1,2340"},
           {"1;1.234\n", "'1.234' is ambiguous"},
           {"1 0,5\n2 1.234\n", "line 2: the weight '1.234' is ambiguous"},
           {"1 2\n1 3\n", "line 2: vertex '1' has the weight 3 here, and 2 on an earlier line"},
           {"node,x,y,demand\n1,2,3,4\n", "which column has the weights"},
           {"node,rent,p-value\n1,2,0.5\n", "which column has the weights"},
           {"node,prize\n1,2\n", "'prize' is no cost"},
           {"node,weight\n", "lists no weights"},
       }) {
    EXPECT_THAT([&] { weights(refusal.text); }, ThrowsMessage<InputError>(HasSubstr(refusal.cause)))
        << refusal.text;
  }
}

class GeneList : public test::Scratch {
 protected:
  std::vector<Vertex> terminals(std::string_view text) {
    notes.clear();
    return read_terminals(put(text, "side.txt"), labels, options, notes);
  }
  std::string error_for(std::string_view text) {
    return test::error_of([&] { terminals(text); });
  }

  Labels labels = Labels::from_text({"TP53", "EGFR", "MYC", "CAF\u00c9", "IL 6"});
  ReadOptions options;
  std::vector<std::string> notes;
};

TEST_F(GeneList, TheLabelsAreTheOneColumnOfVertices) {
  for (const std::string_view text : {
           "Treffer\tlog2FC\nTP53\t1.5\nMYC\t-2\n",
           "id,alias,note\nENSG1,TP53,guard; of genome\nENSG2,MYC,a|b\n",
           "\"\",\"baseMean\"\n\"TP53\",12.5\n\"MYC\",3\n",
           "baseMean padj\nTP53 12.5 0.1\nMYC 3 NA\n",
           "Kandidaten\nTP53\nMYC\n",
           "My screen\nGene,2019,2020\nTP53,1,2\nMYC,3,4\n",
           "#rank\tGene Symbol\n1\tTP53\n2\tMYC\n",
           "1.5 TP53\n2.5 MYC\n",
       }) {
    EXPECT_THAT(terminals(text), ElementsAre(0, 2)) << text;
    EXPECT_FALSE(notes.empty()) << text;
  }
  EXPECT_THAT(error_for("bait,prey\nTP53,MYC\n"),
              HasSubstr("both 'bait' and 'prey' hold vertices"));
  EXPECT_THAT(error_for("TP53,1\nMYC,0\n"), HasSubstr("line 2: unexpected '0'"));
}

TEST_F(GeneList, AllUnknownLabelsAreNamedOrSkipped) {
  constexpr std::string_view kList = "BRCA9\nTP53\nC1orf7\nMYC\nBRCA9\n";
  EXPECT_THAT(
      error_for(kList),
      AllOf(HasSubstr("line 1: "), HasSubstr("2 labels in 3 of the 5 rows: 'BRCA9' and 'C1orf7'"),
            HasSubstr("--skip-unknown")));
  options.skip_unknown = true;
  EXPECT_THAT(terminals(kList), ElementsAre(0, 2));
  EXPECT_THAT(notes, ElementsAre("left out 2 labels that the graph lacks: 'BRCA9' and 'C1orf7'"));
  EXPECT_THAT(error_for("BRCA9\n"), HasSubstr("no row would be left"));
  EXPECT_THAT(read_pairs(put("TP53 BRCA9\nMYC EGFR\n"), labels, options, notes),
              ElementsAre(VertexPair(2, 1)));
  EXPECT_THAT(read_vertex_weights(put("BRCA9 4\nEGFR 5\n"), labels, {1, 1}, options, notes),
              ElementsAre(1, 5));
}

TEST_F(GeneList, AnUnknownFirstLabelIsNoHeader) {
  for (const std::string_view text :
       {"Actb\nTP53\nMYC\n", "FOO\tup\nTP53\tdown\nMYC\tdown\n", "C1orf7,x\nTP53,y\n"}) {
    EXPECT_THAT(error_for(text), HasSubstr("line 1: the graph has no vertex")) << text;
  }
  EXPECT_THROW((void)read_pairs(put("FOO,BAR\nTP53,MYC\n"), labels), InputError);
}

TEST_F(GeneList, RowNamesMayBeTheLabels) {
  EXPECT_THAT(terminals("baseMean\tpadj\nTP53\t12.5\t0\nMYC\t3\t1\n"), ElementsAre(0, 2));
  EXPECT_THAT(read_vertex_weights(put("\"deg\" \"weight\"\n\"EGFR\" 2 7\n"), labels, {1, 1}),
              ElementsAre(1, 7));
  EXPECT_THAT(test::error_of([&] {
                (void)read_vertex_weights(put("\"score\"\n\"EGFR\" 7\n"), labels, {1, 1});
              }),
              HasSubstr("'score' is no cost"));
}

TEST_F(GeneList, ARowWithNoLabelIsSkippedOnRequest) {
  constexpr std::string_view kTable = "ensembl,symbol\nE1,TP53\nE2,\nE3,MYC\n";
  EXPECT_THAT(error_for(kTable), HasSubstr("line 3: the label is missing"));
  options.skip_unknown = true;
  EXPECT_THAT(terminals(kTable), ElementsAre(0, 2));
}

TEST_F(GeneList, ANearMatchIsNamedWithTheDifference) {
  EXPECT_THAT(error_for("Egfr\nTP53\nMYC\n"), HasSubstr("'Egfr' and 'EGFR' differ only in case"));
  EXPECT_THAT(error_for("CAFE\u0301\n"), HasSubstr("differ only in how an accent is stored"));
  EXPECT_THAT(terminals("IL\u00a06\n"), ElementsAre(4));
}

TEST_F(GeneList, CoordinatesPlaceEveryVertex) {
  labels = Labels::from_text({"TP53", "MYC"});
  const auto places = [&](std::string_view text) {
    return read_coordinates(put(text), labels, options, notes);
  };
  for (const std::string_view text :
       {"MYC 3 -4\nTP53 0.5 2\n", "lat;name;lon;size\n2;TP53;0,5;7\n-4;MYC;3;8\n",
        "Gen,Ost,Nord\nTP53,0.5,2\nMYC,3,-4\n"}) {
    EXPECT_THAT(places(text), ElementsAre(FieldsAre(0.5, 2), FieldsAre(3, -4))) << text;
  }
  for (const Refusal& refusal :
       std::vector<Refusal>{{"MYC 3 4\n", "no coordinates for 1 vertex: 'TP53'"},
                            {"MYC 3 4\nTP53 1 2\nKRAS 0 0\n", "--skip-unknown"},
                            {"MYC 3 4\nMYC 3 5\n", "line 2: vertex 'MYC' has another place"},
                            {"MYC 3\n", "the y coordinate is missing"},
                            {"MYC 3 4 5\n", "unexpected '5'"},
                            {"gene,p,q,r\nMYC,3,4,5\n", "name them 'x' and 'y'"}}) {
    EXPECT_THAT(test::error_of([&] { places(refusal.text); }), HasSubstr(refusal.cause));
  }
}

class ValueFiles : public test::Scratch {
 protected:
  std::vector<Weight> prizes(std::string_view text) {
    return read_prizes(put(text), labels, options, notes);
  }
  std::vector<Weight> scores(std::string_view text) {
    return read_signed_weights(put(text), labels, {9, 9, 9}, options, notes);
  }
  /// As in "north=02 south=1".
  std::string groups(std::string_view text) {
    const VertexGroups read = read_groups(put(text), labels, options, notes);
    std::string shown;
    for (Vertex group = 0; group < read.members.size(); ++group) {
      shown += (group == 0 ? "" : " ") + read.name(group) + '=';
      for (const Vertex v : read.members[group]) shown += std::to_string(v);
    }
    return shown;
  }

  Labels labels = Labels::from_text({"TP53", "MYC", "EGFR"});
  ReadOptions options;
  std::vector<std::string> notes;
};

TEST_F(ValueFiles, PrizesAndScoresComeFromTheColumnOfWhichMoreIsBetter) {
  for (const std::string_view text : {"EGFR 2.5\nTP53 4", "gene,cost,prize\nEGFR,1,2.5\nTP53,1,4",
                                      "Revenue;year;site\n2,5;2020;EGFR\n4;2021;TP53",
                                      "gene\tscore\tp value\nEGFR\t2.5\t0.1\nTP53\t4\t0.2"}) {
    EXPECT_THAT(prizes(text), ElementsAre(4, 0, 2.5)) << text;
  }
  EXPECT_THAT(scores("gene,score,weight\nMYC,1,-2.5"), ElementsAre(9, -2.5, 9));
  EXPECT_THAT(scores("MYC \u2212.5"), ElementsAre(9, -0.5, 9));
  notes.clear();
  EXPECT_THAT(scores("gene,logFC\nMYC,-2"), ElementsAre(9, -2, 9));
  EXPECT_THAT(notes, ElementsAre("took 'logFC' for the weights"));
  for (const Refusal& refusal :
       std::vector<Refusal>{{"MYC -2", "the prize -2 is negative"},
                            {"MYC 1\nMYC 2", "has the prize 2 here, and 1"},
                            {"MYC 1 2", "a label and a prize"},
                            {"gene,cost\nMYC,2", "less of 'cost' is better"},
                            {"gene,pvalue\nMYC,0.1", "such as -log10"},
                            {"gene,adj.P.Val\nMYC,0.1", "such as -log10"},
                            {"gene,logFC,pvalue\nMYC,2,0.1", "which column has the prizes"}}) {
    EXPECT_THAT(test::error_of([&] { prizes(refusal.text); }), HasSubstr(refusal.cause));
  }
}

TEST_F(ValueFiles, GroupsHaveAnyNamesAndMayOverlap) {
  for (const std::string_view text :
       {"EGFR,cell cycle\nMYC,7\nTP53,cell cycle\nEGFR,7\nMYC,7",
        "EGFR \"cell cycle\"\nTP53 \"cell cycle\"\nMYC 7\nEGFR 7",
        "pathway,gene,score\ncell cycle,EGFR,1\ncell cycle,TP53,2\n7,MYC,1\n7,EGFR,3",
        "gene,group\nEGFR,cell cycle\nTP53,cell cycle\nMYC,7\nEGFR,7\nMYC,"}) {
    EXPECT_EQ(groups(text), "cell cycle=02 7=12") << text;
  }
  for (const Refusal& refusal :
       std::vector<Refusal>{{"MYC cell cycle", "unexpected 'cycle'"},
                            {"MYC a\nEGFR", "the group is missing"},
                            {"gene,group\nMYC,NA", "could be a group, or stand for none"},
                            {"Actb,set A\nMYC,set A", "no vertex 'Actb'"},
                            {"gene,tissue,organ\nMYC,a,b", "which column has the groups"}}) {
    EXPECT_THAT(test::error_of([&] { groups(refusal.text); }), HasSubstr(refusal.cause));
  }
  EXPECT_EQ(groups("MYC east\nEGFR East."), "east=1 East.=2");
  EXPECT_EQ(notes.back(), "took 'east' and 'East.' for two groups, though they look alike");
  options.skip_unknown = true;
  EXPECT_EQ(groups("MYC a\nKRAS a\nKRAS b"), "a=1");
  EXPECT_EQ(notes.back(), "left out 1 group with no vertex in the graph: 'b'");

  labels = Labels::from_one(3);
  EXPECT_EQ(groups("group,node\n1,3\n2,1\n1,2"), "1=12 2=0");
}

}  // namespace
}  // namespace orbweave
