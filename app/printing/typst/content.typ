// Lays out the nodes that content.py makes. Strings are only ever placed, never evaluated.

#let serif = "Libertinus Serif"
#let hairline = 0.4pt + luma(120)
#let shade = luma(232)

#let maths(node) = {
  if type(node) == str { return node }
  let name = node.at(0)
  if name == "symbol" { return [#symbol(node.at(2))] }
  if name == "small" { return math.inline(symbol(node.at(2))) }
  let parts = node.at(1).map(maths)
  let all = [#parts.join()]
  if name == "mtext" { text(font: serif, all) }
  else if name == "mspace" { h(0.17em) }
  else if name == "mfrac" { math.frac(..parts) }
  else if name == "msqrt" { math.sqrt(all) }
  else if name == "msub" { math.attach(parts.at(0), br: parts.at(1)) }
  else if name == "msup" { math.attach(parts.at(0), tr: parts.at(1)) }
  else if name == "msubsup" { math.attach(parts.at(0), br: parts.at(1), tr: parts.at(2)) }
  else if name == "mover" { math.overline(parts.at(0)) }
  else if name == "fenced" { math.lr(all) }
  else { all }
}

#let rule(width) = box(width: width, height: 1.25em, baseline: 0.2em, stroke: (bottom: hairline))
// A grid would lay each side out twice, and tickets are mostly these.
#let hanging(indent, label, ..body) = pad(left: indent, place(dx: -indent, label) + [#body.pos().join()])
#let squares = tiling(size: (5mm, 5mm), square(size: 5mm, stroke: 0.3pt + luma(185)))
#let shapes = (
  circle: box(circle(radius: 0.33em, stroke: 0.5pt)),
  square: box(square(size: 0.66em, stroke: 0.5pt)),
)

// Elements that only wrap what is in them.
#let wrappers = (
  h1: heading.with(level: 1),
  h2: heading.with(level: 2),
  h3: heading.with(level: 3),
  b: strong, strong: strong, i: emph, em: emph, u: underline, s: strike,
  sub: sub.with(typographic: false, size: 0.72em, baseline: 0.2em),
  sup: super.with(typographic: false, size: 0.72em, baseline: -0.36em),
  // In the formulas' own italic, where v and ν differ.
  var: body => math.equation(math.italic(body)),
  small: text.with(size: 0.85em),
  code: text.with(font: "DejaVu Sans Mono", size: 0.9em, hyphenate: false),
  mark: text.with(font: "DejaVu Sans Mono"),
  br: _ => linebreak(),
  hr: _ => line(length: 100%, stroke: hairline),
  p: block, div: block, pre: block, blockquote: block, h4: block, h5: block, h6: block,
  figure: body => block(breakable: false, width: 100%, align(center, body)),
  figcaption: body => block(above: 0.5em, text(size: 0.9em, body)),
  // Values are read off a chart, so it takes the width of the page.
  chart: body => {
    show image: scale.with(170%, reflow: true)
    body
  },
  blank: _ => rule(24mm),
  lines: _ => block(for _ in range(4) { block(spacing: 0pt, width: 100%, height: 8mm, stroke: (bottom: hairline)) }),
  squares: _ => block(width: 100%, height: 1fr, fill: squares),
  "p.hint": body => block(text(size: 0.88em, body)),
  "p.preface": body => block(sticky: true, text(size: 0.88em, body)),
  "p.lead": block.with(sticky: true),
  "p.centred": body => block(width: 100%, align(center, body)),
  "p.equation": body => block(width: 100%, inset: (y: 0.3em), align(center, body)),
  "div.theory": body => block(text(size: 0.92em, body)),
  "div.maths": block.with(inset: (y: 0.3em)),
  "div.exhibit": block.with(inset: (left: 1.5em)),
  "span.nowrap": box,
  "span.single": _ => shapes.circle,
  "span.multiple": _ => shapes.square,
  "span.short": _ => rule(9mm),
  "span.gap": _ => h(1.2em),
  "span.apart": _ => h(1fr),
  "td.empty": _ => block(height: 4.2mm),
  "td.wrong": strong,
  "td.carried": emph,
)

// For each class of table: the widths and alignment of its first columns, the last of each repeating.
#let ruled = (stroke: (x: none, y: 0.3pt + luma(170)), inset: (left: 0pt, right: 8pt, y: 4pt))
#let tables = (
  "": (widths: (auto,), size: 0.92em),
  readings: (widths: (8mm, 1fr), size: 0.92em, inset: (x: 2pt, y: 3.6pt)),
  cells: (widths: (8mm, 1fr), size: 0.92em, inset: (x: 2pt, y: 4pt)),
  singles: (widths: (1fr, 32mm, 42mm), sides: (left, left, center), size: 0.95em),
  facts: (widths: (1fr, auto), sides: (left,), size: 0.95em, ..ruled),
  formulas: (widths: (2fr, 3fr), sides: (left,), size: 0.95em, ..ruled),
  heading: (widths: (auto, 1fr), sides: (left,), stroke: none, inset: (left: 0pt, right: 8pt, y: 2.5pt)),
  answers: (widths: (auto,), size: 0.92em, inset: (x: 6pt, y: 4pt)),
  signatures: (widths: (auto, auto, 1fr), sides: (left,), stroke: none, inset: (left: 0pt, right: 8pt, top: 12pt)),
  marks: (widths: (1fr,)),
  totals: (widths: (8mm, 1fr, 23mm, 18mm, 12mm, 23mm, 24mm, 19mm), sides: (center, left, center), size: 0.9em),
  points: (widths: (8mm, 62mm, 1fr), sides: (center, left, center), size: 0.88em, inset: (x: 2pt, y: 3.2pt)),
)

#let filled(values, count) = range(count).map(index => values.at(index, default: values.last()))

#let tabulate(cells, shape) = {
  let style = tables.at(shape.style, default: tables.at(""))
  set text(size: style.at("size", default: 1em))
  // A few columns of numbers are not stretched across the page.
  let is_narrow = shape.style in ("readings", "cells") and shape.columns <= 5
  table(
    columns: filled(if is_narrow { (8mm, 36mm) } else { style.widths }, shape.columns),
    align: filled(style.at("sides", default: (center,)), shape.columns).map(side => side + horizon),
    stroke: style.at("stroke", default: hairline),
    inset: style.at("inset", default: 4pt),
    ..if shape.head > 0 { (table.header(..cells.slice(0, shape.head)),) },
    ..cells.slice(shape.head),
  )
}

// Pages of their own, numbered from 1 unless `continued`. With `sheet`, they begin on the front of a sheet.
#let part(body, options) = {
  if "sheet" in options { pagebreak(weak: true, to: "odd") }
  let footer = text(size: 8pt, grid(
    columns: (1fr, auto), gutter: 1em, options.at("footer", default: ""), context counter(page).display(),
  ))
  page(flipped: "landscape" in options, footer: if "footer" in options { footer }, {
    if "continued" not in options { counter(page).update(1) }
    body
  })
}

#let render(node) = {
  if type(node) == str { return node }
  let (name, children) = node.slice(0, 2)
  if name == "math" { return math.equation(math.display(maths(("mrow", children)))) }
  if name == "svg" {
    let drawing = node.at(2)
    return image(bytes(drawing.source), format: "svg", width: drawing.width * 0.18mm)
  }
  if name == "table" {
    let cell(child) = table.cell(
      colspan: child.at(2), breakable: node.at(2).style == "", fill: if child.at(0) in ("th", "td.wrong") { shade },
      render(child),
    )
    return tabulate(children.map(cell), node.at(2))
  }
  let parts = children.map(render)
  let tag = name.split(".").first()
  if tag == "ol" { return enum(..parts) }
  if tag == "ul" { return list(..parts) }
  if name == "pairs" { return grid(columns: (1fr, 1fr), column-gutter: 6mm, row-gutter: 0.9em, ..parts) }
  let whole = block.with(width: 100%, breakable: node.at(2, default: none) == "long")
  if name == "question" { return whole(above: 1.1em, hanging(7mm, ..parts)) }
  if name == "option" { return block(spacing: 0.6em, hanging(6mm, ..parts)) }
  if name == "choice" { return block(spacing: 0.6em, hanging(10mm, ..parts)) }
  if name == "brief" { return block(parts.map(box.with(width: 50%)).join()) }
  if name == "slips" {
    let slips = parts.map(grid.cell.with(breakable: false))
    return grid(columns: (1fr, 1fr), inset: 4.5mm, stroke: (dash: "dashed", thickness: 0.4pt), ..slips)
  }
  let body = [#parts.join()]
  if name == "keep" { return whole(body) }
  if name == "part" { return part(body, node.at(2)) }
  wrappers.at(name, default: wrappers.at(tag, default: body => body))(body)
}
