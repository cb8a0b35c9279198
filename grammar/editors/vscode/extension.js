// Starts `cgc lsp` for scenario files.
"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @param {vscode.ExtensionContext} context */
async function activate(context) {
  const command = vscode.workspace.getConfiguration("cgc").get("path", "cgc");
  const watcher = vscode.workspace.createFileSystemWatcher("**/*.cg");
  const client = new LanguageClient(
    "cgc",
    "cgc",
    { command, args: ["lsp"] },
    { documentSelector: [{ language: "cgc" }], synchronize: { fileEvents: watcher } },
  );
  context.subscriptions.push(watcher, client);
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`Cannot run "${command} lsp". Install cgc, or set cgc.path.`);
  }
}

module.exports = { activate };
