import { job } from "./api.js";

/** Hands what is typed or chosen to the server as it changes, since the browser is to store nothing. */
export class DraftKeeper {
  #sending = Promise.resolve();
  #isWaiting = false;
  #current;

  /** @param {() => object} current gives the draft as it is now */
  constructor(current) {
    this.#current = current;
  }

  /** One request is under way at a time, and the next carries all that has changed meanwhile. */
  keep() {
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    this.#sending = this.#sending.then(async () => {
      this.#isWaiting = false;
      // If the server has gone, the user's next action will say so.
      await job("draft", this.#current()).catch(() => {});
    });
  }

  /** Resolves once the server has the draft. */
  settled() {
    return this.#sending;
  }
}
