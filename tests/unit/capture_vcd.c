/* The VCD reader, on each tool's dialect. */
#include "tests/support/short_bus.h"

TEST(vcd_dialects) {
    make_vcd("META samplerate: 20000\n$date x $end $comment\n Acquisition with 6/8 channels at 20 "
             "kHz\n$end " HEAD(USUAL),
             PERIOD_US, false);
    assert_plays(play(capture));
    assert_int_equal(now, (sample_count - 1) * PERIOD_US * US);
    make_vcd("$timescale\n 1 fs\n$end $scope module standard $end $upscope $end $scope module tb "
             "$end $var reg 1 # lcd_rs $end $var reg 1 $ lcd_en $end "
             "$var reg 4 b lcd_data[7:4] $end $var real 64 r volts $end $var parameter 80 p e $end "
             "$scope task dut $end $var reg 1 q rs $end $var wire 1 $ lcd_en $end "
             "$var reg 1 z lcd_rs $end $upscope $end $upscope $end $enddefinitions $end $comment "
             "hi $end $dumpall b1010 p $end r1.5 r Uq\n",
             PERIOD_US * SECOND, true);
    assert_plays(play(capture));
    assert_contains(notices, "--map RS=lcd_rs,E=lcd_en,D=lcd_data");
    make_vcd("$timescale 10ns $end " WIRES("LCD RS", "o_lcd_E", "LCDData0", "LCDData1", "LCDData2",
                                           "LCDData3") "$var wire 1 w rw $end $enddefinitions $end "
                                                       "$dumpvars x# X$ xb z0 x1 xab 1w $end\n",
             UINT64_C(100) * PERIOD_US, false);
    assert_plays(play(capture));
    make_vcd(HEAD(WIRES("rs", "Enable", "db [4]", "db [5]", "DB6", "d_7")), PERIOD_US, false);
    ADD("#9000 $dumpoff x# x$ $end #9100 $dumpon 1# 0$ $end");
    assert_plays(play(capture));
}

TEST(vcd_keeps_order_within_a_nanosecond) {
    capture[0] = '\0';
    ADD("$timescale 1ps $end $var wire 1 r RS $end $var wire 1 e E $end $var wire 8 d data [0:7] "
        "$end $enddefinitions $end "
        "#0 0r 0e b00110000 d #1000000 1e #2000000 0e #90000000 1r b00010010 d #91000001 1e "
        "#91000002 0e #91000003 b0 d");
    assert_int_equal(play(capture), DG_OK);
    assert_row(0, "H");
    assert_true(dg_diagnostic_count(lcd, DG_DIAG_PULSE_WIDTH) == 1 &&
                dg_diagnostic_count(lcd, DG_DIAG_DATA_HOLD) == 1);
}

RUN_TESTS(CASE(vcd_dialects), CASE(vcd_keeps_order_within_a_nanosecond))
