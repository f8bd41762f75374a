#!/usr/bin/env bash
# Other tools at both ends: a VCD from Icarus Verilog, and ours through sigrok-cli.
. "$(dirname "$0")/common.sh"
dotglass=$1
recorder=$2
needs iverilog vvp sigrok-cli

exits 0 iverilog -o bench "$root/tests/programs/bench.v"
exits 0 vvp bench
exits 0 "$dotglass" run bench.vcd -m 16x2 --text --strict
has out 'Icarus!'

for bus in '16x2 parallel' '16x2 i2c' 'DIP204-4 parallel' 'DIP204-4 serial' 'EA-C20017AR parallel' 'EA-X16027AR parallel' \
    'EA-N16015AR parallel' 'EA-N16015AR serial' 'EG7504C parallel'; do
    module=${bus% *}
    exits 0 "$recorder" "$module" "interface=${bus#* }" ours.vcd ours.png
    tick_ns=$(awk '$1 == "$timescale" { print $2 * ($3 == "us" ? 1000 : 1) }' ours.vcd)
    exits 0 sigrok-cli -I "vcd:downsample=$((tick_ns < 50 ? 50 / tick_ns : 1))" -i ours.vcd -o theirs.sr
    exits 0 "$dotglass" run - -m "$module" -o theirs.png <theirs.sr
    cmp ours.png theirs.png || fail "$bus differs after sigrok"
done
