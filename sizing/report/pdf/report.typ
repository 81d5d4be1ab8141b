// The report's layout. Every word comes from the data, as a string, which Typst never reads as markup.
#let data = json(bytes(sys.inputs.report))
#let (company, first) = (data.company, data.first_page)

#let (accent, ink, muted, rule, ground) = ("#0b6470", "#1b2629", "#55646a", "#d9e0e1", "#f1f6f6").map(rgb)
#let tones = (pass: "#1a6b38", warn: "#7d5200", fail: "#ac2318", unknown: "#4b4f8f")
#let tints = (pass: "#e4f4e9", warn: "#fdf2d8", fail: "#fce9e6", unknown: "#ebecf8")
#let signs = (pass: "✓", warn: "▲", fail: "×", unknown: "?")

#let small(body) = text(size: 8pt, fill: muted, body)
#let svg(source, ..options) = image(bytes(source), format: "svg", ..options)
#let legend(keys) = par(leading: 0.5em, text(size: 8.5pt, keys
  .map(key => box(box(svg(key.svg, height: 7pt)) + h(3pt) + key.name))
  .join(h(9pt, weak: true))))
#let badge(it) = box(fill: rgb(tints.at(it.verdict)), radius: 6pt, inset: (x: 5pt), outset: (y: 2.5pt),
  text(size: 8pt, weight: 600, fill: rgb(tones.at(it.verdict)), signs.at(it.verdict) + "\u{a0}" + it.text))
#let panel(tint, body, inset: 8pt) = block(width: 100%, fill: tint, radius: 4pt, inset: inset, body)

#let ruled(it, cell) = {
  let is_small = it.at("is_small", default: false)
  set text(size: if is_small { 8pt } else { 9pt }, number-width: "tabular")
  let last = it.columns.len() - 1
  table(
    columns: it.columns.map(kind => if kind in ("l", "r") { auto } else if kind == "n" { 1fr } else { int(kind) * 1fr }),
    align: it.columns.map(kind => if kind in ("r", "n") { right } else { left }),
    inset: (x, _) => (
      left: if x == 0 { 0pt } else { 4pt }, right: if x == last { 0pt } else { 4pt }, y: if is_small { 3pt } else { 4pt },
    ),
    stroke: (_, _) => (bottom: 0.5pt + rule),
    ..if it.head != () { (table.header(..it.head.map(name => small(text(weight: 600, name)))),) },
    ..it.rows.flatten().map(value => table.cell(breakable: false, cell(value))),
  )
}

#let draw(it) = if type(it) == str { it } else {
  (
    section: () => {
      let body = heading(it.title) + it.blocks.map(draw).join()
      if it.is_whole { block(breakable: false, above: 22pt, width: 100%, body) } else { body }
    },
    subheading: () => heading(level: 2, it.text),
    paragraph: () => if it.is_small { par(small(it.text)) } else { block(sticky: true, it.text) },
    bullets: () => text(size: 9pt, list(..it.items)),
    notice: () => panel(rgb(tints.warn), text(size: 9pt, it.text), inset: 6pt),
    beside: () => grid(columns: (1fr, 1fr), gutter: 17pt, ..it.blocks.map(draw)),
    table: () => ruled(it, draw),
    titled: () => it.title + it.notes.map(note => linebreak() + small(note)).join(),
    badge: () => badge(it),
    bar: () => move(dx: it.start * 99%, rect(width: it.length * 99% + 0.4pt, height: 6pt, fill: rgb(it.colour))),
    picture: () => block(breakable: false, {
      legend(it.legend)
      block(above: 6pt, svg(it.svg, width: 100%, alt: it.description))
    }),
    plan: () => block(breakable: false, {
      text(size: 9pt, weight: 600, it.title)
      block(spacing: 6pt, svg(it.svg, alt: it.title, ..if it.is_tall { (height: 178pt) } else { (width: 100%) }))
      legend(it.legend)
    }),
    diagram: () => context {
      let natural = measure(svg(it.svg))
      let factor = calc.min(261mm / natural.width, 158mm / natural.height)
      let shown(width) = heading(it.title) + align(center, svg(it.svg, width: width, alt: it.title))
      // The sheet lies on its side. Rather than shrink its labels under 8 pt, a tall diagram gets a longer one.
      if natural.width * factor < 210mm { page(width: 297mm, height: auto, shown(100%)) } else {
        page(flipped: true, shown(natural.width * factor))
      }
    },
  ).at(it.kind)()
}

#set document(title: data.project, author: company.name)
#set text(font: "Source Sans Pro", size: 10pt, fill: ink, lang: data.language)
#set par(leading: 0.55em, spacing: 0.9em)
#set block(spacing: 10pt)
#set list(marker: text(fill: accent, "•"))
#show heading.where(level: 1): set text(size: 14pt, weight: 600, fill: accent)
#show heading.where(level: 1): set block(above: 22pt, below: 10pt)
#show heading.where(level: 2): set text(size: 10.5pt, weight: 600)
#show heading.where(level: 2): set block(above: 14pt, below: 7pt)
// A word too long for its column may break anywhere.
#show regex("\S{30,}"): word => word.text.clusters().map(box).join()
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 20mm, bottom: 20mm),
  header: context if counter(page).get().first() > 1 {
    small(grid(columns: (1fr, 1fr), gutter: 12pt, text(weight: 600, data.header.first()), align(right, data.header.last())))
  },
  footer: context small({
    data.date
    h(1fr)
    if first.verdict.verdict in ("fail", "unknown") {
      text(weight: 600, fill: rgb(tones.at(first.verdict.verdict)), first.verdict.title) + h(1fr)
    }
    counter(page).display("1 / 1", both: true)
  }),
)

#if company.name != "" or company.lines != () or company.logo != () {
  let name = text(size: 13pt, weight: 600, company.name)
  let lines = small(company.lines.join(linebreak()))
  let sides = if company.logo == () { (name, lines) } else {
    let logo = image(bytes(company.logo), format: "png", height: 100%, alt: company.name)
    let factor(size) = calc.min(170pt / size.width, 1)
    let fitted = context {
      let natural = measure(box(height: 48pt, logo))
      box(height: 48pt * factor(natural), logo)
    }
    (fitted, name + linebreak() + lines)
  }
  grid(columns: (1fr, 1fr), gutter: 12pt, align: (left + horizon, right + horizon), ..sides)
}
#line(length: 100%, stroke: 1.5pt + accent)

#block(above: 20pt, below: 12pt, text(size: 25pt, weight: 600, fill: accent, first.title))
#block(below: 16pt, text(size: 13.5pt, first.headline))
#grid(columns: (1fr,) * 3, gutter: 12pt, ..first.parties.map(((name, lines)) => (
  small(name) + linebreak() + lines.join(linebreak())
)))

#let tone = first.verdict.verdict
#block(spacing: 15pt, panel(rgb(tints.at(tone)), inset: 10pt, {
  text(size: 12pt, weight: 600, fill: rgb(tones.at(tone)), signs.at(tone) + " " + first.verdict.title)
  set text(size: 9pt)
  if first.findings != () {
    grid(columns: (auto, 1fr), gutter: 7pt, ..first.findings
      .map(it => (badge(it.badge), strong(it.title + ". ") + it.text))
      .flatten())
  }
  if first.more != "" { par(first.more) }
  if first.verdict.text != "" { par(first.verdict.text) }
}))

#grid(columns: (1fr,) * first.stats.len(), column-gutter: 8pt, fill: ground, inset: (x: 9pt, y: 9pt),
  ..first.stats.map(((name, figure, unit)) => stack(spacing: 7pt,
    text(size: 19pt, weight: 600, figure) + " " + small(unit), text(size: 9pt, fill: muted, name))))
#block(spacing: 13pt, text(size: 11pt, first.outlook))
#if first.is_estimate { draw((kind: "notice", text: first.weather)) } else { par(small(first.weather)) }
#ruled((head: (), rows: first.equipment, columns: ("l", "1")), draw)

// The chart takes the room that is left, so findings never push page one onto a second sheet.
#block(height: 1fr, width: 100%, above: 16pt, layout(room => if room.height > 120pt {
  heading(level: 2, outlined: false, first.chart_title)
  legend(first.chart.legend)
  block(above: 6pt, svg(first.chart.svg, width: 100%, height: calc.min(room.height - 36pt, 160pt),
    fit: "contain", alt: first.chart.description))
}))
#block(breakable: false, above: 10pt, {
  small(data.sign_off.text)
  v(22pt)
  grid(columns: (2fr, 1fr, 2fr), gutter: 16pt, ..data.sign_off.lines.map(name => (
    block(width: 100%, stroke: (top: 0.6pt + muted), inset: (top: 4pt), small(name))
  )))
})
#pagebreak()

#data.sections.map(draw).join()
