// The pieces of a paper, of its solutions and of a student's feedback. They follow the shared style.
// What a paper repeats avoids grids: they set each cell up to three times, and nested grids multiply that.

#let small(body) = text(size: 0.86em, fill: muted, body)
#let aside(body) = text(size: 0.86em, fill: muted, style: "italic", body)
#let bold = text.with(weight: "bold")
// Room at the right of a line for its points, a string of ordinary letters and digits.
#let room-for(points) = 1em + 0.42em * points.clusters().len()

// A name passed to `set page` would give each paper its own style, and Typst would reuse no layout between papers.
#let footer-fields = state("footer-fields")
// `end` labels the last thing on the paper, whose page is the number of pages.
#let paper-footer = context if footer-fields.get() != none {
  let (owner, code, end, of) = footer-fields.get()
  set par(justify: false)
  small({
    owner + h(2em) + h(1fr) + text(font: "DejaVu Sans Mono", size: 0.8em, code) + h(2em)
    "Page\u{a0}" + counter(page).display("1") + "\u{a0}" + of + "\u{a0}" + str(counter(page).at(end).first())
  })
}

#let paper-head(title, course, date, total, fields, instructions) = {
  set par(justify: false)
  set text(hyphenate: false)
  if course != "" or date != "" {
    block(below: 1.1em, grid(columns: (1fr, auto), column-gutter: 2em, course, date))
  }
  block(below: 0.8em, grid(
    columns: (1fr, auto), column-gutter: 2em, align: bottom,
    text(size: 1.65em, weight: "bold", fill: accent, title), total,
  ))
  let cell((label, value), last) = stack(
    spacing: 0.7em, small(label),
    if value == "" { box(width: 100%, height: 1.3em, stroke: (bottom: hairline)) }
    else if last { text(size: 1.2em, raw(value)) } else { value },
  )
  let width((label, value), index) = if index == 0 { 2fr } else if value == "" or value.len() > 12 { 1.3fr } else { auto }
  block(stroke: (top: 0.9pt + accent, bottom: hairline), inset: (y: 0.8em), width: 100%, grid(
    columns: fields.enumerate().map(((index, field)) => width(field, index)), column-gutter: 2em,
    ..fields.enumerate().map(((index, field)) => cell(field, index == fields.len() - 1)),
  ))
  set par(justify: true)
  for line in instructions { par(line) }
}

#let question-head(number, title, points) = block(
  above: 2em, below: 0.9em, width: 100%, inset: (right: 1.2 * room-for(points)), breakable: false, sticky: true, {
    set par(justify: false)
    bold(fill: accent, number) + h(0.9em) + bold(title)
    place(top + right, dx: 1.2 * room-for(points), points)
  },
)

#let caption(body) = block(above: 1.3em, below: 0.75em, width: 100%, breakable: false, sticky: true, {
  set par(justify: false)
  align(center, body)
})

#let ink = rgb("#1a1a1a")
#let faint-ink = ink.transparentize(25%)
// A figure with labels over it. `view` is its SVG viewBox, and each label is (x, y, side, text) in the same pixels.
#let labelled((x0, y0, width, _), labels, body) = block(width: 100%, breakable: false, {
  body
  set text(font: "Libertinus Serif", fill: ink, top-edge: "baseline", overhang: false, hyphenate: false)
  set par(justify: false)
  // On a sheet of one size for all figures, Typst sets a label once however often it comes.
  place(top + left, dx: 50% - width * 0.375pt, pdf.artifact(block(width: 16cm, height: 1cm, for (x, y, side, words) in labels {
    let shift = if side == center { 8cm } else if side == right { 16cm } else { 0cm }
    place(top + side, dx: (x - x0) * 0.75pt - shift, dy: (y - y0) * 0.75pt, words)
  })))
})

#let together(body) = block(above: 2em, width: 100%, breakable: false, body)

// Centred on the axis of the label before it.
#let blank(width) = h(0.45em) + box(width: width, height: 1cm, baseline: 0.5cm - 0.25em, stroke: 0.5pt, radius: 1.5pt)

#let number-box(form, label) = block(width: 100%, breakable: false, {
  set par(justify: false)
  aside(form) + h(1fr) + label + blank(4.4cm)
})

#let answer-box(form, label, answer, wide: false, margin: "") = grid(
  columns: (1fr, auto, auto), column-gutter: 0.45em, align: horizon,
  { set par(justify: false); aside(form) }, label,
  if answer == [] { rect(width: 8cm, height: 1cm, stroke: 0.5pt, radius: 1.5pt) }
  else { rect(stroke: 0.5pt + accent, radius: 1.5pt, inset: 0.65em, {
    let body = unpadded(answer) + if margin != "" { h(0.8em) + small(margin) }
    if wide { box(width: 8.5cm, align(center, fit(box(body)))) } else { body }
  }) },
)

#let choices(form, chosen, ..options) = {
  grid(
    columns: (auto, auto, 1fr), column-gutter: 0.5em, row-gutter: 0.8em,
    ..options.pos().enumerate(start: 1).map(((number, option)) => (
      circle(radius: 0.36em, stroke: 0.5pt, fill: if number == chosen { accent }), [#number.], option,
    )).flatten(),
  )
  block(above: 0.8em, aside(form))
}

// `below` is the answer box, or anything else that belongs under the prompt.
#let part(letter, points, prompt, below) = block(breakable: false, above: 1.2em, width: 100%, inset: (left: 1.9em), {
  place(dx: -1.9em, bold("(" + letter + ")"))
  block(breakable: false, inset: (right: room-for(points)), below: 0.7em, prompt)
  place(top + right, dy: 0.1em, small(points))
  below
})

// Parts side by side, each given as (letter, points, prompt, form, label).
#let part-row(..parts) = block(breakable: false, above: 1.5em, below: 1.5em, {
  set par(justify: false, spacing: 0.75em)
  let (parts, gap) = (parts.pos(), 1.4em)
  let cell = block.with(width: (100% + gap) / parts.len() - gap, breakable: false)
  let across(each) = stack(dir: ltr, spacing: gap, ..parts.map(part => cell(each(..part))))
  across((letter, _, prompt, ..) => bold("(" + letter + ")") + h(0.5em) + prompt)
  across((_, points, _, form, label) => label + blank(1fr) + linebreak() + aside(form) + h(1fr) + small(points))
})

#let solution-head = block(above: 1.3em, sticky: true, grid(
  columns: (auto, 1fr), column-gutter: 0.7em, align: horizon,
  text(weight: "bold", fill: accent)[Solution], line(length: 100%, stroke: hairline),
))
