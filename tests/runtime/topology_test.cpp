#include "runtime/topology.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>
#include <string>
#include <vector>

#include "orbweave/error.hpp"

namespace orbweave::runtime {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

// Numbered as Linux often does: processors 0 to 3 are the cores, and 4 to 7 their second threads.
Topology two_sockets() {
  return Topology::synthetic("package:2 [numa] core:2 pu:2(indexes=0,4,1,5,2,6,3,7)");
}

// One object of hwloc's XML. Its sets are bit masks.
std::string xml_object(const std::string& type, unsigned number, unsigned cpus, unsigned nodes,
                       const std::string& ending) {
  std::ostringstream text;
  text << "<object type=\"" << type << "\" os_index=\"" << number << std::hex << "\" cpuset=\"0x"
       << cpus << "\" complete_cpuset=\"0x" << cpus << "\" nodeset=\"0x" << nodes
       << "\" complete_nodeset=\"0x" << nodes << '"' << ending << "</object>\n";
  return text.str();
}

struct XmlNode {
  unsigned cpus;  ///< 1 or 2 for one package, and 3 for the whole machine.
  std::string subtype;
  std::string info;
};

// The nodes near `cpus`, where two packages have one processor each. Nodes count from 0.
std::vector<unsigned> near_in_xml(const std::vector<XmlNode>& nodes, const CpuSet& cpus = {0, 1}) {
  const unsigned all_nodes = (1U << nodes.size()) - 1;
  const auto memory_of = [&](unsigned local_cpus) {
    std::string text = ">\n";
    for (unsigned number = 0; number < nodes.size(); ++number) {
      const auto& [own_cpus, subtype, info] = nodes[number];
      if (own_cpus != local_cpus) continue;
      text += xml_object("NUMANode", number, own_cpus, 1U << number,
                         (subtype.empty() ? "" : " subtype=\"" + subtype + '"') +
                             " local_memory=\"1073741824\">" +
                             (info.empty() ? "" : "<info name=\"" + info + "\" value=\"x\"/>"));
    }
    return text;
  };
  std::string machine = memory_of(3);
  for (const unsigned cpu : {0U, 1U}) {
    machine += xml_object("Package", cpu, 1U << cpu, all_nodes,
                          memory_of(1U << cpu) + xml_object("PU", cpu, 1U << cpu, all_nodes, ">"));
  }
  return Topology::synthetic("<topology version=\"2.0\">\n" +
                             xml_object("Machine", 0, 3, all_nodes, machine) + "</topology>\n")
      .nodes_near(cpus);
}

TEST(Topology, CountsPhysicalCoresInsideAMask) {
  const Topology machine = two_sockets();
  EXPECT_EQ(machine.count_cores(machine.process_cpus()), 4U);
  EXPECT_EQ(machine.count_cores({0, 4}), 1U);
  EXPECT_EQ(machine.count_cores({0, 1, 7}), 3U);
  EXPECT_EQ(machine.count_cores({99}), 0U);
}

TEST(Topology, CountsHardwareThreadsWhereThereAreNoCores) {
  EXPECT_EQ(Topology::synthetic("package:2 pu:3").count_cores({0, 1, 2, 5}), 4U);
}

TEST(Topology, SplitsAMaskByCoreWithoutLeavingIt) {
  EXPECT_THAT(two_sockets().split_by_core({0, 3, 4, 5}),
              ElementsAre(CpuSet{0, 4}, CpuSet{5}, CpuSet{3}));
}

TEST(Topology, FindsTheMemoryNearAMask) {
  const Topology machine = two_sockets();
  EXPECT_THAT(machine.nodes_near({0, 1, 4, 5}), ElementsAre(0));
  EXPECT_THAT(machine.nodes_near({6}), ElementsAre(1));
  EXPECT_THAT(machine.nodes_near({1, 2}), ElementsAre(0, 1));
  EXPECT_THAT(machine.nodes_near({}), IsEmpty());
}

TEST(Topology, FindsMemoryThatBelongsToPartOfAPackage) {
  EXPECT_THAT(Topology::synthetic("package:1 l3:2 [numa] core:2 pu:1").nodes_near({2, 3}),
              ElementsAre(1));
}

TEST(Topology, TakesOnlyTheFirstOfTheNodesOfAPackage) {
  const Topology machine = Topology::synthetic("package:2 [numa] [numa] core:2 pu:1");
  EXPECT_THAT(machine.nodes_near({0, 1, 2, 3}), ElementsAre(0, 2));
  EXPECT_THAT(machine.nodes_near({3}), ElementsAre(2));
}

TEST(Topology, LeavesOutMemoryThatAddsToThatOfSeveralNodes) {
  EXPECT_THAT(Topology::synthetic("package:1 [numa] l3:2 [numa] core:2 pu:1").nodes_near({0, 3}),
              ElementsAre(0, 1));
  EXPECT_THAT(near_in_xml({{3}, {1}, {2}}), ElementsAre(1, 2));
}

// The special nodes come first here, so only their marks can tell.
TEST(Topology, LeavesOutMemoryOfASpecialKind) {
  for (const char* kind : {"GPUMemory", "NVM", "SPM", "HBM", "MCDRAM", "CXL-DRAM", "CXL-NVM"}) {
    EXPECT_THAT(near_in_xml({{1, kind}, {2, kind}, {1}, {2, "DRAM"}}), ElementsAre(2, 3)) << kind;
    EXPECT_THAT(near_in_xml({{1, kind}, {2, kind}, {3}}), ElementsAre(2)) << kind;
    EXPECT_THAT(near_in_xml({{1}, {2, kind}}), ElementsAre(0)) << kind;
  }
}

TEST(Topology, LeavesOutMemoryThatADeviceProvides) {
  for (const char* info : {"DAXDevice", "DAXType", "CXLDevice", "PCIBusID"}) {
    EXPECT_THAT(near_in_xml({{1, "", info}, {1, "", "MemoryTier"}, {2}}), ElementsAre(1, 2))
        << info;
  }
}

TEST(Topology, TakesHighBandwidthMemoryWhereThereIsNoOther) {
  EXPECT_THAT(near_in_xml({{1, "HBM"}, {2, "HBM"}, {1, "GPUMemory"}}), ElementsAre(0, 1));
  EXPECT_THAT(near_in_xml({{1, "HBM"}, {2, "HBM"}}, {1}), ElementsAre(1));
}

TEST(Topology, RefusesABadDescription) {
  EXPECT_THROW(Topology::synthetic("core:none"), InputError);
}

}  // namespace
}  // namespace orbweave::runtime
