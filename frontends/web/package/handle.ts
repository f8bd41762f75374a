// The lifetime of a module in the C code's memory, with its glass.
import type { Engine, Listener } from "./engine.js";
import type { Pointer } from "./exports.js";
import { refuse } from "./values.js";

/** What must be released. It is apart from the handle, so that it can outlive it. */
class Holdings {
  glass: Pointer = 0;

  constructor(
    readonly engine: Engine,
    public lcd: Pointer,
    readonly owned: boolean,
    readonly listener: WeakRef<Listener>,
  ) {}

  release(): void {
    const { c, listeners } = this.engine;

    // A player's module may be gone already, and another have its address.
    if (listeners.get(this.lcd) === this.listener) listeners.delete(this.lcd);
    c.dg_glass_free(this.glass);
    if (this.owned) c.dg_free(this.lcd);
    this.glass = this.lcd = 0;
  }
}

const abandoned = new FinalizationRegistry<Holdings>((holdings) => {
  holdings.release();
});

export class Handle {
  /** The C code is in a callback, from which it must not be entered again for this module. */
  inCallback = false;

  /** Each is called once, after the next change. */
  readonly sleepers = new Set<() => void>();

  readonly #holdings: Holdings;

  /** With an `owner`, the module is that player's to free, and keeps it alive. */
  constructor(
    readonly engine: Engine,
    lcd: Pointer,
    readonly listener: Listener,
    readonly owner?: object,
  ) {
    this.#holdings = new Holdings(engine, lcd, owner === undefined, new WeakRef(listener));
    engine.listeners.set(lcd, this.#holdings.listener);
    engine.c.web_watch(lcd);
    abandoned.register(this, this.#holdings, this);
  }

  get freed(): boolean {
    return this.#holdings.lcd === 0;
  }

  get lcd(): Pointer {
    this.#checkUsable();
    return this.#holdings.lcd;
  }

  /** It is made when it is first wanted, because it slows the bus. */
  get glass(): Pointer {
    const { engine, lcd } = this;
    this.#holdings.glass ||= engine.made(engine.c.dg_glass_new(lcd, 0, engine.c.web_error()));
    return this.#holdings.glass;
  }

  /** Ends each call that may change the picture or give a report. */
  changed(): void {
    if (this.sleepers.size > 0) this.#wake();
    this.engine.rethrow();
  }

  release(): void {
    if (this.freed) return;
    this.#checkUsable();

    abandoned.unregister(this);
    this.#holdings.release();
    this.#wake();
  }

  #checkUsable(): void {
    if (this.freed) refuse("this module has been freed");
    if (this.inCallback)
      refuse("a module cannot be used from its own onDiagnostic; do it after the call");
  }

  #wake(): void {
    const sleepers = [...this.sleepers];
    this.sleepers.clear();
    for (const wake of sleepers) wake();
  }
}
