-- Types into the open file, and writes what the server says of it to seen.json.
local function session()
  local seen, id = {}, vim.lsp.start_client({ cmd = { vim.env.QRA, "lsp" }, root_dir = vim.fn.getcwd() })
  vim.lsp.buf_attach_client(0, id)
  local function type_line(text, errors)
    vim.api.nvim_buf_set_lines(0, 1, -1, false, { text })
    vim.wait(60000, function() return #vim.diagnostic.get(0) == errors end)
    return vim.diagnostic.get(0)
  end
  local function ask(method)
    local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 1, character = 14 } }
    return vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)[id].result
  end

  local wrong = "measure å = flöd in kg/s"
  local first = type_line(wrong, 1)[1]
  seen.message, seen.marked = first.message, wrong:sub(first.col + 1, first.end_col)
  seen.left = #type_line("measure å  =flöde in   kg/s", 0)
  seen.hover = ask("hover").contents.value
  seen.offered = vim.tbl_map(function(item) return item.label end, ask("completion"))
  local definition = ask("definition")
  seen.defined_in, seen.defined_on = definition.uri, definition.range.start.line
  vim.lsp.util.apply_text_edits(ask("formatting"), vim.api.nvim_get_current_buf(), "utf-16")
  seen.formatted = vim.fn.getline(2)
  vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
end

xpcall(session, print)
vim.cmd("qall!")
