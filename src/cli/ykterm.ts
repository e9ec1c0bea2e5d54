import { Home } from "../store/home.ts";
import { watchProgress } from "../text/progress.ts";
import { main } from "./main.ts";
import { ProgressLine } from "./progress-line.ts";

export { main };

// A system can fall due in the middle of any command, which cannot wait for an `import()`. The bundler resolves this call.
// eslint-disable-next-line @typescript-eslint/no-require-imports
Home.loadGuestHost = () => (require("../tpf/open.ts") as typeof import("../tpf/open.ts")).GUEST_HOST;

/** Runs this thread as an explorer if it was started with a setting, and otherwise as one of the server's. */
export async function runThread(): Promise<void> {
  if (process.getBuiltinModule("node:worker_threads").workerData)
    (await import("./threads/explorers.ts")).serveTrials();
  else (await import("./threads/thread.ts")).serveTasks();
}

/** Runs the command line of this process. */
export function runProcess(): void {
  // A reader that has seen enough, such as `head`, closes the pipe. The work goes on, as it may be changing the home.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") process.once("exit", () => (process.exitCode ||= 1));
    });
  }
  const progress = new ProgressLine(process.stderr);
  watchProgress((text) => {
    if (text !== undefined) progress.show(text);
    return false;
  });
  // If the event loop runs dry before `main` has ended, the process must not exit with 0.
  process.exitCode = 1;
  void main(process.argv.slice(2), process, () => progress.erase()).then((exitCode) => {
    progress.erase();
    process.exitCode = exitCode;
  });
}
