import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { run, serveInProcess, temporaryFolder } from "../support/effitool.ts";
import { findProgram, testNeeding } from "../support/programs.ts";
import { copyCheckout, exercise, offline, succeed } from "./installed.ts";

const NEEDED = Object.fromEntries(
  ["dpkg", "man", "systemd-analyze", "systemd-sysusers"].map((name) => [name, findProgram([name])]),
);

testNeeding(
  NEEDED,
  "the Debian package installs, runs, and leaves the data when it is purged",
  async (t) => {
    await using folder = await temporaryFolder();
    const checkout = copyCheckout(folder.path);
    const [root, work] = [`${folder.path}/root`, `${folder.path}/work`];
    await succeed([Deno.execPath(), "task", "deb", work], checkout);
    await Deno.remove(checkout, { recursive: true });
    const [{ name: deb }] = Deno.readDirSync(work);
    const env = await offline(folder.path);

    for (const path of ["var/lib/dpkg/updates", "var/lib/dpkg/info", "etc"]) {
      await Deno.mkdir(
        `${root}/${path}`,
        { recursive: true },
      );
    }
    const dpkg = (...args) =>
      succeed([
        "dpkg",
        `--root=${root}`,
        `--log=${work}/dpkg.log`,
        "--force-depends,script-chrootless,not-root,bad-path",
        ...args,
      ], work);
    await dpkg("--install", deb);

    await t.step(
      "effitool runs the register, Muck and Subplot",
      () => exercise([`${root}/usr/bin/effitool`], work, env),
    );

    await t.step("each service has its own user, and a valid, hardened unit", async () => {
      for (const name of ["effireg", "muck"]) {
        assert.match(await Deno.readTextFile(`${root}/etc/passwd`), new RegExp(`^${name}:`, "m"));
        const unit = await Deno.readTextFile(`${root}/lib/systemd/system/${name}.service`);
        assert.match(unit, new RegExp(`^User=${name}$`, "m"));
        await Deno.writeTextFile(
          `${work}/${name}.service`,
          unit.replaceAll("/usr/lib/", `${root}/usr/lib/`),
        );
        const verified = await run(["systemd-analyze", "verify", `${work}/${name}.service`], {
          env: { MANPATH: `${root}/usr/share/man` },
        });
        assert.deepEqual(
          [verified.code, verified.stderr.includes(name)],
          [0, false],
          verified.stderr,
        );
        // Exposure runs from 0 to 100.
        await succeed([
          "systemd-analyze",
          "security",
          "--offline=true",
          "--threshold=20",
          `${work}/${name}.service`,
        ], work);
      }
    });

    await t.step("the manual page has every command, and no fault", async () => {
      const { stdout, stderr } = await run([
        "man",
        "--warnings",
        "--local-file",
        `${root}/usr/share/man/man1/effitool.1.gz`,
      ]);
      assert.equal(stderr, "");
      for (const command of ["member import", "muck serve", "subplot docgen"]) {
        assert.ok(stdout.includes(`effitool ${command}`));
      }
    });

    await t.step(
      "the unit's own command starts the register, whose data outlives a purge",
      async () => {
        const [, command] = /^ExecStart=(.*)/m.exec(
          await Deno.readTextFile(`${work}/effireg.service`),
        );
        const data = `${root}/var/lib/effireg`;
        await using server = await serveInProcess(["--port", "0"], {
          command: command.split(" "),
          env: { ...env, EFFIREG_DATA: data },
        });
        await server.admin.createMember({ fullname: "Elli Esimerkki" });
        await server.stop();
        await dpkg("--purge", "effireg");
        assert.deepEqual([
          existsSync(`${root}/usr/bin/effitool`),
          existsSync(`${data}/effireg.sqlite`),
        ], [false, true]);
      },
    );
  },
);
