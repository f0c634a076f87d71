import { after, afterEach } from "node:test";
import { Visit } from "./visit.ts";

/** One browser for a file's tests, each of which also fails on an error in the console or a request to another site. */
export async function visitForTests(): Promise<Visit> {
  const visit = await Visit.start();
  afterEach(() => visit.assertQuiet());
  after(() => visit.end());
  return visit;
}
