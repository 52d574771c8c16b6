import { Disposable, type TextDocument, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";

/**
 * Shows the server the unsaved text of tables. They are left out of the client's selector, which would also offer
 * the server as their formatter.
 */
export function shareUnsavedTables(client: LanguageClient): Disposable {
  const shared = new Set<string>();

  function send(method: string, parameters: object): void {
    client.sendNotification(`textDocument/${method}`, parameters).catch((error: unknown) => {
      client.warn("A table could not be sent to the server.", error, false);
    });
  }

  function update(table: TextDocument): void {
    if (table.uri.scheme !== "file" || !/\.[ct]sv$/i.test(table.uri.path)) {
      return;
    }

    const uri = table.uri.toString();
    if (shared.has(uri)) {
      send("didChange", { textDocument: { uri, version: table.version }, contentChanges: [{ text: table.getText() }] });
    } else {
      shared.add(uri);
      send("didOpen", { textDocument: { uri, version: table.version, languageId: "csv", text: table.getText() } });
    }
  }

  function release(table: TextDocument): void {
    const uri = table.uri.toString();
    if (shared.delete(uri)) {
      send("didClose", { textDocument: { uri } });
    }
  }

  workspace.textDocuments.filter((document) => document.isDirty).forEach(update);
  return Disposable.from(
    workspace.onDidChangeTextDocument((change) => { update(change.document); }),
    workspace.onDidCloseTextDocument(release),
  );
}
