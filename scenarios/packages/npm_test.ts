import { temporaryFolder } from "../support/effitool.ts";
import { findProgram, testNeeding } from "../support/programs.ts";
import { copyCheckout, exercise, succeed } from "./installed.ts";

const [node, npm, git] = ["node", "npm", "git"].map((name) => findProgram([name]));

const SOURCES = {
  async "a git URL"(checkout) {
    const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org"];
    for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Test"]]) {
      await succeed([git, ...args], checkout);
    }
    return `git+file://${checkout}`;
  },
  async "the packed tarball"(checkout) {
    return `${checkout}/${(await succeed([npm, "pack", "--silent"], checkout)).trim()}`;
  },
};

for (const [name, prepare] of Object.entries(SOURCES)) {
  testNeeding(
    { node, npm, git },
    `npm installs effitool from ${name}, and it needs no Deno on PATH`,
    async () => {
      await using folder = await temporaryFolder();
      const checkout = copyCheckout(folder.path);
      const work = `${folder.path}/work`;
      await succeed([
        npm,
        "install",
        "--prefer-offline",
        "--global",
        "--prefix",
        folder.path,
        await prepare(checkout),
      ], work);
      await Deno.remove(checkout, { recursive: true });
      await Deno.symlink(node, `${folder.path}/bin/node`);
      await exercise([`${folder.path}/bin/effitool`], work, { PATH: `${folder.path}/bin` });
    },
  );
}
