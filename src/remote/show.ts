import type { Studio } from "../studio/studio.ts";
import { Events, type Subscriber } from "./events/events.ts";
import { Health } from "./health.ts";
import { Preview } from "./preview.ts";

/** What all the clients of one server share. */
export class Show implements AsyncDisposable {
  readonly events: Events;
  readonly health: Health = new Health();
  readonly preview: Preview;

  constructor(readonly studio: Studio, subscribers: ReadonlySet<Subscriber>) {
    this.events = new Events(studio, subscribers);
    this.preview = new Preview(studio.canvas);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.events[Symbol.dispose]();
    await this.preview.stop();
  }
}
