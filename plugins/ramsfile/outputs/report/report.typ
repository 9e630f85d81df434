// The look of the PDF report. Pandoc's body follows this text; what users wrote comes in as data or as string literals.
#let cover = json("cover.json")
#let navy = rgb("#17395c")
#let soft = rgb("#565f69")
#let hairline = 0.4pt + rgb("#c3cad2")
#let tones = (good: rgb("#1d6f3c"), bad: rgb("#b3261e"), caution: rgb("#855600"), neutral: rgb("#3f5f7d"))

#let muted(body) = text(fill: soft, size: 0.94em, body)
#let mono(body) = text(font: "DejaVu Sans Mono", size: 0.8em, body)
#let badge(tone, body) = box(
  stroke: 0.5pt + tones.at(tone), radius: 2pt, inset: (x: 2.5pt), outset: (y: 2pt),
  text(fill: tones.at(tone), size: 8pt, weight: "bold", body),
)
#let callout(tone, body) = block(
  width: 100%, fill: tones.at(tone).lighten(92%), stroke: (left: 2.5pt + tones.at(tone)), inset: 9pt, body,
)
#let choice(body) = block(width: 100%, fill: rgb("#edf3f9"), inset: 5pt, above: 0.6em, below: 0.7em, sticky: true, body)
#let listing(body) = block(width: 100%, fill: luma(246), inset: 6pt, mono(body))
#let facts(body) = {
  set table(stroke: none, fill: none, inset: (left: 0pt, right: 6pt, y: 2.2pt))
  body
}
#let dense(body) = {
  show table: set text(size: 0.82em)
  set table(inset: (x: 1.5pt, y: 4pt))
  body
}
#let drawing(file, caption) = block(breakable: false, width: 100%, above: 1.2em, below: 1.2em, {
  image(file, width: 100%)
  block(above: 0.6em, text(size: 9pt, fill: soft, caption))
})
#let picture(file, description) = box(layout(room => {
  let natural = measure(image(file))
  let scale = calc.min(1, room.width / natural.width, 19cm / natural.height)
  image(file, width: natural.width * scale, alt: description)
}))
#let horizontalrule = line(length: 100%, stroke: hairline)
#let clipped(words, length) = if words.clusters().len() > length { words.clusters().slice(0, length).join() + "…" } else { words }
#let wrapping(body) = {
  show regex("\\S{21,}"): word => word.text.clusters().map(box).join()
  body
}
#let page-of(place) = counter(page).at(place).first()
#let contents() = {
  heading(level: 1, cover.contents)
  for entry in cover.entries {
    let (number, ..title) = entry.title.split("\u{2003}")
    let target = if cover.is_whole { label(entry.label) } else { cover.elsewhere + entry.label }
    let page = if cover.is_whole { context page-of(target) } else { str(entry.page) }
    let is-chapter = entry.level == 1
    set text(weight: if is-chapter { "bold" } else { "regular" })
    block(above: if is-chapter { 1.1em } else { 0.6em }, below: 0pt, grid(
      columns: (if is-chapter { 1.6em } else { 4.6em }, 1fr, 3em),
      align: (left, left, right + bottom),
      pad(left: if is-chapter { 0em } else { 1.6em }, number),
      link(target, wrapping(title.join(" "))) + box(width: 1fr, inset: (left: 3pt), repeat(gap: 2pt, muted[.])),
      page,
    ))
  }
}
// For a report that is set in parts: where this part ends, and where its labels are.
#let positions() = context {
  let found = cover.labels.map(name => (name, (page-of(label(name)), locate(label(name)).position().y.pt())))
  [#metadata((page-of(here()), found.to-dict())) <positions>]
}

#set document(title: cover.title, date: datetime(year: cover.date.at(0), month: cover.date.at(1), day: cover.date.at(2)))
#set text(font: "Libertinus Serif", size: 10.5pt, lang: cover.language, hyphenate: false)
#set par(leading: 0.58em, spacing: 0.95em)
#set list(spacing: 0.7em)
#set enum(spacing: 0.7em)
#set table(inset: (x: 4pt, y: 4pt), stroke: (x: none, y: hairline), fill: (_, row) => if row == 0 { rgb("#e4ebf3") })
#set table.hline(stroke: 0.7pt + navy)
#set table.cell(breakable: true)
#show table: set text(size: 9.3pt)
#show link: set text(fill: navy)
#show heading: set text(fill: navy)
#show heading: set block(above: 1.5em, below: 0.75em)
#show heading.where(level: 1): set text(size: 18pt)
#show heading.where(level: 1): it => pagebreak(weak: true) + it
#show heading.where(level: 2): set text(size: 13.5pt)
#show heading.where(level: 3): set text(size: 11.5pt)

#set page(
  paper: "a4",
  margin: (x: 21mm, top: 26mm, bottom: 24mm),
  background: if cover.draft != "" { rotate(-45deg, text(size: 100pt, fill: luma(238), weight: "bold", cover.draft)) },
)

#if cover.first_page == 1 { page(wrapping({
  if cover.logo != none { place(top + right, image(cover.logo, width: 6cm, height: 2.2cm, fit: "contain")) }
  v(5.5cm)
  text(size: 13pt, fill: soft, cover.subtitle)
  block(above: 1.2em, below: 1.4em, text(size: 27pt, weight: "bold", fill: navy, cover.title))
  line(length: 100%, stroke: 1.5pt + navy)
  if cover.draft != "" { text(size: 16pt, weight: "bold", fill: tones.bad, cover.draft) }
  v(1fr)
  grid(columns: (3.6cm, 1fr), row-gutter: 0.85em, ..cover.facts.map(((name, value)) => (muted(name), value)).flatten())
  v(1.5cm)
})) }

#set page(
  header: text(size: 8.5pt, fill: soft, {
    clipped(cover.title, 90)
    h(1fr)
    text(weight: "bold", fill: tones.bad, cover.draft)
    block(above: 4pt, line(length: 100%, stroke: hairline))
  }),
  footer: text(size: 8.5pt, fill: soft, {
    clipped(cover.footer, 90)
    h(1fr)
    context [#cover.page #counter(page).display() #if cover.is_whole [#cover.of #counter(page).final().first()]]
  }),
)
#if cover.first_page > 1 { counter(page).update(cover.first_page) }

