import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { OFFLINE_ENV } from "./project.js";

/** What VS Code tells ESLint's server by default. oxlint's takes what it knows of it. */
const SETTINGS = {
  validate: "on",
  run: "onType",
  nodePath: null,
  experimental: {},
  problems: {},
  rulesCustomizations: [],
  codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: false } },
};

const CAPABILITIES = {
  workspace: { configuration: true, workspaceFolders: true, diagnostics: { refreshSupport: true } },
  textDocument: {
    diagnostic: {},
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  },
};

/** As much of an editor as it takes to talk to a linter's language server. */
export class LanguageClient {
  #documents = new Map();
  #appliedEdits = [];

  /** `modules` has `vscode-jsonrpc`. */
  static async start(command, project, modules) {
    const rpc = createRequire(path.join(modules, "index.js"))("vscode-jsonrpc/node");
    const server = spawn(process.execPath, command, {
      cwd: project.root,
      env: OFFLINE_ENV,
      stdio: ["pipe", "pipe", "ignore"],
    });
    const connection = rpc.createMessageConnection(server.stdout, server.stdin);
    onTestFinished(() => {
      connection.dispose();
      server.kill();
    });

    const client = Object.assign(new LanguageClient(), { connection, project });
    const folder = { name: "app", uri: pathToFileURL(project.root).href };
    connection.onRequest((method, { items, edit } = {}) => {
      if (method === "workspace/configuration") return items.map(() => ({ ...SETTINGS, workspaceFolder: folder }));
      if (edit) client.#appliedEdits.push(edit);
      return edit ? { applied: true } : null;
    });
    connection.listen();
    await connection.sendRequest("initialize", {
      processId: null,
      rootUri: folder.uri,
      workspaceFolders: [folder],
      capabilities: CAPABILITIES,
    });
    await connection.sendNotification("initialized", {});
    return client;
  }

  open(name) {
    const textDocument = {
      uri: pathToFileURL(this.project.path(name)).href,
      languageId: "typescript",
      version: 1,
      text: this.project.read(name),
    };
    this.#documents.set(name, textDocument);
    return this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  edit(name, text) {
    const document = this.#documents.get(name);
    Object.assign(document, { text, version: document.version + 1 });
    const textDocument = { uri: document.uri, version: document.version };
    return this.connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
  }

  save(name) {
    const { uri, text } = this.#documents.get(name);
    this.project.write({ [name]: text });
    return this.connection.sendNotification("textDocument/didSave", { textDocument: { uri }, text });
  }

  /** The diagnostics of our rules. */
  async marks(name) {
    const { uri } = this.#documents.get(name);
    const { items } = await this.connection.sendRequest("textDocument/diagnostic", { textDocument: { uri } });
    return items.filter(({ code }) => String(code).includes("never-codemod"));
  }

  /** The edits behind the quick fixes of a mark, as JSON. ESLint's server hands them out only through a command. */
  async quickFixes(name, mark) {
    const { uri } = this.#documents.get(name);
    const request = { textDocument: { uri }, range: mark.range, context: { diagnostics: [mark] } };
    const [{ edit, command }] = await this.connection.sendRequest("textDocument/codeAction", request);
    if (command) await this.connection.sendRequest("workspace/executeCommand", command);
    return JSON.stringify(edit ?? this.#appliedEdits.at(-1));
  }
}
