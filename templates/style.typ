#let accent = rgb("#0c4682")
#let faint = luma(110)
#let title = {{ study.title }}

#set document(title: title, date: none{% if study.author %}, author: {{ study.author }}{% endif %})
#set text(font: "Libertinus Serif", size: 10.5pt, lang: "en", region: "gb")
#set par(justify: true)
#set heading(numbering: "1.1")
#set page(
  paper: "a4",
  margin: (x: 25mm, top: 24mm, bottom: 26mm),
  footer: context {
    set text(size: 8.5pt, fill: faint)
    grid(columns: (1fr, auto), column-gutter: 1em, title, counter(page).display("1 (1)", both: true))
  },
)
#show heading: set text(fill: accent)
#show heading: set block(above: 1.7em, below: 0.9em)
#show figure: set block(above: 1.4em, below: 1.4em)
#show figure.caption: set text(size: 9.5pt)
#show figure.where(kind: table): set figure.caption(position: top)
#show figure.where(kind: table): set block(breakable: true)
#show figure.caption.where(kind: table): set block(sticky: true)
#show table: set text(size: 9.5pt, hyphenate: false)
#show table: set par(justify: false)

// Text as the study has it. A long name may be broken after a dot, an underscore or a bracket.
#let code(body) = {
  show regex("[._(/]\\p{L}"): it => it.text.first() + box() + it.text.slice(1)
  text(font: "DejaVu Sans Mono", size: 0.8em, hyphenate: false, body)
}

// A message, in which names stand between backticks.
#let message(body) = {
  show regex("`[^`]+`"): it => code(it.text.slice(1, -1))
  body
}

// A table whose header is repeated on every page. A short one is kept on one page.
#let listing(caption, columns, align, header, ..cells) = figure(
  kind: table,
  caption: caption,
  block(breakable: cells.pos().len() > 10 * header.len(), table(
    columns: columns,
    align: align,
    inset: (x: 5pt, y: 4pt),
    stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { 0.3pt + luma(205) }),
    table.hline(stroke: 0.8pt),
    table.header(..header.map(strong)),
    ..cells.pos().map(cell => if type(cell) == content and cell.func() == table.cell { cell } else {
      table.cell(breakable: false, cell)
    }),
    table.hline(stroke: 0.8pt),
  )),
)

// For a table with many columns.
#let small(body) = {
  show table: set text(size: 8.5pt)
  body
}

#let picture(path, caption, width: 100%) = figure(image(path, width: width), caption: caption)

// What a variant or a case of an analysis changes.
#let changed(path, value, held-from) = {
  if value in ("added", "removed", "replaced") [#code(path) #value] else { code(path + " = " + value) }
  if held-from != none [ #strong[(held at its limit; #held-from was asked for)]]
}

#let headline-header = ([Highest individual risk (per year)], [Verdict], [Expected fatalities (per year)], [Verdict on F-N curve])
#let headline-columns = (21mm, 24mm, 20mm, 24mm)
#let headline-align = (right, left, right, left)
