import { execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { freePort, HOST } from "../../support/free-port.js";

const DEBIAN = "/usr/lib/postgresql";

/** Debian keeps the server's programs off the PATH. */
function programsFolder() {
  const debian = existsSync(DEBIAN) ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, "bin")) : [];
  const folder = [...process.env.PATH.split(delimiter), ...debian].find((each) =>
    existsSync(join(each, "initdb")),
  );
  if (!folder) throw new Error("These tests need PostgreSQL's server, with initdb on the PATH");
  return folder;
}

/** PostgreSQL refuses to run as root. */
function serverUser() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag) => Number(execFileSync("id", [flag, "nobody"]));
  return { uid: id("-u"), gid: id("-g") };
}

/** A server of the test's own. With `env`, psql connects to it. */
export async function startPostgres() {
  const programs = programsFolder();
  const user = serverUser();
  const data = mkdtempSync(join(tmpdir(), "xmltape-postgres-"));
  if (user) chownSync(data, user.uid, user.gid);
  const run = (program, ...args) =>
    execFileSync(join(programs, program), ["-D", data, ...args], { ...user, cwd: data, stdio: "pipe" });
  const port = await freePort();
  run("initdb", "--username=test", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync");
  const settings = `-h ${HOST} -p ${port} -k "" -c fsync=off -c timezone=UTC`;
  run("pg_ctl", "start", "--wait", "--log", join(data, "log"), "-o", settings);
  const others = Object.entries(process.env).filter(([name]) => !name.startsWith("PG"));
  return {
    env: {
      ...Object.fromEntries(others),
      PGHOST: HOST,
      PGPORT: `${port}`,
      PGUSER: "test",
      PGDATABASE: "postgres",
      PGCLIENTENCODING: "UTF8",
      PSQLRC: join(data, "no-psqlrc"),
    },
    stop() {
      run("pg_ctl", "stop", "--wait", "--mode=immediate");
      rmSync(data, { recursive: true });
    },
  };
}
