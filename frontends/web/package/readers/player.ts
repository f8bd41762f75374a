// A script or a capture, played by the C readers.
import type { Pointer } from "../exports.js";
import { Lcd } from "../lcd.js";
import type { Time } from "../types.js";
import { NEVER, refuse, toNs, whole } from "../values.js";
import { type Context, Readers } from "./host.js";
import { sourceOf } from "./source.js";
import type { Input, Player, PlayerOptions, Source } from "./types.js";

type Playback = Pick<Player, "timeNs" | "finished" | "map">;

/** What must be released. It is apart from the player, so that it can outlive it. */
class Holdings {
  player: Pointer = 0;
  readonly blocks: Pointer[] = [];

  constructor(readonly readers: Readers) {}

  keep(block: Pointer): Pointer {
    this.blocks.push(this.readers.allocated(block));
    return block;
  }

  release(): void {
    this.readers.c.dg_player_close(this.player);
    this.player = 0;
    for (const block of this.blocks.splice(0)) this.readers.c.free(block);
  }
}

const abandoned = new FinalizationRegistry<Holdings>((holdings) => {
  holdings.release();
});

/** There are no folders: a script finds its files by the names that they were given. */
function nameOf(input: Input, options: PlayerOptions): string {
  const name = options.name ?? (input as Partial<File> | undefined)?.name ?? "input";
  return name.slice(name.lastIndexOf("/") + 1);
}

export class FilePlayer implements Player {
  readonly notes: string[] = [];
  readonly failures: string[] = [];

  readonly context: Context;
  /** A trial_input. */
  readonly input: Pointer;

  readonly #holdings: Holdings;
  #lcd: Lcd | undefined;
  #running = false;

  private constructor(
    readonly readers: Readers,
    name: string,
    files: ReadonlyMap<string, Source>,
    options: PlayerOptions,
  ) {
    const rateHz = BigInt(
      whole("sampleRateHz", options.sampleRateHz ?? 0, Number.MAX_SAFE_INTEGER),
    );
    this.#holdings = new Holdings(readers);
    abandoned.register(this, this.#holdings, this);

    const text = (value = ""): Pointer => this.#holdings.keep(readers.newText(value));
    const input = readers.c.web_input_new(
      text(name),
      text(options.module),
      text(options.settings),
      text(options.map),
      rateHz,
    );
    this.input = this.#holdings.keep(input);

    this.context = {
      files,
      onLcd: (lcd) => (this.#lcd = Lcd.borrow(readers, lcd, this)),
      onNotice: (notice, failure) => (failure ? this.failures : this.notes).push(notice),
      onProgress: (fraction) => options.onProgress?.(fraction),
    };
  }

  /** One that open() has yet to be called on. */
  static async prepare(input: Input, options: PlayerOptions): Promise<FilePlayer> {
    const name = nameOf(input, options);
    const files = new Map<string, Source>();
    for (const [key, file] of Object.entries({ ...options.files, [name]: input }))
      files.set(key, await sourceOf(file));

    return new FilePlayer(await Readers.load(), name, files, options);
  }

  open(): void {
    try {
      this.#holdings.player = this.readers.made(
        this.call(() => this.readers.c.web_player_open(this.input)),
      );
      this.readers.rethrow();
    } catch (error) {
      this.free();
      throw error;
    }
  }

  get pointer(): Pointer {
    return this.#holdings.player !== 0
      ? this.#holdings.player
      : refuse("this player has been freed");
  }

  get lcd(): Lcd {
    return this.#lcd ?? refuse("the input has made no module");
  }

  get timeNs(): number {
    return this.#playback().timeNs;
  }

  get finished(): boolean {
    return this.#playback().finished;
  }

  get map(): string | null {
    return this.#playback().map;
  }

  run(untilNs: Time = NEVER): void {
    const { c } = this.readers;
    const limitNs = untilNs === Infinity ? NEVER : toNs(untilNs);
    const status = this.call(() => c.dg_player_run(this.pointer, limitNs, c.web_error()));

    this.#lcd?.handle.changed();
    this.readers.check(status);
  }

  free(): void {
    this.#checkIdle();
    abandoned.unregister(this);
    this.#lcd?.free();
    this.#holdings.release();
  }

  /** For any C function that reads this player's files. */
  call<Result>(work: () => Result): Result {
    this.#checkIdle();
    this.#running = true;
    try {
      return this.readers.within(this.context, work);
    } finally {
      this.#running = false;
    }
  }

  #checkIdle(): void {
    if (this.#running) refuse("a player cannot be run or freed from its own callbacks");
  }

  #playback(): Playback {
    return this.readers.record<Playback>(() => {
      this.readers.c.web_put_playback(this.pointer);
    });
  }
}

export async function openPlayer(input: Input, options: PlayerOptions): Promise<Player> {
  const player = await FilePlayer.prepare(input, options);
  player.open();
  return player;
}
