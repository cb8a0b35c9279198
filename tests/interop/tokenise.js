// Prints each token of a scenario with its innermost scope, as VS Code's own tokeniser finds them.
"use strict";

const fs = require("fs");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

async function main(grammarPath, scenarioPath) {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(fs.readFileSync(grammarPath, "utf8")),
  });
  const grammar = await registry.loadGrammar("source.cgc");
  const found = [];
  let state = textmate.INITIAL;
  for (const line of fs.readFileSync(scenarioPath, "utf8").split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    found.push(...tokens.map((t) => [line.slice(t.startIndex, t.endIndex), t.scopes.at(-1)]));
  }
  console.log(JSON.stringify(found.filter(([text]) => text.trim())));
}

main(...process.argv.slice(2));
