#import "blocks.typ": printers
#import "style.typ": colour, points, report, rule, size

#set document(title: report.title, author: report.author)

// Ligatures would hinder a search. Kerning must stay on: without it, Typst 0.15 panics on
// right-to-left text.
#set text(
  font: report.style.font,
  size: size.body,
  fill: colour.ink,
  lang: "en",
  ligatures: false,
  overhang: false,
)
#set par(leading: 0.6em)
#set block(spacing: 9pt)

#let running-section() = {
  let page = here().page()
  let begun = query(heading.where(level: 1, outlined: true)).filter(h => h.location().page() <= page)
  if begun.len() > 0 [#begun.len()#h(0.7em)#report.running_sections.at(begun.len() - 1)]
}

#set page(
  ..points(report.style.page),
  margin: points(report.style.margin),
  header: context if here().page() > 1 {
    set text(size.table, colour.muted)
    block(width: 100%, stroke: (bottom: rule), inset: (bottom: 5pt), {
      report.running_project
      h(1fr)
      running-section()
    })
  },
  footer: context {
    set text(size.table, colour.muted)
    report.footer
    h(1fr)
    [Page #here().page() of #counter(page).final().first()]
  },
)

#set heading(numbering: (..numbers) => numbering("1.1", ..numbers) + " ")
#show heading.where(level: 1): set text(size.section)
#show heading.where(level: 1): set block(below: 12pt)
#show heading.where(level: 2): set text(10.5pt, colour.accent)
#show heading.where(level: 2): set block(above: 18pt, below: 9pt)
#show heading.where(level: 3): set text(size.body)
#show heading.where(level: 3): set heading(numbering: none, outlined: false)
#show outline.entry.where(level: 1): set text(weight: "bold")
#show outline.entry.where(level: 1): set block(above: 11pt)
#set outline.entry(fill: text(colour.rule, weight: "regular", repeat(gap: 2pt)[.]))

#for data in json(bytes(sys.inputs.blocks)) {
  printers.at(data.type)(data)
}
