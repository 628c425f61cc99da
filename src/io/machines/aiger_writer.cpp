/// AIGER (Biere 2007). Our wires are numbered as its literals are, so they are written unchanged.
#include <cstddef>
#include <cstdint>
#include <string>

#include "io/machines/circuit_formats.h"
#include "io/machines/names.h"

namespace minsynth {
namespace {

std::string aiger_header(const char* magic, const Circuit& circuit) {
  std::string text = magic;
  for (const std::size_t count :
       {circuit.logic.node_count() - 1, circuit.input_count(), circuit.latch_count(),
        circuit.outputs.size(), circuit.logic.gate_count()}) {
    text += ' ' + std::to_string(count);
  }
  return text + '\n';
}

void append_aiger_line(std::string& text, std::initializer_list<Wire> wires) {
  for (const Wire wire : wires) text.append(std::to_string(wire.code())).append(" ");
  text.back() = '\n';
}

/// Seven bits to the byte, least first; the top bit says that more follow.
void append_aiger_number(std::string& bytes, std::uint32_t number) {
  for (; number >= 0x80; number >>= 7U) bytes += static_cast<char>((number & 0x7FU) | 0x80U);
  bytes += static_cast<char>(number);
}

std::string aiger_symbols(const Signals& signals) {
  const NameScope names(signals, aiger_naming());
  std::string text;
  for (std::size_t port = 0; port < signals.inputs().size(); ++port) {
    text += 'i' + std::to_string(port) + ' ' + names[signals.inputs()[port]] + '\n';
  }
  for (std::size_t port = 0; port < signals.outputs().size(); ++port) {
    text += 'o' + std::to_string(port) + ' ' + names[signals.outputs()[port]] + '\n';
  }
  return text;
}

}  // namespace

/// The binary form leaves out the literals that lines define, and gives operands as distances.
std::string write_aiger(const Circuit& circuit, const Signals& signals, bool is_binary,
                        const Budget& budget) {
  std::string text = aiger_header(is_binary ? "aig" : "aag", circuit);
  for (std::size_t input = 0; input < circuit.input_count() && !is_binary; ++input) {
    append_aiger_line(text, {Aig::source(input)});
  }
  for (std::size_t latch = 0; latch < circuit.latch_count(); ++latch) {
    if (!is_binary) text += std::to_string(circuit.latch(latch).code()) + ' ';
    append_aiger_line(text, {circuit.next[latch]});
  }
  for (const Wire output : circuit.outputs) append_aiger_line(text, {output});
  for (const AigNode node : circuit.logic.nodes()) {
    if (!circuit.logic.is_gate(node)) continue;
    budget.spend(is_binary ? 1 : 3);
    const auto [left, right] = circuit.logic.gate(node);
    if (is_binary) {
      append_aiger_number(text, Wire(node).code() - right.code());
      append_aiger_number(text, right.code() - left.code());
    } else {
      append_aiger_line(text, {Wire(node), right, left});
    }
  }
  return text + aiger_symbols(signals);
}

}  // namespace minsynth
