// The look of every printed document, and the functions that converted Markdown calls.

#let accent = rgb("#1f4e79")
#let muted = luma(90)
#let hairline = 0.4pt + luma(130)

// Shrinks by type size, not by scaling, so that a long table or derivation still breaks across pages.
#let fit(body, breakable: true) = layout(space => {
  let width = measure(body).width
  set text(size: 0.99em * (space.width / width)) if width > space.width
  block(width: 100%, breakable: breakable, body)
})

// One header row, then the cells. A table that is too wide shrinks; with `wrap`, its cells break into lines instead.
// Say `narrow` of a table that is sure to fit, since measuring it takes as long as setting it.
// `by-column` sets a short table of plain figures with one cell a column. It looks the same, but is no table to a screen reader.
#let data-table(align: (), wrap: false, narrow: false, by-column: false, ..cells) = {
  let (header, ..rows) = cells.pos().chunks(align.len())
  let breakable = wrap or rows.len() > 11
  // Left to find the height of a row, Typst would set each of its cells once more.
  let heights = rows.map(row => if not wrap and row.map(content.func).dedup() == (text,) { 1.523em } else { auto })
  if by-column and narrow and not breakable and rows.len() > 1 and auto not in heights {
    let lines(column) = { set par(leading: 0.84em); text(top-edge: 0.683em, column.join(linebreak())) }
    (rows, heights) = (array.zip(..rows).map(lines), (heights.sum(),))
  }
  let ruled = std.align(center, table(
    columns: align.len(), rows: (auto, ..heights), align: align.map(side => side + horizon), stroke: none, inset: (x: 0.655em, y: 0.42em),
    table.header(table.hline(stroke: 0.8pt), ..header.map(table.cell.with(inset: (x: 0.655em, y: 0.6em))), table.hline(stroke: 0.4pt)),
    ..rows.flatten(), table.hline(stroke: 0.8pt),
  ))
  set par(justify: false)
  block(width: 100%, breakable: breakable, if wrap or narrow { ruled } else { fit(ruled) })
}

#let drawing(svg, alt: none) = align(center, image(bytes(svg), format: "svg", alt: alt))

#let unpadded(formula) = text(top-edge: "bounds", bottom-edge: "bounds", formula)
// A box forgets that it is in a subscript, which is where an angle always stands.
#let angl(term) = h(0.04em) + box(
  stroke: (top: 0.04em, right: 0.04em), inset: (left: 0.02em, right: 0.09em, top: 0.11em), outset: (bottom: 0.08em),
  unpadded($script(term)$),
) + h(0.04em)
#let boxed(body) = box(stroke: 0.4pt, inset: 0.3em, unpadded($display(body)$))
#let accented = math.accent // the colour above hides this function
#let tight(sign) = math.class("normal", sign)
#let stacked(above, below) = math.vec(delim: none, gap: 0.3em, above, below)
#let widthless(body) = box(width: 0pt, unpadded($body$))
#let boldwords = text.with(font: "New Computer Modern", weight: "bold")
#let italicwords = text.with(font: "New Computer Modern", style: "italic")

#let viager(paper: "us-letter", lang: "en", title: none, body) = {
  set document(title: title, date: none)
  set page(paper: paper, margin: (x: 2.3cm, top: 2.4cm, bottom: 2.3cm), numbering: "1")
  set text(font: ("New Computer Modern", "Libertinus Serif"), size: 11pt, lang: lang, region: "CA")
  set par(justify: true, leading: 0.7em, spacing: 1.05em)
  set smartquote(enabled: false)
  set list(indent: 0.8em)
  set enum(indent: 0.8em)
  show heading: set block(above: 1.4em, below: 0.8em)
  show heading: set par(justify: false)
  show math.equation: set text(font: ("New Computer Modern Math", "New Computer Modern"), weight: 400)
  show math.equation.where(block: true): set block(breakable: true)
  show math.equation.where(block: true): set par(leading: 0.75em)
  set math.mat(column-gap: 0.9em, row-gap: 0.4em)
  body
}
