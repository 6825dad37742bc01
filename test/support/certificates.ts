import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

/** A private authority, and a server's certificate from it for `names`. */
export function makeCertificates(names = "IP:127.0.0.1") {
  const folder = mkdtempSync(path.join(tmpdir(), "fairseat-test-"));
  const files = {
    ca: path.join(folder, "ca.crt"),
    cert: path.join(folder, "server.crt"),
    key: path.join(folder, "server.key"),
  };
  const issue = (name, ...more) =>
    execFileSync(
      "openssl",
      [
        ..."req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1".split(" "),
        ...["-subj", `/CN=Test ${name}`, "-keyout", `${name}.key`, "-out", `${name}.crt`, ...more],
      ],
      { cwd: folder, stdio: "pipe" },
    );
  issue("ca");
  issue(
    "server",
    "-CA",
    "ca.crt",
    "-CAkey",
    "ca.key",
    "-addext",
    `subjectAltName=${names}`,
    "-addext",
    "basicConstraints=CA:false",
  );
  const read = (file) => readFileSync(file, "utf8");
  return {
    files,
    ca: read(files.ca),
    cert: read(files.cert),
    key: read(files.key),
    remove: () => rmSync(folder, { recursive: true }),
  };
}
