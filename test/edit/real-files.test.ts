import { describe, expect, test } from "vitest";
import { updateXml } from "../../src/edit/index.js";
import { check, parse } from "../../src/index.js";
import { hasSharedData, readShared, sharedFiles } from "../support/shared-data.js";
import { compact, edited, element } from "./edited.js";

const SHAPES = ["ordered", "compact", "microxml", "lossless"];
/** `npm test` gives the large files one shape, and `npm run test:full` all. */
const isQuick = import.meta.env.MODE === "quick";
const named = (parent, name) => parent.children.find((child) => child.name === name);

function modeFor(bytes) {
  try {
    check(bytes);
    return "standard";
  } catch {
    return "recover";
  }
}

describe.skipIf(!hasSharedData)("real files", () => {
  test.each(sharedFiles("corpus", "small", "wild"))("%s", (file) => {
    const bytes = readShared(file);
    const mode = modeFor(bytes);
    const isSkimmed = isQuick && bytes.length > 300_000;
    for (const shape of isSkimmed ? ["compact"] : SHAPES) {
      const options = { shape, mode };
      expect(bytes.equals(updateXml(bytes, parse(bytes, options), options))).toBe(true);
    }
    if (isSkimmed) return;
    // An attribute that is added deep inside and taken away again leaves no trace.
    const deepest = (root) => {
      let at = root;
      for (let inner = at; inner; inner = at.children.find((child) => child.name)) at = inner;
      return at.attributes;
    };
    const added = edited(bytes, (root) => Object.assign(deepest(root), { added: "é Ж 日" }), { mode });
    expect(added.length).toBeGreaterThan(bytes.length);
    expect(bytes.equals(edited(added, (root) => delete deepest(root).added, { mode }))).toBe(true);
  });

  test.each(["\n", "\r\n"])("a version and a dependency in a pom.xml with %j", (lineEnd) => {
    const pom = readShared("small/maven-pom.xml").toString().replace(/\r?\n/g, "\n");
    const dependency = { groupId: "org.slf4j", artifactId: "slf4j-api", version: "2.0.16" };
    const typed = pom
      .replace("0.0.1-SNAPSHOT", "0.1.0")
      .replace(
        "\t</dependencies>\n</project>",
        "\t\t<dependency>\n\t\t\t<groupId>org.slf4j</groupId>\n\t\t\t<artifactId>slf4j-api</artifactId>\n" +
          "\t\t\t<version>2.0.16</version>\n\t\t</dependency>\n$&",
      )
      .replaceAll("\n", lineEnd);
    const original = pom.replaceAll("\n", lineEnd);
    const byKey = ({ project }) => {
      project.version = "0.1.0";
      project.dependencies.dependency.push(dependency);
    };
    const inOrder = (project) => {
      named(project, "version").children = ["0.1.0"];
      const fields = Object.entries(dependency).map(([name, text]) => element(name, {}, text));
      named(project, "dependencies").children.push(element("dependency", {}, ...fields));
    };
    expect(compact(original, byKey)).toBe(typed);
    expect(edited(original, inOrder)).toBe(typed);
  });

  test("a permission in an Android manifest", () => {
    const manifest = readShared("small/android-manifest.xml").toString();
    const name = "android.permission.CAMERA";
    const typed = manifest.replace(
      /INTERNET" \/>(\r?\n)/,
      `$&    <uses-permission android:name="${name}" />$1`,
    );
    const push = (key) => (value) => value.manifest["uses-permission"].push({ [key]: name });
    expect(compact(manifest, push("@android:name"))).toBe(typed);
    expect(compact(manifest, push("@name"), { namespaces: "strip" })).toBe(typed);
    expect(
      edited(manifest, (root) =>
        root.children.splice(2, 0, element("uses-permission", { "android:name": name })),
      ),
    ).toBe(typed);
  });
});
