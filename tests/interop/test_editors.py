"""Real editors with cgc's grammars, messages and language server."""

import json
import os
import subprocess
import zipfile
from pathlib import Path

from support import CGC, PATIENCE, ROOT, CommandTest

HERE = Path(__file__).parent
EDITORS = ROOT / "grammar/editors"
EXTENSION = Path(CGC).parent / "vscode"
SET_UP = "--cmd", f"set encoding=utf-8 runtimepath^={EDITORS / 'vim'}"


class Editors(CommandTest):
    def edit(self, *command):
        path = f"{Path(CGC).parent}:{os.environ['PATH']}"
        environment = {"PATH": path, "HOME": str(self.folder), "LANG": "C.UTF-8"}
        options = {"cwd": self.folder, "env": environment, "timeout": PATIENCE}
        run = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, **options)
        self.assertIn("seen.json", self.listing(), run.stderr)
        return json.loads(self.read("seen.json"))

    def test_neovim(self):
        head = "addnode 1..3\ngroup 𠮷田 [1]\ngroup pupils [2,3]\n"
        path = self.write("my étude.cg", head + "addedge [𠮷田,pupil]  1700000000 60 0\n")
        script = f"luafile {HERE / 'neovim.lua'}"
        seen = self.edit("nvim", "--headless", "--clean", *SET_UP, path, "-c", script, "-c", "qa!")
        start = len("addedge [𠮷田,".encode())
        self.assertEqual(
            [seen["diagnostic"][key] for key in ("lnum", "col", "end_col", "code")],
            [3, start, start + len("pupil"), "unknown-group"],
        )
        self.assertEqual(seen["filetype"], "cgc")
        self.assertIn("2023-11-14T22:13:20Z", seen["hover"])
        self.assertEqual(
            seen["lines"],
            ["ADDNODE 1..3", "GROUP 𠮷田 [1]", "GROUP pupils [2, 3]"]
            + ["ADDEDGE [𠮷田, pupils] 1700000000 60 0"],
        )

    def test_vim_fills_its_quickfix_list_and_highlights(self):
        path = self.write(
            "a b.cg", "ADDNODE 1..2\nADDEDGE [1, 2] 2025-01-01 0 0 # x\nADDEDGE [1,9]"
        )
        groups = "map([1, 10, 16, 31], {_, c -> synIDattr(synID(2, c, 1), 'name')})"
        seen = self.edit(
            *("vim", "--clean", "-es", *SET_UP, "--cmd", "syntax on | filetype plugin on", path),
            *("-c", "silent make!"),
            *("-c", f"call writefile([json_encode([getqflist(), {groups}])], 'seen.json')"),
            *("-c", "qa!"),
        )
        self.assertEqual(
            [(entry["lnum"], entry["col"], entry["type"], entry["valid"]) for entry in seen[0]],
            [(2, 27, "w", 1), (3, 14, "e", 1)],
        )
        self.assertEqual(seen[1], ["cgcCommand", "cgcNumber", "cgcDate", "cgcComment"])

    def tokenise(self, path):
        command = "node", HERE / "tokenise.js", EDITORS / "vscode/cgc.tmLanguage.json", path
        environment = {**os.environ, "NODE_PATH": str(EXTENSION / "node_modules")}
        return json.loads(subprocess.check_output(command, env=environment))

    def test_textmate_gives_every_token_of_the_examples_a_scope(self):
        paths = [*(ROOT / "examples").glob("*.cg"), ROOT / "tests/compat/v1/examples/school.cg"]
        tokens = [token for path in paths for token in self.tokenise(path)]
        self.assertEqual([text for text, scope in tokens if scope == "source.cgc"], [])
        for token in (
            ["ADDEDGE", "keyword.control.cgc"],
            ["1h30m", "constant.numeric.duration.cgc"],
            ["2025-09-01T09:00", "constant.numeric.date.cgc"],
            ["classes.1", "variable.other.cgc"],
            ["$size", "variable.parameter.cgc"],
            ["CHOICE", "support.function.cgc"],
            ["DEAL", "keyword.other.cgc"],
            ["FRI", "constant.language.weekday.cgc"],
        ):
            self.assertIn(token, tokens)

    def test_the_extension_is_packaged_with_its_client(self):
        names = zipfile.ZipFile(EXTENSION.with_name("cgc.vsix")).namelist()
        for name in (
            "extension.js",
            "cgc.tmLanguage.json",
            "node_modules/vscode-languageclient/node.js",
        ):
            self.assertIn(f"extension/{name}", names)
