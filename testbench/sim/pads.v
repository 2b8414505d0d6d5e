// Modules that the bench's tests place as an Extern.
module open_drain (input wire pull, inout wire pad);
  assign pad = pull ? 1'b0 : 1'bz;
endmodule

module bus_buffer (input wire talk, input wire [3:0] say, output wire [3:0] heard, inout wire [3:0] pad);
  assign pad = talk ? say : 4'bz;
  assign heard = pad;
endmodule
