// The whole solver library, `orbweave::orbweave`. Files are read and written by a second library,
// `orbweave::io`, through io.hpp and answer.hpp.
#pragma once

// IWYU pragma: begin_exports
#include "orbweave/domination.hpp"
#include "orbweave/error.hpp"
#include "orbweave/forest.hpp"
#include "orbweave/generate.hpp"
#include "orbweave/graph.hpp"
#include "orbweave/groups.hpp"
#include "orbweave/hop_table.hpp"
#include "orbweave/instance.hpp"
#include "orbweave/machine.hpp"
#include "orbweave/options.hpp"
#include "orbweave/points.hpp"
#include "orbweave/prizes.hpp"
#include "orbweave/result.hpp"
#include "orbweave/shallow.hpp"
#include "orbweave/spanning.hpp"
#include "orbweave/statistics.hpp"
#include "orbweave/steiner.hpp"
#include "orbweave/steiner_solver.hpp"
#include "orbweave/types.hpp"
#include "orbweave/unit_disk.hpp"
#include "orbweave/version.hpp"
// IWYU pragma: end_exports
