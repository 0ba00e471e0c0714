// A page of sheets: the drawing, with frames and page references laid over it.
#import "style.typ": colour, rule, size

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

#let sheets(data) = block(width: 100%, height: data.height * 1pt, breakable: false, {
  set text(size.small)
  place(image(bytes(data.svg), format: "svg", width: 100%))
  data.frames.map(frame).join()
  let references = data.references
  context references.map(reference).join()
})
