// The pieces of a paper, of its solutions and of a student's feedback. They follow the shared style.

#let small(body) = text(size: 0.86em, fill: muted, body)

// `end` labels the last thing on the paper, whose page is the number of pages.
#let paper-footer(owner, code, end, of) = context small(grid(
  columns: (1fr, auto, auto), column-gutter: 2em,
  owner, raw(code), [Page #counter(page).display("1") #of #counter(page).at(end).first()],
))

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

#let question-head(number, title, points) = block(above: 2em, below: 0.9em, sticky: true, {
  set par(justify: false)
  grid(
    columns: (auto, 1fr, auto), column-gutter: 0.9em,
    text(weight: "bold", fill: accent, number), strong(title), points,
  )
})

#let together(body) = block(above: 2em, width: 100%, breakable: false, body)

#let answer-box(form, label, answer, wide: false, margin: "") = grid(
  columns: (1fr, auto, auto), column-gutter: 0.45em, align: horizon,
  { set par(justify: false); small(emph(form)) }, label,
  if answer == [] { rect(width: if wide { 8cm } else { 4.4cm }, height: 1cm, stroke: 0.5pt, radius: 1.5pt) }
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
  block(above: 0.8em, small(emph(form)))
}

// `below` is the answer box, or anything else that belongs under the prompt.
#let part(letter, points, prompt, below) = block(breakable: false, above: 1.1em, grid(
  columns: (1.9em, 1fr, auto), column-gutter: (0em, 1.2em), row-gutter: 0.7em,
  strong[(#letter)], prompt, small(points), [], grid.cell(colspan: 2, below),
))

// Parts side by side, each given as (letter, points, prompt, form, label).
#let part-row(..parts) = block(breakable: false, above: 1.3em, {
  set par(justify: false)
  let parts = parts.pos()
  grid(
    columns: (1fr,) * parts.len(), column-gutter: 1.4em, row-gutter: 0.6em,
    ..parts.map(((letter, _, prompt, ..)) => strong[(#letter)] + h(0.5em) + prompt),
    ..parts.map(((.., label)) => grid(
      columns: (auto, 1fr), column-gutter: 0.45em, align: horizon,
      label, rect(width: 100%, height: 1cm, stroke: 0.5pt, radius: 1.5pt),
    )),
    ..parts.map(((_, points, _, form, _)) => small(emph(form) + h(1fr) + box(points))),
  )
})

#let solution-head = block(above: 1.3em, sticky: true, grid(
  columns: (auto, 1fr), column-gutter: 0.7em, align: horizon,
  text(weight: "bold", fill: accent)[Solution], line(length: 100%, stroke: hairline),
))
