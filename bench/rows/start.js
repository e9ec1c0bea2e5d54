import { medianTimes } from "../support/measure.js";
import { benchFile, ykterm } from "../support/programs.js";
import { ratioLine } from "../support/table.js";
import { MAIN_MENU, Terminal } from "../support/terminal.js";

const timeToMenu = (commandLine) => async () => {
  const terminal = new Terminal(commandLine);
  const milliseconds = await terminal.shows(MAIN_MENU);
  await terminal.close();
  return milliseconds;
};

export async function measure(sites) {
  const [theirs, demo, large] = await medianTimes(
    41,
    timeToMenu([process.execPath, benchFile("peers/blessed-menu.cjs")]),
    timeToMenu(ykterm("--home", sites.home())),
    timeToMenu(ykterm("--home", sites.home({ pairs: 40_960, state: "DUPLEX" }))),
  );
  const beside = { peer: "a ten-line blessed program", theirs, limit: 1.3 };
  return [
    ratioLine({ work: "start to Main Menu, demo", ours: demo, ...beside }),
    ratioLine({ work: "start to Main Menu, 40,960 pairs", ours: large, ...beside }),
  ];
}
