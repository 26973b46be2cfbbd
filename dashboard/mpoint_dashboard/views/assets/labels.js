// Keeps labels and markers from covering each other. That depends on pixels, which only
// the browser knows. It is written to the column "pixels" of their layer.

/** @type {Record<string, number>} How much of a label lies before its anchor. */
const ANCHORS = {left: 0, top: 0, center: 0.5, right: 1, bottom: 1}
const LABEL_PADDING = 6 // as in views/rendering.py
const MARKER = 5 // pixels from its middle to its edge
const OUT_OF_SIGHT = 1e4 // pixels
const CLOSEST = 0.8 // the least distance between crowded markers, in their full sizes
const SMALLEST = 3 // pixels; a smaller marker shows no colour

/**
 * The boxes of a layer's markers, if no label may cover them.
 * @type {(figure: Figure, renderer: Bokeh.Renderer) => Box[]}
 */
function roomOfMarkers(figure, {data_source: source, tags}) {
  if (!tags.includes("uncovered")) return []
  const {x, y} = source.data
  return Array.from(x, (_, i) => {
    const [across, down] = figure.toPixels(x[i], y[i])
    return [across - MARKER, across + MARKER, down - MARKER, down + MARKER]
  })
}

/**
 * An optional label is shifted into the frame, or hidden if it would cover something.
 * @param {Figure} figure
 * @param {Bokeh.Renderer} renderer
 * @param {Box[]} taken By markers and the labels so far; this layer's are added.
 * @returns {Name[]} The labels that are in view.
 */
function arrangeLabels(figure, {data_source: source, tags}, taken) {
  const {x, y, text, anchor, of} = source.data
  /** @type {Name[]} */
  const names = []
  const isOptional = tags.includes("optional")
  const [frameWidth, frameHeight] = figure.size
  const letter = figure.fontSize
  const shifts = Array.from(text, (words, i) => {
    const lines = words.split("\n")
    const longest = Math.max(...lines.map((line) => line.trim().length + 0.5))
    const width = 0.5 * letter * longest + 2 * LABEL_PADDING // a letter is half as wide as high
    const height = letter * lines.length
    const [across, down] = figure.toPixels(x[i], y[i])
    const [vertical, horizontal] = anchor[i].split("_")
    const left = across - ANCHORS[horizontal] * width
    const top = down - ANCHORS[vertical] * (height + 2 * LABEL_PADDING) + LABEL_PADDING

    const isWithin = across >= 0 && across <= frameWidth
    const shift = isWithin ? Math.max(-left, Math.min(0, frameWidth - left - width)) : 0
    /** @type {Box} */
    const box = [left + shift + 4, left + shift + width - 4, top, top + height]
    // Shifted far, a name would lie across what it names.
    const isWhole =
      isWithin &&
      (!of || Math.abs(shift) <= LABEL_PADDING) &&
      top > -2 &&
      top + height < frameHeight + 2
    // A name may touch the marker that it stands at.
    const others = taken.filter(
      ([l, r, t, b]) => distance([across, down], [(l + r) / 2, (t + b) / 2]) > 1,
    )
    const name = lines.map((line) => line.trim()).join(" ")
    const isPlaced = of && names.some((other) => other.of === of[i] && other.words === name)
    if (isOptional && (!isWhole || isPlaced || others.some((other) => overlap(box, other))))
      return OUT_OF_SIGHT
    taken.push(box)
    if (isWhole) names.push({of: of?.[i], words: name, box})
    return Math.round(shift)
  })
  if (isOptional) setPixels(source, shifts)
  return names
}

/**
 * Markers shrink as they crowd, and then some are left out, so they never form a bar.
 * But where a reader may count them, all stay.
 * @type {(figure: Figure, renderer: Bokeh.Renderer) => void}
 */
function thinMarkers(figure, {data_source: source, tags}) {
  const {x, y, color} = source.data
  const places = Array.from(x, (_, i) => figure.toPixels(x[i], y[i]))
  const fullSize = Number(tags.at(-1))
  const isCounted = tags.includes("counted")
  const closest = isCounted ? SMALLEST : CLOSEST * fullSize
  const share = color ? 0.9 : 0.6 // of its room that a marker takes; a colour needs more
  /** @type {Point} */
  let lastDrawn = null
  const sizes = places.map((place, i) => {
    if (!isCounted && distance(place, lastDrawn) < closest) return 0
    lastDrawn = place
    const toNeighbour = Math.min(distance(place, places[i - 1]), distance(place, places[i + 1]))
    return Math.round(Math.min(fullSize, share * Math.max(toNeighbour, closest)))
  })
  setPixels(source, sizes)
}

/** @type {(source: Bokeh.Source, pixels: number[]) => void} */
function setPixels(source, pixels) {
  if (String(pixels) !== String(source.data.pixels)) source.data = {...source.data, pixels}
}

/** @type {(a: Box, b: Box) => boolean} */
function overlap(a, b) {
  return b[0] < a[1] && a[0] < b[1] && b[2] < a[3] && a[2] < b[3]
}

/** @type {(a?: Point, b?: Point) => number} Infinite if one of them is missing. */
function distance(a, b) {
  return a && b ? Math.hypot(a[0] - b[0], a[1] - b[1]) : Infinity
}
