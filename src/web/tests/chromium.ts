// Finds the browser: where `CHROMIUM` says, or else on the PATH.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function chromiumPath(): string | undefined {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  return process.env.CHROMIUM ?? onPath.find(existsSync);
}
