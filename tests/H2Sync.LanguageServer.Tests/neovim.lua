-- Mends the open model as a user would, and prints what the editor shows on the way.
local patience = 180000

local function wait_for(what, condition)
  assert(vim.wait(patience, condition, 10), "never saw " .. what)
end

local function ask(method, parameters)
  parameters.textDocument = vim.lsp.util.make_text_document_params()
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, parameters, patience))
  return assert(reply.result, vim.inspect(reply))
end

local function show(label, text)
  io.stdout:write(label, text, "\n")
end

local function run()
  wait_for("the error", function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  show(found.code .. " at ", vim.api.nvim_get_current_line():sub(found.col + 1, found.end_col))

  vim.ui.select = function(choices, options, choose)
    show("fix: ", options.format_item(choices[1]))
    choose(choices[1])
  end
  vim.lsp.buf.code_action()
  wait_for("the error clear", function() return #vim.diagnostic.get(0) == 0 end)
  show("cleared: ", vim.fn.getline(found.lnum + 1))

  local lines = vim.fn.line("$")
  vim.lsp.util.apply_text_edits(ask("formatting", vim.lsp.util.make_formatting_params()), vim.api.nvim_get_current_buf(), "utf-16")
  assert(vim.fn.line("$") == lines, "formatting changed the number of lines")
  show("formatted: ", vim.fn.getline(found.lnum + 1))

  vim.fn.search("network \\zsRing")
  show("hover: ", ask("hover", vim.lsp.util.make_position_params(0, "utf-16")).contents.value:match("%*%*cost[^\n]*"))
end

local succeeded, problem = pcall(run)
if not succeeded then
  io.stderr:write(problem, "\n")
end
vim.cmd(succeeded and "quitall!" or "cquit!")
