/// The fan of tests/released/1.1.0/fan.tlsf, built by gcc or iverilog and run on fixed inputs.
///
/// Its requirements leave no choice, so a correct file prints exactly `expected_fan_outputs`.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

#include "support/scratch.h"

namespace minsynth {

/// From bit 0 up: go, two bits of level, two bits of pair.
inline std::vector<unsigned> fan_inputs() {
  std::mt19937 engine(1);
  std::vector<unsigned> steps;
  while (steps.size() < 1000) steps.push_back(engine() % 32);
  return steps;
}

/// A digit for each step: the speed, plus 4 for the alarm.
inline std::string expected_fan_outputs() {
  std::string digits;
  unsigned speed = 0;
  for (const unsigned input : fan_inputs()) {
    const auto bit = [input](unsigned index) { return (input >> index) % 2 == 1; };
    const bool alarm = (bit(2) && bit(4)) || (speed == 2 && bit(3));
    digits += std::to_string(speed + (alarm ? 4 : 0));
    speed = bit(0) ? (speed == 0 ? 1 : 2) : 0;
  }
  return digits;
}

/// Wires `file` by name, as a user would. `name` is its module, or the prefix of its functions.
class FanBench {
 public:
  FanBench(const ScratchFolder& folder, bool is_readable)
      : folder_(folder), is_readable_(is_readable) {}

  std::string run_c(const std::string& file, const std::string& name) const {
    std::string inputs;
    for (const unsigned input : fan_inputs()) inputs += std::to_string(input) + ',';
    const std::string set =
        is_readable_
            ? "in.level = (i >> 1 & 1) - (i >> 1 & 2); in.pair[0] = i & 8; in.pair[1] = i & 16;"
            : "in.level_0 = i & 2; in.level_1 = i & 4; in.pair_0 = i & 8; in.pair_1 = i & 16;";
    const std::string speed = is_readable_ ? "out.speed" : "out.speed_0 + 2 * out.speed_1";
    std::string text = "#include \"" + file + "\"\nint putchar(int);\n";
    text += "int main(void) {\n  static const int steps[] = {" + inputs + "-1};\n";
    text += "  " + name + "_state state; " + name + "_inputs in; " + name + "_outputs out;\n";
    text += "  " + name + "_reset(&state);\n  for (const int *at = steps; *at >= 0; ++at) {\n";
    text += "    const int i = *at; in.go = (i & 1) != 0; " + set + '\n';
    text += "    " + name + "_step(&state, &in, &out);\n";
    text += "    putchar('0' + " + speed + " + 4 * out.alarm);\n  }\n}\n";
    folder_.write("bench.c", text);
    return output_of("gcc bench.c -o bench && ./bench");
  }

  std::string run_verilog(const std::string& file, const std::string& name) const {
    const std::string ports = is_readable_
                                  ? ".level(i[2:1]), .pair(i[4:3]), .speed(o[1:0])"
                                  : ".level_0(i[1]), .level_1(i[2]), .pair_0(i[3]), .pair_1(i[4]), "
                                    ".speed_0(o[0]), .speed_1(o[1])";
    std::string text = "module bench;\n  reg clk = 0, rst = 1; reg [4:0] i; wire [2:0] o;\n";
    text += "  " + name + " fan(.clk(clk), .rst(rst), .go(i[0]), .alarm(o[2]), " + ports + ");\n";
    text += "  task step(input [4:0] v);\n";
    text += "    begin i = v; #1 $write(\"%0d\", o); clk = 1; #1 clk = 0; end\n  endtask\n";
    text += "  initial begin\n    #1 i = 0; #1 clk = 1; #1 clk = 0; rst = 0;\n";
    for (const unsigned input : fan_inputs()) text += "step(" + std::to_string(input) + ");";
    folder_.write("bench.v", text + "\n  end\nendmodule\n");
    return output_of("iverilog -o bench bench.v " + file + " && vvp -n bench");
  }

 private:
  /// With the compiler's complaints, if it fails.
  std::string output_of(const std::string& command) const {
    const std::string line = "cd '" + folder_.path() + "' && { " + command + "; } >out 2>err";
    const bool has_run = std::system(line.c_str()) == 0;
    return has_run ? folder_.read("out") : folder_.read("err");
  }

  const ScratchFolder& folder_;
  bool is_readable_;
};

}  // namespace minsynth
