/// The supported interface of libminsynth. docs/embedding.md has an example.
///
/// What is listed here stays source-compatible within a major release. The installed headers hold
/// more, because these declarations need it; that may change in any release.
///
///   Source, read_specification, read_formula, Specification    text to a problem
///   warnings_of                                                 what in that text is in doubt
///   synthesize, SynthesisOptions, Outcome, Budget               a problem to a controller
///   model_check, describe                                       whether a controller solves it
///   write_machine, read_machine, flatten                        controllers to and from text
///   Error, InputError, LimitReached, SelfCheckFailed            all that is thrown, but bad_alloc
///
/// The library has no global state, and never prints or exits. A specification and what is made
/// from it belong to one thread at a time.
#pragma once

#include "core/support/version.h"
#include "io/machines/machine_reader.h"
#include "io/machines/machine_writer.h"
#include "spec/read.h"
#include "spec/source.h"
#include "tuned/check/model_check.h"
#include "tuned/engine/synthesize.h"
