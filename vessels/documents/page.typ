// Sets a list of blocks. Every string comes as data, so none is ever read as markup.
#let data = json(bytes(sys.inputs.data))
#let grey = rgb("#55636d")
#let navy = rgb("#12324a")
#let tints = (fail: rgb("#fde7e5"), incomplete: rgb("#fff2d1"))
// A long document is set in parts: the first, the later ones, and then the page numbers, to be laid over them all.
#let whole = data.at("whole", default: (role: "all"))
#let page-number = context counter(page).display("1 / 1", both: true)

#set document(title: data.title)
#set text(font: "Libertinus Serif", size: data.size * 1pt, lang: data.language, hyphenate: false)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 20mm, bottom: 20mm),
  background: if data.watermark != "" { rotate(-50deg, text(38pt, rgb("#e3e7ea"), weight: "bold", data.watermark)) },
  header: context if here().page() > 1 or whole.role == "later" { text(8pt, grey, data.title) },
  footer: context text(8pt, grey, grid(columns: (1fr, auto), column-gutter: 1em, data.footer, if whole.role == "all" { page-number } else { h(5em) })),
)
#set page(header: none, background: none, footer: align(right, text(8pt, grey, page-number))) if whole.role == "numbers"
#if whole.role == "numbers" { for _ in range(whole.pages - 1) { pagebreak() } }
#show heading.where(level: 1): set text(15pt)
#show heading.where(level: 2): set text(11.5pt)

#show outline.entry.where(level: 1): strong

#let caption(part) = if part.at("caption", default: "") != "" { text(0.92em, grey, emph(part.caption)) }

#if whole.role in ("all", "first") { grid(
  columns: (auto, 1fr, auto),
  column-gutter: (if data.logo == none { 0pt } else { 1em }, 1em),
  align: (horizon, horizon, horizon + right),
  if data.logo != none { image(bytes(data.logo), height: 14mm) },
  text(16pt, weight: "bold", navy, data.society),
  text(8.5pt, grey, data.address),
)
line(length: 100%, stroke: 1pt + navy) }

#for part in data.blocks {
  if part.kind == "heading" {
    if part.new_page { pagebreak(weak: true) }
    heading(level: part.level, part.text)
  } else if part.kind == "title" {
    block(above: 1.4em, below: 1em, text(15pt, weight: "bold", part.text))
  } else if part.kind == "contents" {
    heading(level: 2, outlined: false, part.text)
    if whole.role == "all" { outline(title: none, depth: part.depth) } else {
      for entry in whole.headings.filter(entry => entry.level <= part.depth) {
        let words = grid(columns: (1fr, 2.5em), align: (left, right + bottom), [#entry.text #box(width: 1fr, repeat(gap: 0.15em)[.])], str(entry.page))
        block(spacing: 0.65em, inset: (left: (entry.level - 1) * 1em), if entry.level == 1 { strong(words) } else { words })
      }
    }
  } else if part.kind == "sides" {
    block(above: 1.6em, breakable: false, grid(
      columns: (1fr, 1fr),
      column-gutter: 2em,
      align: (left, if part.ruled { left } else { right }),
      inset: (top: 4pt),
      stroke: (x, y) => if part.ruled and x < part.sides.len() { (top: 0.5pt + grey) },
      ..part.sides.map(lines => (strong(lines.at(0)), ..lines.slice(1)).join(linebreak())),
    ))
  } else if part.kind == "words" {
    par(part.text)
  } else if part.kind == "warning" {
    block(width: 100%, inset: 7pt, fill: tints.fail, stroke: 1pt, strong(part.text))
  } else if part.kind == "facts" {
    grid(
      columns: (auto, 1fr) * part.across,
      column-gutter: 1em,
      row-gutter: 0.65em,
      ..part.pairs.map(((label, value)) => (text(grey, label), value)).flatten(),
    )
  } else if part.kind == "table" {
    if caption(part) != none { block(sticky: true, below: 0.5em, caption(part)) }
    set text(size: 0.88em)
    table(
      columns: part.widths.map(width => if width == 0 { auto } else { width * 1fr }),
      align: (x, y) => if part.figures.at(x) { right } else { left },
      inset: (x: 4pt, y: 3pt),
      stroke: (x, y) => (bottom: 0.3pt + grey),
      fill: (x, y) => if y > 0 { tints.at(part.statuses.at(y - 1, default: ""), default: none) },
      table.header(..part.head.map(strong)),
      ..part.rows.flatten(),
      ..part.at("totals", default: ()).flatten().map(strong),
    )
  } else if part.kind == "picture" {
    block(breakable: false, {
      grid(
        columns: (part.width * 1mm, 1fr),
        column-gutter: if part.beside == "" { 0pt } else { 1em },
        align: horizon,
        image(bytes(part.svg), format: "svg", width: 100%),
        part.beside,
      )
      if caption(part) != none { block(above: 0.5em, caption(part)) }
    })
  }
}
