-- Converts many fragments in one run of pandoc, each read on its own, so that none can affect the next.
-- Reads {"target", "prose": [Markdown], "formulas": [LaTeX]} and writes the same lists converted.
PANDOC_VERSION:must_be_at_least("3.2")

local job = pandoc.json.decode(io.read("a"), false)
local options = pandoc.WriterOptions({ wrap_text = "none" })
local format = job.target == "html" and "html" or job.target .. "-smart"
local ALIGNMENTS = { AlignRight = "right", AlignCenter = "center" }
local LONG_CELL = 40

-- Each call of a writer costs a millisecond, so one call writes all, between NULs: no reader lets one through.
local function write_each(documents)
  local blocks, texts = pandoc.List(), pandoc.List()
  for _, document in ipairs(documents) do
    blocks:extend(document)
    blocks:insert(pandoc.RawBlock(job.target, "\0"))
  end
  for text in pandoc.write(pandoc.Pandoc(blocks), format, options):gmatch("([^\0]*)\0") do
    texts:insert(text:match("^\n*(.*%S)") or "")
  end
  return texts
end

local function grid(element)
  local rows, wordy = pandoc.List(), false
  local sources = pandoc.List()
  sources:extend(element.head.rows)
  for _, body in ipairs(element.bodies) do sources:extend(body.body) end
  for _, row in ipairs(sources) do
    rows:insert(write_each(pandoc.List(row.cells):map(function(cell)
      wordy = wordy or utf8.len(pandoc.utils.stringify(cell.contents)) > LONG_CELL
      return cell.contents
    end)))
  end
  local alignments = pandoc.List(element.colspecs):map(function(spec) return ALIGNMENTS[spec[1]] or "left" end)
  return rows, alignments, wordy
end

local tables = {}

function tables.typst(element)
  local rows, alignments, wordy = grid(element)
  local cells = rows:map(function(row) return "[" .. table.concat(row, "], [") .. "]" end)
  return pandoc.RawBlock("typst", ("#data-table(align: (%s,), wrap: %s,\n%s)"):format(
    table.concat(alignments, ", "), wordy, table.concat(cells, ",\n")))
end

function tables.latex(element)
  -- Tables that may need to wrap or to cross pages stay pandoc's longtable; others shrink to fit.
  local rows, alignments, wordy = grid(element)
  if wordy then
    element.colspecs = pandoc.List(element.colspecs):map(function(spec) return { spec[1], 1 / #alignments } end)
  end
  if wordy or #rows > 30 then return element end
  local lines = rows:map(function(row) return "{}" .. table.concat(row, " & ") .. " \\\\\n" end)
  local columns = table.concat(alignments:map(function(name) return name:sub(1, 1) end))
  local header = lines:remove(1)
  return pandoc.RawBlock("latex", "\\begin{center}\\fitwidth{\\begin{tabular}{" .. columns .. "}\n\\toprule\n"
    .. header .. "\\midrule\n" .. table.concat(lines) .. "\\bottomrule\n\\end{tabular}}\\end{center}")
end

function tables.html(element)
  -- Learning platforms give a bare table no spacing, and drop style sheets.
  element.attributes.style = "border-collapse: collapse; margin: 0.8em auto"
  local function pad(rows, rule)
    for _, row in ipairs(rows) do
      for _, cell in ipairs(row.cells) do cell.attr = { style = "padding: 0.2em 0.7em;" .. rule } end
    end
  end
  pad(element.head.rows, " border-bottom: 1px solid;")
  for _, body in ipairs(element.bodies) do pad(body.body, "") end
  return element
end

-- Text may come from users: it must not read a file, run as code or link to a script.
local harmless = {
  RawInline = function(element) return pandoc.Str(element.text) end,
  RawBlock = function(element) return pandoc.Para({ pandoc.Str((element.text:gsub("%s+", " "))) }) end,
  CodeBlock = function(element)
    local lines = pandoc.List()
    for line in element.text:gmatch("[^\n]+") do lines:insert({ pandoc.Code(line) }) end
    return pandoc.LineBlock(lines)
  end,
  Image = function(element) return element.caption end,
  Link = function(element)
    if not element.target:match("^https?://[%w%-._~/?#=&%%:+]+$") then return element.content end
  end,
}

-- Typst would join `--`, `-?` and `...` into one character; empty content keeps them apart.
local function unjoined(word)
  if not word.text:find("[-.][-.?]") then return nil end
  local pieces = pandoc.List()
  for piece in word.text:gmatch("[^-.]*[-.]?") do pieces:extend({ pandoc.Str(piece), pandoc.RawInline("typst", "#[];") }) end
  return pieces
end

local function prose(text)
  -- Without a final newline, pandoc can leave the last row of a table out of it.
  local document = pandoc.read(text .. "\n", "commonmark+pipe_tables"):walk(harmless)
  return document:walk({ Str = job.target == "typst" and unjoined or nil, Table = tables[job.target] }).blocks
end

local function formula(tex) return { pandoc.Plain({ pandoc.Math("DisplayMath", tex) }) } end

io.write(pandoc.json.encode({
  prose = write_each(pandoc.List(job.prose):map(prose)),
  formulas = write_each(pandoc.List(job.formulas):map(formula)),
}))
