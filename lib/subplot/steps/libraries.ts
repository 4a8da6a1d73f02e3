/** The step libraries that a document can name without having them on disk. */

import daemonBindings from "./daemon.yaml" with { type: "text" };
import daemonPython from "./daemon.py" with { type: "text" };
import datadirBindings from "./datadir.yaml" with { type: "text" };
import filesBindings from "./files.yaml" with { type: "text" };
import filesPython from "./files.py" with { type: "text" };
import runcmdBindings from "./runcmd.yaml" with { type: "text" };
import runcmdPython from "./runcmd.py" with { type: "text" };

export const BUILT_IN_FILES = new Map<string, string>([
  ["lib/daemon.py", daemonPython],
  ["lib/daemon.yaml", daemonBindings],
  ["lib/datadir.yaml", datadirBindings],
  ["lib/files.py", filesPython],
  ["lib/files.yaml", filesBindings],
  ["lib/runcmd.py", runcmdPython],
  ["lib/runcmd.yaml", runcmdBindings],
]);

export const BUILT_IN_MODULES = new Map<string, () => Promise<object>>([
  ["lib/daemon.ts", () => import("./daemon.ts")],
  ["lib/files.ts", () => import("./files.ts")],
  ["lib/runcmd.ts", () => import("./runcmd.ts")],
]);
