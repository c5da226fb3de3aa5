// Starts `greffe lsp` when the first file that it can check is opened.

const { execFile } = require("node:child_process");
const { homedir } = require("node:os");
const { promisify } = require("node:util");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;
/** Starting and stopping take turns, so that two servers never run at once. */
let turn = Promise.resolve();
let hasTried = false;

const settings = () => vscode.workspace.getConfiguration("greffe");

function selector() {
  return [
    ...settings().get("files").map((pattern) => ({ scheme: "file", pattern })),
    ...["plaintext", "markdown", "html", "latex"].map((language) => ({ scheme: "untitled", language })),
    { scheme: "vscode-notebook-cell", language: "markdown" },
    { scheme: "file", language: "greffe-rules" },
  ];
}

async function start() {
  const command = settings().get("path").replace(/^~(?=[/\\])/, homedir) || "greffe";
  // Windows looks for a program in the working directory first, so that must not be the workspace.
  const options = { cwd: homedir() };
  try {
    await promisify(execFile)(command, ["--version"], options);
  } catch (error) {
    explain(command, error);
    return;
  }
  client = new LanguageClient("greffe", "Greffe", { command, args: ["lsp"], options }, { documentSelector: selector() });
  await client.start();
}

async function explain(command, error) {
  const message =
    error.code === "ENOENT"
      ? vscode.l10n.t("Greffe was not found as “{0}”. Install it, then set greffe.path to the full path of the greffe program, such as ~/greffe/.venv/bin/greffe.", command)
      : vscode.l10n.t("Greffe could not be started as “{0}”: {1}", command, error.stderr || error.message);
  const [configure, retry] = [vscode.l10n.t("Set the path"), vscode.l10n.t("Try again")];
  const choice = await vscode.window.showErrorMessage(message, configure, retry);
  if (choice === configure) vscode.commands.executeCommand("workbench.action.openSettings", "greffe.path");
  if (choice === retry) restart();
}

async function stop() {
  const running = client;
  client = undefined;
  if (running?.isRunning()) await running.dispose();
}

function restart() {
  hasTried = true;
  // The client tells the user when the server fails. The next restart must still get its turn.
  turn = turn.then(stop).then(start).catch(console.error);
  return turn;
}

function startFor(document) {
  if (!hasTried && vscode.languages.match(selector(), document)) restart();
}

exports.activate = (context) => {
  context.subscriptions.push(
    vscode.commands.registerCommand("greffe.restart", restart),
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("greffe") && restart()),
  );
  vscode.workspace.textDocuments.forEach(startFor);
};

exports.deactivate = () => turn.then(stop);
