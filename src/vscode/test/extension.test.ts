import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { after, test } from "node:test";
import { compileFunction } from "node:vm";
import { buildSync } from "esbuild";
import type * as Extension from "../src/extension";
import { findTool, installCommand } from "../src/tool";

const root = mkdtempSync(join(tmpdir(), "h2sync-"));
const bundle = buildSync({ entryPoints: ["src/extension.ts"], bundle: true, platform: "node", packages: "external", write: false });
const load: (name: string) => unknown = createRequire(__filename);
after(() => { rmSync(root, { recursive: true }); });

function install(folder: string): string {
  const path = join(root, folder, process.platform === "win32" ? "h2sync.exe" : "h2sync");
  mkdirSync(join(root, folder), { recursive: true });
  writeFileSync(path, "", { mode: 0o755 });
  return path;
}

/** Activates the extension with stand-ins for the editor and the client, which log what is asked of them. */
async function activate(configuredPath: string) {
  const log: string[] = [];
  const handlers = new Map<string, (argument?: unknown) => unknown>();
  const record = (line: string) => Promise.resolve(log.push(line));
  const on = (name: string) => (handler: (argument?: unknown) => unknown) => handlers.set(name, handler);
  const modules: Record<string, unknown> = {
    vscode: {
      Disposable: { from: () => ({ dispose: () => undefined }) },
      commands: { registerCommand: (name: string, handler: () => unknown) => on(name)(handler) },
      env: { clipboard: { writeText: (text: string) => record(`copy ${text}`) } },
      window: { showErrorMessage: (text: string, ...choices: string[]) => record(text).then(() => choices.find((each) => each.startsWith("Copy"))) },
      workspace: {
        textDocuments: [],
        getConfiguration: () => ({ get: () => configuredPath }),
        onDidChangeConfiguration: on("configure"),
        onDidChangeTextDocument: on("change"),
        onDidCloseTextDocument: on("close"),
      },
    },
    "vscode-languageclient/node": {
      LanguageClient: function (_id: string, _name: string, server: { command: string; args: string[] }) {
        return {
          start: () => record(`start ${server.command} ${server.args.join(" ")}`),
          dispose: () => record("stop"),
          sendNotification: (method: string) => record(method),
        };
      },
    },
  };
  const module = { exports: {} as typeof Extension };
  const run = compileFunction(bundle.outputFiles[0]?.text ?? "", ["module", "require", "process"]) as (...parts: unknown[]) => void;
  const environment = { PATH: "", DOTNET_CLI_HOME: join(root, "nowhere") };
  run(module, (name: string): unknown => modules[name] ?? load(name), { platform: process.platform, env: environment });
  await module.exports.activate({ subscriptions: [] } as never);
  await new Promise(setImmediate);
  return { log, fire: (name: string, argument?: unknown) => handlers.get(name)?.(argument) };
}

void test("the tool is the configured one, else on the PATH, else among the global tools", () => {
  const [configured, onPath, global] = [install("own"), install("bin"), install("home/.dotnet/tools")];
  const environment = { PATH: join(root, "bin"), DOTNET_CLI_HOME: join(root, "home") };
  assert.equal(findTool(configured, environment), configured);
  assert.equal(findTool("", environment), onPath);
  assert.equal(findTool("", { ...environment, PATH: root }), global);
  assert.equal(findTool(join(root, "own"), environment), undefined);
  assert.equal(findTool(relative(".", configured), environment), undefined);
});

void test("a missing tool is explained, with the command that installs it", async () => {
  const { log } = await activate("");
  assert.match(log[0] ?? "", /needs the h2sync tool.*dotnet tool install/);
  assert.deepEqual(log.slice(1), [`copy ${installCommand}`]);
});

void test("a wrong setting is named", async () => {
  assert.match((await activate("no/such/tool")).log.join(), /h2sync\.path is 'no\/such\/tool'/);
});

void test("two restarts at once leave one server", async () => {
  const tool = install("own");
  const { log, fire } = await activate(tool);
  await Promise.all([fire("h2sync.restart"), fire("h2sync.restart")]);
  assert.deepEqual(log, [`start ${tool} lsp`, "stop", `start ${tool} lsp`, "stop", `start ${tool} lsp`]);
});

void test("the server sees a table from its first edit until it is closed", async () => {
  const { log, fire } = await activate(install("own"));
  const open = (path: string) => ({ uri: { scheme: "file", path, toString: () => path }, version: 1, getText: () => "mass\n1" });
  ["/fleet.CSV", "/notes.md", "/fleet.CSV"].forEach((path) => fire("change", { document: open(path) }));
  ["/notes.md", "/fleet.CSV"].forEach((path) => fire("close", open(path)));
  assert.deepEqual(log.slice(1), ["textDocument/didOpen", "textDocument/didChange", "textDocument/didClose"]);
});
