import { serve } from "./server.ts";

const port = process.argv[2] ?? "8017";
try {
  console.log(`The playground is at ${(await serve(Number(port))).url} until you press Ctrl-C.`);
} catch (error) {
  console.error(`Cannot serve the playground on port ${port}: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
}
