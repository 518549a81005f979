import { Owner } from "../base/owner.ts";
import type { Canvas } from "../core/canvas/canvas.ts";
import type { Source } from "../core/source/source.ts";

/** What a `Studio` has made and must dispose of. */
export class Belongings {
  readonly #resources = new Set<Disposable | AsyncDisposable>();

  /** Keeps a resource until the end. The result lets go of it without disposing of it. */
  keep(resource: Disposable | AsyncDisposable): () => void {
    this.#resources.add(resource);
    return () => this.#resources.delete(resource);
  }

  /** Takes over the reference to a new source or canvas, and gives it back as soon as that is removed. */
  adopt<Made extends Source | Canvas>(made: Made): Made {
    const letGo = this.keep({ [Symbol.dispose]: () => made.alive && made.remove() });
    // These listeners must outlast the script that happens to be running.
    Owner.run(undefined, () => {
      made.signals.connect("destroy", letGo);
      made.signals.connect("remove", () => {
        letGo();
        made[Symbol.dispose]();
      });
    });
    return made;
  }

  /** Keeps an output from the moment that it is being started until it has stopped. */
  async adoptOutput<Running extends AsyncDisposable & { ended: Promise<void> }>(
    starting: Promise<Running>,
  ): Promise<Running> {
    const letGo = this.keep({
      [Symbol.asyncDispose]: () => starting.then((running) => running[Symbol.asyncDispose](), () => {}),
    });
    starting.then(({ ended }) => ended).then(letGo, letGo);
    return await starting;
  }

  /** Outputs and all else that takes time go first, while what they show is still there. */
  async disposeAll(): Promise<void> {
    const all = [...this.#resources];
    this.#resources.clear();
    await using stack = new AsyncDisposableStack();
    for (const resource of all) if (!(Symbol.asyncDispose in resource)) stack.use(resource);
    for (const resource of all) if (Symbol.asyncDispose in resource) stack.use(resource);
  }
}
