// Holds the jobs and the plan, so that the page's own thread handles only what is in view.
import { messageOf } from "../format.js";
import { Searcher } from "../search/searcher.js";
import type { FromStore, Query, ToStore } from "./messages.js";
import { queriesOf } from "./queries.js";
import { Store } from "./store.js";

const post = (message: FromStore): void => self.postMessage(message);

const store = new Store(new Searcher(), (snapshot) => post({ snapshot }));
const queries = queriesOf(store);

async function answer({ id, name, args }: Query): Promise<void> {
  try {
    post({ id, value: await Reflect.apply(queries[name], undefined, args) });
  } catch (error) {
    post({ id, error: messageOf(error) });
  }
}

let queue = Promise.resolve();

// Reading a file has to wait for its bytes. Without the queue, a small file could overtake a large one and then lose to it.
self.onmessage = ({ data }: MessageEvent<ToStore>): void => {
  queue = queue.then(() => ("command" in data ? store.run(data.command) : answer(data.query))).catch(reportError);
};
