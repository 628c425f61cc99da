// version 1.1.0
// command minsynth synth fan.tlsf --jobs=1 --readable
// sha256 49e93511608ba8b8a0cf5ba29401b34d9c6d336d4083be2f35c2c27836024b66
// Written by minsynth. Each rising edge of clk ends a step. Hold rst at 1 for one edge to start.
// A port may be called like a word of C++, which is no fault in Verilog.
/* verilator lint_off SYMRSVDWORD */
module cases (
  input wire clk,
  input wire rst,
  input wire go,
  input wire signed [1:0] level /* -2..1 */,
  input wire [1:0] pair,
  output reg [1:0] speed /* enum Speed */,
  output reg alarm
);
  localparam [1:0] Speed_OFF = 2'd0;
  localparam [1:0] Speed_SLOW = 2'd1;
  localparam [1:0] Speed_FAST = 2'd2;
  reg [1:0] state;
  reg [1:0] state_next;

  always @* begin
    speed = Speed_OFF;
    alarm = 1'b0;
    state_next = state;

    case (state)
      2'd0: begin
        speed = Speed_OFF;
        alarm = pair[1] && level < 2'sd0;
        if (go) state_next = 2'd1;
      end
      2'd1: begin
        speed = Speed_SLOW;
        alarm = pair[1] && level < 2'sd0;
        if (!go) state_next = 2'd0;
        else state_next = 2'd2;
      end
      2'd2: begin
        speed = Speed_FAST;
        alarm = (pair[1] && level < 2'sd0) || pair[0];
        if (!go) state_next = 2'd0;
      end
      default: begin
        state_next = 2'd0;
      end
    endcase
  end

  always @(posedge clk) begin
    if (rst) begin
      state <= 2'd0;
    end else begin
      state <= state_next;
    end
  end
endmodule
