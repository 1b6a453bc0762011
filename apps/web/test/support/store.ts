import { planJobs } from "@tardy/job-files";
import type { PlanRequest, Report } from "../../src/search/messages.js";
import { pack } from "../../src/search/packed.js";
import { Searcher } from "../../src/search/searcher.js";
import type { Snapshot } from "../../src/store/messages.js";
import { queriesOf } from "../../src/store/queries.js";
import { Store } from "../../src/store/store.js";

export const POTTERY = "job,hours,due\nkiln,4,6\nglaze,3,5\npack,2,9\n";

/** A store whose searches say only what the test has them say, even after they have been ended. */
export async function setUp(text = POTTERY) {
  const searches: { request: PlanRequest; say(report: Report): void; finish(): void; isEnded(): boolean }[] = [];
  const startThread = () => {
    let ended = false;
    const say = (data: Report) => thread.onmessage?.({ data });
    const thread = {
      onmessage: null,
      onerror: null,
      terminate: () => {
        ended = true;
      },
      postMessage: (request: PlanRequest) => {
        const finish = () => say({ type: "plan", plan: pack(planJobs(request.list, request.options)) });
        searches.push({ request, say, finish, isEnded: () => ended });
      },
    };
    return thread;
  };
  const snapshots: Snapshot[] = [];
  const store = new Store(new Searcher(startThread), (snapshot) => snapshots.push(snapshot));
  const open = (content: string) => store.run({ type: "open", file: new File([content], "jobs.csv") });
  await open(text);
  const now = () => snapshots.at(-1);
  return { store, searches, open, now, file: now().jobs.id, queries: queriesOf(store) };
}
