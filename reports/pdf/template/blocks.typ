// One function for each type of block.
#import "drawing.typ": drawing
#import "style.typ": cell-padding, colour, rule, size

#let title(data) = {
  v(40pt)
  block(below: 14pt, text(11pt, colour.accent, data.kicker))
  block(text(size.title, weight: "bold", data.text))
  block(above: 16pt, below: 16pt, line(length: 100%, stroke: 1.5pt + colour.accent))
}

#let front-heading(data) = {
  v(26pt, weak: true)
  heading(numbering: none, outlined: false, bookmarked: true, data.text)
}

#let contents(data) = {
  if data.own_page { pagebreak(weak: true) }
  front-heading((text: "Contents"))
  outline(title: none, depth: 2)
}

#let numbered-heading(data) = {
  if data.level == 1 { pagebreak(weak: true) }
  heading(level: data.level, data.text)
}

#let notice(data) = block(
  width: 100%,
  inset: 8pt,
  fill: colour.highlight.lighten(60%),
  stroke: (left: 2pt + colour.highlight.darken(25%)),
  {
    block(sticky: true, below: 7pt, strong(data.title))
    list(..data.messages)
  },
)

#let facts(data) = block(above: 12pt, grid(
  columns: (data.name_width * 1pt, 1fr),
  row-gutter: 6pt,
  ..data.rows.map(((name, value)) => (text(colour.muted, name), value)).flatten(),
))

#let figures(data) = grid(
  columns: (1fr,) * data.columns,
  gutter: 5pt,
  ..data.tiles.map(tile => grid.cell(fill: colour.tint, inset: 8pt, breakable: false, stack(
    spacing: 6pt,
    text(size.table, colour.muted, tile.label),
    text(tile.size * 1pt, weight: "bold", tile.value),
    ..if tile.note != "" { (text(size.small, colour.muted, tile.note),) },
  ))),
)

#let data-table(data) = {
  let (letters, leading, inset) = (0.75 * size.table, 0.55 * size.table, 3.6pt)
  let height(lines) = if lines == none { auto } else {
    lines * (letters + leading) - leading + 2 * inset
  }
  set text(size.table, top-edge: letters)
  set par(leading: leading)
  block(breakable: data.may_break, table(
    columns: data.widths.map(width => width * 1pt),
    rows: (auto, ..data.lines.map(height)),
    align: data.numeric.map(numeric => if numeric { right } else { left }),
    // Lines are broken already. One that kerning widens may use the padding at its free end.
    inset: data.numeric.map(numeric => (
      left: if numeric { 0pt } else { cell-padding },
      right: if numeric { cell-padding } else { 0pt },
      y: inset,
    )),
    stroke: (x: none, y: rule),
    table.header(..data.titles.map(title => table.cell(fill: colour.tint, strong(title)))),
    ..data.rows.flatten(),
  ))
}

#let printers = (
  title: title,
  front-heading: front-heading,
  contents: contents,
  heading: numbered-heading,
  paragraph: data => par(data.text),
  note: data => block(sticky: data.sticky, spacing: 7pt, text(size.table, colour.muted, data.text)),
  notice: notice,
  facts: facts,
  figures: figures,
  table: data-table,
  chart: data => block(image(bytes(data.svg), format: "svg", width: 100%)),
  drawing: drawing,
)
