/// What the library throws. It never prints and never exits.
#pragma once

#include <stdexcept>
#include <string>

namespace minsynth {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The input or the request is wrong. `what()` is the whole message, with its place if it has one.
class InputError : public Error {
 public:
  using Error::Error;
};

/// A computation gave up. The three kinds below say what is still worth trying.
class LimitReached : public Error {
 public:
  using Error::Error;
};

/// Time is over, or the work was cancelled. Nothing more should be started.
class Stopped : public LimitReached {
 public:
  using LimitReached::LimitReached;
};

/// A structure outgrew the memory or a documented limit. Only another method can help.
class TooLarge : public LimitReached {
 public:
  using LimitReached::LimitReached;
};

/// One of our own results or invariants was found wrong: a bug, never the user's fault.
class SelfCheckFailed : public Error {
 public:
  using Error::Error;
};

/// States an invariant. It is checked in every build, so the tests run the code that ships.
inline void assert_that(bool holds, const char* invariant) {
  if (!holds) throw SelfCheckFailed(std::string("broken invariant: ") + invariant);
}

}  // namespace minsynth
