// Point at one thing, and it lights up in every plot, formula and control. No message is sent.
//
// An element says what it stands for in `data-thing`, and a layer in a tag. A thing has a
// kind and may have a number: "nodes" is all of them, and "nodes3" the one with k = 3.

/** @type {Record<string, number>} Pixels within which a pointer is on a mark. */
const ON_MARK = {mouse: 10, touch: 20}
const FAR_OUT = 1e4 // pixels

/** @type {(thing: string) => {kind: string, k?: number}} */
function parseThing(thing) {
  const [, kind = "", k] = thing.match(/^([a-z]+)(-?\d+)?$/) ?? []
  return {kind, k: k === undefined ? undefined : Number(k)}
}

/** @param {Bokeh.Renderer} renderer */
const kindOf = ({tags}) =>
  tags
    .find((tag) => String(tag).startsWith("thing:"))
    ?.toString()
    .slice("thing:".length)

class Lights {
  thing = ""

  /** @param {Page} page */
  constructor(page) {
    this.page = page
    // A rule outlasts the replies that replace an element's attributes.
    this.rule = page.root.appendChild(document.createElement("style"))
    /** @type {Listen} */
    const on = (type, action) => page.root.addEventListener(type, action, true)
    /** @param {HTMLElement} element */
    const thingOf = (element) => element?.closest("[data-thing]")?.dataset.thing ?? ""
    const inFocus = () => thingOf(page.root.querySelector(":focus-visible"))

    /** @param {Heard<"pointermove" | "pointerdown">} event */
    const point = (event) => {
      if (event.target.closest(".picker")) return // a phone turns to the twin
      const card = event.target.closest(".figure")?.closest(".card")
      const pointed = card ? thingAt(page.figures[card.dataset.plot], event) : thingOf(event.target)
      this.light(pointed || inFocus())
    }
    on("pointerdown", point)
    on("pointermove", (event) => event.buttons || point(event))
    on("focusin", ({target}) => target.matches(":focus-visible") && this.light(thingOf(target)))
    on("keydown", (event) => this.onKey(event))
    page.root.addEventListener("pointerleave", (event) => {
      if (event.pointerType === "mouse") this.light(inFocus())
    })
  }

  /** @param {string} thing */
  light(thing) {
    if (thing === this.thing) return
    this.thing = thing
    const {kind, k} = parseThing(thing)
    const lit =
      k === undefined
        ? `[data-thing^="${kind}"]`
        : `[data-thing="${kind}"], [data-thing="${thing}"]`
    this.rule.textContent = kind && `${lit} { --lit: var(--light); }`
    for (const figure of Object.values(this.page.figures)) {
      figure.lit = thing
      drawLights(figure)
    }
  }

  /**
   * In a plot, the keys . and , go through its nodes and poles.
   * @param {Heard<"keydown">} event
   */
  onKey({key, target}) {
    if (key === "Escape") this.light("")
    const by = {".": 1, ",": -1}[key]
    const figure =
      by && target.matches(".figure") && this.page.figures[target.closest(".card").dataset.plot]
    if (!figure?.size) return
    const marks = marksOf(figure).filter(({place}) => isInFrame(figure, place))
    const things = [...new Set(marks.map(({thing}) => thing))]
    const present = things.indexOf(this.thing)
    const next = things.at(present < 0 ? Math.min(by, 0) : (present + by) % things.length)
    if (!next) return
    this.light(next)
    const {kind, k} = parseThing(next)
    const name = figure.card.querySelector(`.legend [data-thing="${kind}"]`)?.textContent ?? kind
    this.page.announcer.region.textContent = `${name.trim()} ${k ?? ""}`
  }
}

/** @type {(figure: Figure, place: Point) => boolean} */
function isInFrame({size}, place) {
  return place.every((pixels, i) => pixels >= 0 && pixels <= size[i])
}

/**
 * The markers that can be pointed at one by one.
 * @type {(figure: Figure) => {thing: string, place: Point, size: number}[]}
 */
function marksOf(figure) {
  return figure.plot.renderers.flatMap((renderer) => {
    const kind = kindOf(renderer)
    const {x, y, k, pixels} = renderer.data_source.data
    if (!kind || renderer.glyph.type !== "Scatter" || (!k && x.length > 1)) return []
    const marks = Array.from(x, (_, i) => ({
      thing: `${kind}${k?.[i] ?? ""}`,
      place: figure.toPixels(x[i], y[i]),
      size: pixels?.[i] ?? 1,
    }))
    return marks.filter(({size}) => size > 0) // a crowded one is not drawn
  })
}

/**
 * A layer's lines or outlines in pixels, each with its row.
 * @type {(figure: Figure, renderer: Bokeh.Renderer) => Point[][]}
 */
function linesOf(figure, {data_source: {data}, glyph}) {
  /** @type {(x: any, y: any) => Point[]} An area's outline lies two lists deep. */
  const line = (x, y) =>
    typeof x[0] === "object"
      ? line(x[0], y[0])
      : Array.from(x, (_, i) => figure.toPixels(x[i], y[i]))
  return glyph.type === "Line" ? [line(data.x, data.y)] : data.x.map((x, i) => line(x, data.y[i]))
}

/** @type {(figure: Figure, event: PointerEvent) => string} A marker, or else a name, or else a line. */
function thingAt(figure, event) {
  if (!figure.size) return ""
  const pointer = figure.pixelsOf(event)
  const reach = ON_MARK[event.pointerType] ?? ON_MARK.touch
  if (!isInFrame(figure, pointer)) return ""
  const marks = marksOf(figure)
  const gaps = marks.map(({place}) => distance(place, pointer))
  const least = Math.min(...gaps)
  if (least < reach) return marks[gaps.indexOf(least)].thing

  const [across, down] = pointer
  const name = figure.names.find(({box}) => overlap(box, [across, across, down, down]))
  const entry = name && figure.card.querySelector(`.legend [data-layer="${name.of}"]`)
  figure.element.title = entry?.dataset.help ?? ""
  if (entry) return entry.dataset.thing ?? ""

  for (const renderer of [...figure.plot.renderers].reverse()) {
    if (!kindOf(renderer) || !renderer.glyph.type.endsWith("Line")) continue
    const row = linesOf(figure, renderer).findIndex((line) =>
      line.some((end, i) => i > 0 && distanceToSegment(pointer, line[i - 1], end) < reach / 2),
    )
    if (row >= 0) return `${kindOf(renderer)}${renderer.data_source.data.k?.[row] ?? ""}`
  }
  return ""
}

/** @type {(point: Point, start: Point, end: Point) => number} */
function distanceToSegment([x, y], [x0, y0], [x1, y1]) {
  const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2)
  const share = Math.max(0, Math.min(along || 0, 1))
  return distance([x, y], [x0 + share * (x1 - x0), y0 + share * (y1 - y0)])
}

/**
 * Marks what is lit in one plot, on a sheet above Bokeh's canvas.
 * @param {Figure} figure
 */
function drawLights(figure) {
  const sheet = figure.element.querySelector(".lights")
  if (!figure.size || !(figure.lit || sheet.innerHTML)) return
  const {kind, k} = parseThing(figure.lit)
  /** @param {Point} place */
  const text = (place) => place.map((at) => Math.max(-FAR_OUT, Math.min(at, FAR_OUT)).toFixed(1))
  const paths = []
  for (const renderer of figure.plot.renderers.filter((each) => kind === kindOf(each))) {
    const {x, y, k: numbers, pixels} = renderer.data_source.data
    /** @param {number} row */
    const isLit = (row) => (k === undefined ? pixels?.[row] !== 0 : numbers?.[row] === k)
    const {type} = renderer.glyph
    if (type === "Scatter") {
      const places = Array.from(x, (_, i) => figure.toPixels(x[i], y[i]))
      const lit = places.filter((place, i) => isLit(i) && isInFrame(figure, place))
      for (const [across, down] of lit.map(text))
        paths.push(
          `<circle class="${k === undefined ? "all" : "one"}" cx="${across}" cy="${down}"/>`,
        )
    } else if (x.length) {
      for (const line of linesOf(figure, renderer).filter((_, i) => isLit(i))) {
        const points = line.filter((place) => place.every(Number.isFinite)).map(text)
        paths.push(
          `<${type.endsWith("Line") ? "polyline" : "polygon"} points="${points.join(" ")}"/>`,
        )
      }
    }
  }
  const [width, height] = figure.size
  sheet.style.cssText = `width:${width}px; height:${height}px; top:${MARGIN}px; right:${MARGIN}px`
  sheet.innerHTML = paths.join("")
}
