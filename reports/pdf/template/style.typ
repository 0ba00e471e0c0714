// The data come as JSON. Strings are never evaluated, so user text prints as typed.
#let report = json(bytes(sys.inputs.document))

#let points(lengths) = lengths.pairs().map(((name, value)) => (name, value * 1pt)).to-dict()

#let size = points(report.style.sizes)
#let colour = report.style.colours.pairs().map(((name, hex)) => (name, rgb(hex))).to-dict()
#let cell-padding = report.style.cell_padding * 1pt
#let line-spacing = report.style.line_spacing * 1em
#let rule = 0.4pt + colour.rule
