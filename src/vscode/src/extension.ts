import { commands, type Disposable, env, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { shareUnsavedTables } from "./tables";
import { findTool, installCommand } from "./tool";

let server: { client: LanguageClient; tables: Disposable } | undefined;
let lastChange = Promise.resolve();

export function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    commands.registerCommand("h2sync.restart", restart),
    workspace.onDidChangeConfiguration((change) => (change.affectsConfiguration("h2sync.path") ? restart() : undefined)),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return inTurn(stop);
}

function restart(): Promise<void> {
  return inTurn(() => stop().then(start));
}

// One start or stop at a time, so that two quick restarts leave one server.
function inTurn(change: () => Promise<void>): Promise<void> {
  lastChange = lastChange.then(change, change);
  return lastChange;
}

async function stop(): Promise<void> {
  const stopping = server;
  server = undefined;
  stopping?.tables.dispose();

  // A server that has crashed cannot answer, and needs no stopping.
  await stopping?.client.dispose().catch(() => undefined);
}

async function start(): Promise<void> {
  const configured = workspace.getConfiguration("h2sync").get<string>("path", "").trim();
  const command = findTool(configured, process.env);
  if (command === undefined) {
    void explainMissingTool(configured);
    return;
  }

  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "h2net" }));
  const client = new LanguageClient("h2sync", "H2Sync", { command, args: ["lsp"] }, { documentSelector });
  await client.start();
  server = { client, tables: shareUnsavedTables(client) };
}

async function explainMissingTool(configured: string): Promise<void> {
  const [copy, settings] = ["Copy Command", "Set Path"];
  const choice = configured === ""
    ? await window.showErrorMessage(
      `Checking models needs the h2sync tool. In a clone of H2Sync, run '${installCommand}'. Then run 'H2Sync: Restart Language Server'.`,
      copy,
      settings)
    : await window.showErrorMessage(`The setting h2sync.path is '${configured}', which is not the full path of a program.`, settings);
  if (choice === copy) {
    await env.clipboard.writeText(installCommand);
  } else if (choice === settings) {
    await commands.executeCommand("workbench.action.openSettings", "h2sync.path");
  }
}
