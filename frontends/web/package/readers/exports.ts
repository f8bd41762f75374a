// The C functions that readers.wasm has besides those of core.wasm.
import type { CoreExports, Flag, Pointer, Status } from "../exports.js";

export interface ReaderExports extends CoreExports {
  web_input_new(
    path: Pointer,
    module: Pointer,
    settings: Pointer,
    map: Pointer,
    sampleRateHz: bigint,
  ): Pointer;
  web_player_open(input: Pointer): Pointer;
  web_put_playback(player: Pointer): void;
  dg_player_run(player: Pointer, untilNs: bigint, error: Pointer): Status;
  dg_player_close(player: Pointer): void;

  dg_recorder_start(lcd: Pointer, path: Pointer, error: Pointer): Pointer;
  dg_recorder_finish(recorder: Pointer, nowNs: bigint, error: Pointer): Status;

  web_study(lcd: Pointer): Flag;
  web_put_findings(): void;
  web_advise(input: Pointer, player: Pointer): void;
  web_put_corners(input: Pointer): Status;
  web_put_firmware(path: Pointer): Status;
}
