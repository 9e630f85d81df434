// The look of the PDF report. Pandoc's body follows this text; what users wrote comes in as data or as string literals.
#let cover = json("cover.json")
// `cover.role` is "whole"; or for a report that is set in parts, "front", "part" or "footers".
#let is-whole = cover.role == "whole"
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
#let lead(body) = block(sticky: true, body)
#let listing(body) = block(width: 100%, fill: luma(246), inset: 6pt, mono(body))
#let facts(body) = {
  set table(stroke: none, fill: none, inset: (left: 0pt, right: 6pt, y: 2.2pt))
  body
}
#let dense(body) = {
  show table: set text(size: 0.82em)
  set table(inset: (x: 1.5pt, y: 3.2pt))
  body
}
#let drawing(file, description, caption) = block(breakable: false, width: 100%, above: 1.2em, below: 1.2em, {
  image(file, width: 100%, alt: description)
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
// A part's lead-in does not count.
#let page-of(place) = counter(page).at(place).first() - if cover.role == "part" { locate(<lead-in>).page() } else { 0 }
#let contents() = {
  heading(level: 1, cover.contents)
  for entry in cover.entries {
    let (number, ..title) = entry.title.split("\u{2003}")
    let target = if is-whole { label(entry.label) } else { cover.elsewhere + entry.label }
    let page = if is-whole { context page-of(target) } else { str(entry.page) }
    let is-chapter = entry.level == 1
    set text(weight: if is-chapter { "bold" } else { "regular" })
    block(above: if is-chapter { 1.1em } else { 0.6em }, below: 0pt, grid(
      columns: (if is-chapter { 1.6em } else { 5.2em }, 1fr, 3em),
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

#set document(title: cover.full_title, author: (cover.author,).filter(name => name != ""), date: datetime(year: cover.date.at(0), month: cover.date.at(1), day: cover.date.at(2)))
#set text(font: "Libertinus Serif", size: 10pt, lang: cover.language, hyphenate: false)
#set par(leading: 0.55em, spacing: 0.85em)
#set list(spacing: 0.7em)
#set enum(spacing: 0.7em)
#set table(inset: (x: 4pt, y: 3.2pt), stroke: (x: none, y: hairline), fill: (_, row) => if row == 0 { rgb("#e4ebf3") })
#set table.hline(stroke: 0.7pt + navy)
#set table.cell(breakable: true)
#show table: set text(size: 9pt)
#show link: set text(fill: navy)
#show heading: set text(fill: navy)
#show heading: set block(above: 1.25em, below: 0.65em)
#show heading.where(level: 1): set text(size: 18pt)
#show heading.where(level: 1): it => pagebreak(weak: true) + it
#show heading.where(level: 2): set text(size: 13.5pt)
#show heading.where(level: 3): set text(size: 11.5pt)

#let footer(number, total) = text(size: 8.5pt, fill: soft, {
  clipped(cover.footer, 90)
  h(1fr)
  [#cover.page #number #cover.of #total]
})
#let header = text(size: 8.5pt, fill: soft, {
  clipped(cover.title, if cover.volume == "" { 90 } else { 60 })
  if cover.volume != "" [ – #cover.volume]
  h(1fr)
  text(weight: "bold", fill: tones.bad, cover.draft)
  block(above: 4pt, line(length: 100%, stroke: hairline))
})
#let watermark = rotate(-45deg, text(size: 100pt, fill: luma(238), weight: "bold", cover.draft))

#set page(paper: "a4", margin: (x: 21mm, top: 23mm, bottom: 21mm))
#set page(background: watermark) if cover.draft != "" and cover.role != "footers"

#if cover.role in ("whole", "front") { page({
  for each in cover.attachments {
    pdf.attach(
      each.name, read(each.file, encoding: none),
      description: each.description, relationship: each.relationship, mime-type: each.media_type,
    )
  }
  show: wrapping
  if cover.logo != none {
    place(top + right, image(cover.logo, width: 6cm, height: 2.2cm, fit: "contain", alt: "Logo"))
  }
  v(5.5cm)
  text(size: 13pt, fill: soft, cover.subtitle)
  block(above: 1.2em, below: 1.4em, text(size: 27pt, weight: "bold", fill: navy, cover.title))
  line(length: 100%, stroke: 1.5pt + navy)
  if cover.volume != "" { block(text(size: 16pt, fill: navy, cover.volume)) }
  if cover.draft != "" { text(size: 16pt, weight: "bold", fill: tones.bad, cover.draft) }
  v(1fr)
  grid(columns: (3.6cm, 1fr), row-gutter: 0.85em, ..cover.facts.map(((name, value)) => (muted(name), value)).flatten())
  v(1.5cm)
}) }
#if cover.role == "part" {
  page({
    for level in range(cover.lead_in) { heading(level: level + 1)[–] }
    [#metadata(none) <lead-in>]
  })
}
#if cover.role == "footers" {
  for number in range(2, cover.page_count + 1) { page(footer: footer(number, cover.page_count))[] }
}

#set page(header: header) if cover.role != "footers"
#set page(footer: context footer(counter(page).display(), counter(page).final().first())) if is-whole
