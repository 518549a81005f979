import { log, messageOf } from "../base/log.ts";
import { Refusal } from "../base/refusal.ts";

/** A shell reports a death by signal as 128 and the signal's number. */
const EXIT_CODES = Deno.build.os === "windows" ? { SIGINT: 130 } : { SIGINT: 130, SIGTERM: 143 };

/**
 * Until it is disposed of, whatever would end the process first awaits `finish`. A second signal does not.
 * Where a signal is the ordinary way to stop, `finish` resolves with the exit code to use after one.
 */
export function guardExit(finish: () => Promise<number | void>): Disposable {
  const stack = new DisposableStack();
  let signalled = false;
  const finishAndExit = (codeAfter: (wanted: number | void) => number): void =>
    void finish().then(codeAfter, (thrown) => {
      log.error(messageOf(thrown));
      return 1;
    }).then(Deno.exit);

  for (const [signal, code] of Object.entries(EXIT_CODES) as [Deno.Signal, number][]) {
    const listener = (): void => {
      if (signalled) Deno.exit(code);
      signalled = true;
      log.info(`Finishing the outputs after ${signal}; a second signal ends at once`);
      finishAndExit((wanted) => wanted ?? code);
    };
    Deno.addSignalListener(signal, listener);
    stack.defer(() => Deno.removeSignalListener(signal, listener));
  }

  const uncaught = (event: Event, thrown: unknown): void => {
    // The program's own listener has dealt with it.
    if (event.defaultPrevented) return;
    event.preventDefault();
    log.error(thrown instanceof Refusal ? thrown.message : `Uncaught ${Deno.inspect(thrown)}`);
    finishAndExit(() => 1);
  };
  const { signal } = stack.adopt(new AbortController(), (controller) => controller.abort());
  addEventListener("error", (event) => uncaught(event, event.error), { signal });
  addEventListener("unhandledrejection", (event) => uncaught(event, event.reason), { signal });
  // The offline clock keeps no process alive, so a script can simply end with an output still open.
  addEventListener("beforeunload", (event) => {
    event.preventDefault();
    finish();
  }, { signal, once: true });
  return stack;
}
