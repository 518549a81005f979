import { LIMITS } from "../base/limits.ts";
import { log } from "../base/log.ts";
import { launchTime } from "./order.ts";
import { mergeSorted } from "./plan/merge_sorted.ts";
import type { Slot, Task } from "./plan/plan.ts";
import type { WallClock } from "./wall_clock.ts";

export interface Entry {
  task: Task;
  slot: Slot;
  launch: number;
}

/** The slots of all tasks, in the order in which they must be launched. Only each task's next one is held. */
export class Agenda {
  readonly #entries: Iterator<Entry, void>;
  #head?: Entry;

  /** A task's slots begin with those that are not over at `cursorOf(task)`. */
  constructor(tasks: Task[], cursorOf: (task: Task) => number, private readonly clock: WallClock) {
    const sequences = tasks.map((task) => this.#entriesOf(task, cursorOf(task)));
    this.#entries = mergeSorted(sequences, ({ launch }) => launch);
    this.#advance();
  }

  /** What is to be launched next. */
  get next(): Entry | undefined {
    return this.#head;
  }

  /** Removes all that is due, passed slots included. */
  takeDue(): Entry[] {
    const [due, now] = [[] as Entry[], this.clock.now()];
    for (; this.#head && this.#head.launch <= now; this.#advance()) due.push(this.#head);
    return due;
  }

  #advance(): void {
    this.#head = this.#entries.next().value ?? undefined;
  }

  *#entriesOf(task: Task, cursor: number): Generator<Entry> {
    let passed = 0;
    for (const slot of task.slots(cursor - task.after)) {
      passed = slot.end + task.after <= this.clock.now() ? passed + 1 : 0;
      if (passed > LIMITS.missedSlots) {
        log.warning(`${task.name}: Only the first ${LIMITS.missedSlots} missed slots go into the history`);
        return yield* this.#entriesOf(task, this.clock.now());
      }
      yield { task, slot, launch: launchTime(task, slot) };
    }
  }
}
