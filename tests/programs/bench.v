// A small HD44780 driver and its test bench, with the habits of real ones: a bus that starts
// unknown, ports that repeat the bench's names, and signals that are not the LCD's.
`timescale 1ns / 1ps

module driver(input clk, input rst, output reg lcd_rs, output reg lcd_e, output reg [7:0] lcd_data);
    parameter [8 * 9 - 1:0] BYTES = {8'h38, 8'h0C, "Icarus!"};
    reg [3:0] index;
    reg [6:0] tick;
    wire rs = tick[0];

    always @(posedge clk)
        if (rst) begin
            index <= 0;
            tick <= 0;
            lcd_e <= 0;
        end else if (index < 9) begin
            tick <= tick + 1;
            lcd_rs <= index >= 2;
            lcd_data <= tick < 8 ? BYTES[8 * (8 - index) +: 8] : 8'hzz;
            lcd_e <= tick == 2;
            if (tick == 127) index <= index + 1;
        end
endmodule

module bench;
    reg clk = 0, rst = 1;
    wire lcd_rs, lcd_e;
    wire [7:0] lcd_data;
    driver dut(clk, rst, lcd_rs, lcd_e, lcd_data);

    always #250 clk = !clk;

    initial begin
        $dumpfile("bench.vcd");
        $dumpvars;
        #2000 rst = 0;
        #700000 $finish;
    end
endmodule
