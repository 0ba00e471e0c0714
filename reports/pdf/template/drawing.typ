// A page of sheets: the lines, with text, frames and page references laid over them.
#import "style.typ": colour, line-spacing, rule, size

#let at(area, body) = place(dx: area.x * 1pt, dy: area.y * 1pt, body)

#let page-of(name) = str(locate(label(name)).page())

#let frame(sheet) = at(sheet, [#block(
    width: sheet.width * 1pt,
    height: sheet.height * 1pt,
    stroke: rule,
    inset: 4pt,
    {
      text(weight: "bold", sheet.title)
      if sheet.sources.len() > 0 {
        context text(colour.muted, {
          " from p. "
          sheet.sources.map(name => link(label(name), page-of(name))).join(", ")
          if sheet.has_more_sources { " …" }
        })
      }
    },
  )#label(sheet.label)])

#let reference(area) = at(area, link(label(area.to), block(
  width: area.width * 1pt,
  height: area.height * 1pt,
  align(center + bottom, text(6pt, colour.accent, "p. " + page-of(area.to))),
)))

#let labels(((points, bold, tone, anchor), lines)) = {
  set text(points * 1pt, colour.at(tone), weight: if bold { "bold" } else { "regular" })
  set text(top-edge: "baseline")
  set par(leading: line-spacing)
  let (side, shift) = if anchor == "middle" { (center, -50%) } else { (left, 0%) }
  set place(top + side)
  for (x, y, words) in lines { place(dx: x * 1pt + shift, dy: y * 1pt, words) }
}

#let drawing(data) = block(
  width: 100%,
  height: data.height * 1pt,
  breakable: false,
  sticky: data.sticky,
  {
    set text(size.small)
    place(image(bytes(data.svg), format: "svg", width: 100%))
    data.labels.map(labels).join()
    data.frames.map(frame).join()
    let references = data.references
    context references.map(reference).join()
  },
)
