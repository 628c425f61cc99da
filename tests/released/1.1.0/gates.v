// version 1.1.0
// command minsynth synth fan.tlsf --jobs=1
// sha256 49e93511608ba8b8a0cf5ba29401b34d9c6d336d4083be2f35c2c27836024b66
// Written by minsynth. Each rising edge of clk ends a step; rst is synchronous.
module controller (
  input wire clk,
  input wire rst,
  input wire go,
  input wire level_0,
  input wire level_1,
  input wire pair_0,
  input wire pair_1,
  output wire speed_0,
  output wire speed_1,
  output wire alarm
);
  reg [1:0] state = 2'b0;
  wire g0 = state[0] & ~state[1];
  wire g1 = level_1 & pair_1;
  wire g2 = pair_0 & g0;
  wire g3 = ~g1 & ~g2;
  wire g4 = go & ~state[0];
  assign speed_0 = state[1];
  assign speed_1 = g0;
  assign alarm = ~g3;
  always @(posedge clk) begin
    if (rst) begin
      state <= 2'b0;
    end else begin
      state[0] <= go;
      state[1] <= g4;
    end
  end
endmodule
