-- Drives `cgc lsp` through Neovim's own client, and writes what happened to seen.json.
local seen = { filetype = vim.bo.filetype }
local encoding = "utf-16"

local function ask(method, params)
  return select(2, next(vim.lsp.buf_request_sync(0, method, params, 20000))).result
end

local function wait_for_diagnostics(count)
  assert(vim.wait(20000, function() return #vim.diagnostic.get(0) == count end))
end

vim.lsp.buf_attach_client(0, vim.lsp.start_client({ cmd = { "cgc", "lsp" } }))
wait_for_diagnostics(1)
seen.diagnostic = vim.diagnostic.get(0)[1]

vim.api.nvim_win_set_cursor(0, { seen.diagnostic.lnum + 1, seen.diagnostic.col })
local params = vim.lsp.util.make_range_params(0, encoding)
params.context = { diagnostics = {} }
vim.lsp.util.apply_workspace_edit(ask("textDocument/codeAction", params)[1].edit, encoding)
wait_for_diagnostics(0)

vim.fn.search("1700000000")
seen.hover = ask("textDocument/hover", vim.lsp.util.make_position_params(0, encoding)).contents.value

local edits = ask("textDocument/formatting", vim.lsp.util.make_formatting_params())
vim.lsp.util.apply_text_edits(edits, vim.api.nvim_get_current_buf(), encoding)
seen.lines = vim.api.nvim_buf_get_lines(0, 0, -1, true)

vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
