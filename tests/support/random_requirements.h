#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace minsynth {

/// Formulas over a, b, x and y, as text.
class RandomRequirements {
 public:
  explicit RandomRequirements(std::uint32_t seed) : random_(seed) {}

  std::string literal() { return pick({"", "!"}) + pick({"a", "b", "x", "y"}); }

  /// Each `#` becomes a literal, each `@` a range of steps and each `$` a number of steps.
  std::string filled(const std::string& pattern) {
    std::string text;
    for (const char c : pattern) {
      const std::size_t first = random_() % 3;
      const std::string last = std::to_string(first + 2 + random_() % 3);
      if (c == '#') {
        text += literal();
      } else if (c == '@') {
        text += "[" + std::to_string(first) + ":" + last + "] ";
      } else {
        text += c == '$' ? "[" + last + "] " : std::string(1, c);
      }
    }
    return text;
  }

  std::string timer() {
    return filled(pick({"G(# -> F@#)", "G(# -> G@#)", "G(G@# -> X$#)", "G(G@# -> F@#)", "G@#",
                        "G(F@# -> G@#)", "G(!a & G[1:4] a -> X$#)", "G(# <-> X$#)", "F@(# & X #)",
                        "G(# & X # -> F@(# | #))", "G(X$# <-> G@#)", "G(# -> F@G@#)", "G F@#",
                        "G(# -> G@F #)", "# U G@#", "G(G[0:3] # -> F[0:6] #)", "X$G(# -> X #)",
                        "G(G[0:3] # -> G[0:6] #)", "G(# -> F # | G # | G #)"}));
  }

  std::string gr1() {
    const std::string assumed = filled("(# & # -> X #)");
    const std::string asserted = filled("((# & # -> X #) & (# -> # | X #))");
    const std::string fair = filled(pick({"G F #", "G F # & G F (# & #)"}));
    const std::string goals = filled("G F (# & #) & G F (# & X #) & G(# -> F #)");
    if (random_() % 2 == 0)
      return "G" + assumed + " & " + fair + " -> G" + asserted + " & " + goals;
    return "(" + asserted + " W !" + assumed + ") & (G" + assumed + " & " + fair + " -> " + goals +
           ")";
  }

  std::string streett() {
    return filled("(G F # -> G F (# & #)) & (G F (# & #) -> G F #) & (G F # <-> G F (# & X #))");
  }

 private:
  std::string pick(const std::vector<std::string>& options) {
    return options[random_() % options.size()];
  }
  std::mt19937 random_;
};

}  // namespace minsynth
