// The pieces of a student's feedback and of the class report. They follow paper.typ.

#let tones = (right: rgb("#1d6b3c"), nearly: rgb("#855600"), wrong: rgb("#a12f26"), none_: muted)

// What a student typed, which may be one endless word.
#let typed(words) = {
  show regex("\S{36}"): it => it + sym.zws
  text(size: 1.12em, raw(words))
}

// `rows` alternate a label and what it names.
#let verdict(tone, ..rows) = block(
  width: 100%, stroke: (left: 1.5pt + tones.at(tone)), fill: tones.at(tone).lighten(95%), inset: (x: 0.8em, y: 0.7em),
  {
    set par(justify: false)
    grid(
      columns: (6.6em, 1fr), column-gutter: 0.6em, row-gutter: 0.75em,
      ..rows.pos().chunks(2).map(((label, body)) => (small(label), body)).flatten(),
    )
  },
)

#let toned(tone, body) = text(fill: tones.at(tone), weight: "bold", body)

// Figures side by side, each under its name.
#let figures(..cells) = block(width: 100%, above: 1.2em, grid(
  columns: 7 * (1fr,), column-gutter: 0.6em, row-gutter: 1em,
  ..cells.pos().chunks(2).map(((label, value)) => stack(spacing: 0.65em, small(label), value)),
))

#let report-head(title, course, date, total, ..) = {
  set par(justify: false)
  if course != "" or date != "" { block(below: 1.1em, grid(columns: (1fr, auto), column-gutter: 2em, course, date)) }
  block(stroke: (bottom: 0.9pt + accent), inset: (bottom: 0.8em), below: 0pt, grid(
    columns: (1fr, auto), column-gutter: 2em, align: bottom, text(size: 1.65em, weight: "bold", fill: accent, title), total,
  ))
}

#let section(title) = block(above: 1.9em, below: 0.9em, sticky: true, heading(level: 1, text(size: 11pt, fill: accent, title)))
#let remark(words) = block(above: 0.9em, small(words))

#let histogram(counts, edges, caption) = block(width: 100%, breakable: false, above: 1.5em, {
  let most = calc.max(..counts)
  let bar(count) = if count > 0 {
    stack(spacing: 0.4em, small(str(count)), rect(width: 92%, height: 3.2cm * count / most, fill: accent.lighten(15%)))
  }
  pad(x: 1cm, {
    block(below: 0.5em, stroke: (bottom: 0.6pt), grid(columns: counts.len() * (1fr,), align: center + bottom, ..counts.map(bar)))
    block(width: 100%, height: 0.9em, above: 0pt, below: 0.4em, for (index, edge) in edges.enumerate() {
      place(dx: 100% * index / counts.len() - 1cm, box(width: 2cm, align(center, small(edge))))
    })
  })
  align(center, small(caption))
})

#let flagged(figure, alarming) = if alarming { toned("wrong", figure) } else { figure }

#let gauge(low, high, value, alarming) = box(width: 1.3cm, height: 0.62em, fill: luma(236), if value != none {
  let at(x) = 100% * (x - low) / (high - low)
  let fill = if alarming { tones.wrong } else { accent.lighten(15%) }
  place(left, dx: at(calc.min(0, value)), rect(width: calc.abs(at(value) - at(0)), height: 100%, fill: fill))
  if low < 0 { place(left, dx: at(0), dy: -15%, rect(width: 0.5pt, height: 130%, fill: black)) }
})

#let ruled(columns, align, header, ..cells) = {
  set par(justify: false)
  set text(size: 0.93em)
  table(
    columns: columns, align: align, stroke: none, inset: (x: 0.45em, y: 0.42em),
    table.header(table.hline(stroke: 0.8pt), ..header, table.hline(stroke: 0.4pt)),
    ..cells, table.hline(stroke: 0.8pt),
  )
}
