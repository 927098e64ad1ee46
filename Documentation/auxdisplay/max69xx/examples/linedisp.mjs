// SPDX-License-Identifier: GPL-2.0-only
//
// show(text) for Node. Its promise is kept when the text is on the display.

import { constants, openSync, writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

// A blocking write would sleep through an alarm, and take one of Node's four workers with it.
const display = openSync(process.env.LINEDISP ?? "/dev/linedisp",
                         constants.O_WRONLY | constants.O_NONBLOCK);
let queue = Promise.resolve();

async function write(line) {
  for (;;) {
    try {
      writeSync(display, line);
      return;
    } catch (error) {
      if (error.code !== "EAGAIN") throw error;
    }
    // When its turn comes, a file has 100 ms to take it.
    await sleep(50);
  }
}

export function show(text) {
  const shown = queue.then(() => write(String(text).replace(/[\r\n]+/g, " ") + "\n"));
  queue = shown.catch(() => {});
  return shown;
}
