import { decode, encode, type Shared } from "./link.ts";
import type { Mode } from "./protocol.ts";

/** The text of the mode that is not shown. It survives a reload, but is no part of a link. */
export type Drafts = Partial<Record<Mode, string>>;

/** Safari refuses more than a hundred changes of the address in ten seconds. */
const millisecondsBetweenWrites = 120;

/** Keeps the page's state in the address bar. */
export class Address {
  private writes = Promise.resolve();
  private latest: Shared | undefined;

  drafts: Drafts = (history.state as Drafts | null) ?? {};

  /** Undefined if the fragment holds no state. Rejects with a `BadLink`. */
  async read(fragment: string): Promise<Shared | undefined> {
    this.latest = undefined;
    return fragment === "" ? undefined : decode(fragment);
  }

  /** With `isNewEntry`, the browser's Back button returns to the state before. */
  write(state: Shared, isNewEntry = false): void {
    if (isNewEntry) {
      history.pushState(this.drafts, "");
    }
    this.latest = state;
    this.writes = this.writes.then(async () => {
      const fragment = this.latest === state && (await encode(state));
      if (fragment && this.latest === state && fragment !== location.hash) {
        history.replaceState(this.drafts, "", fragment);
        await new Promise((resolve) => setTimeout(resolve, millisecondsBetweenWrites));
      }
    });
  }
}
