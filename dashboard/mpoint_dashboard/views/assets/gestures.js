// What the hand does in a plot. Bokeh's own tools take every wheel turn and swipe, and the page could not scroll.
//
//   drag a handle   moves a setting      mouse drag, arrow keys   pan
//   click or tap    picks a point        Ctrl+wheel, pinch, + −   zoom

/** @type {Record<string, number>} */
const REACH = {mouse: 20, touch: 30} // pixels around a handle

/**
 * @param {Figure} figure
 * @param {(handle: string, x: number, y: number) => void} [point]
 */
function addGestures(figure, point) {
  const {element} = figure
  /** @type {Map<number, Point>} */
  const fingers = new Map()
  /** @type {{middle: Point, spread: number, handle: string, window: Box, moved: boolean}} */
  let start = null

  /** @type {(place: Point, reach: number) => string} */
  const handleAt = (place, reach) => {
    const {x, y, y1, text} = (point && figure.model("handles")?.data) || {x: []}
    /** @type {(x: number, y: number) => number} */
    const away = (x, y) => distance(figure.toPixels(x, y), place)
    const distances = Array.from(x, (_, i) => Math.min(away(x[i], y[i]), away(x[i], y1[i])))
    const nearest = distances.indexOf(Math.min(...distances))
    return distances[nearest] < reach ? text[nearest] : null
  }
  /** A plot with no axes is a whole picture: a drag that misses a handle must not shift it. */
  const canPan = () => figure.zoom || figure.plot.below[0].visible
  /** @type {() => {middle: Point, spread: number}} */
  const grip = () => {
    const [a, b = a] = fingers.values()
    return {middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], spread: distance(a, b)}
  }
  /**
   * The point that was at `from` goes to `to`, and the picture around it grows by `factor`.
   * @type {(window: Box, from: Point, to: Point, factor: number) => void}
   */
  const transform = (window, from, to, factor) => {
    /** @type {(across: number, down: number) => Point} */
    const corner = (across, down) =>
      figure.toData(from[0] + (across - to[0]) / factor, from[1] + (down - to[1]) / factor, window)
    const [left, top] = corner(0, 0)
    const [right, bottom] = corner(...figure.size)
    if ([left, right, bottom, top].every(Number.isFinite) && left < right && bottom < top)
      figure.zoomTo([left, right, bottom, top])
  }
  /** @type {Listen} */
  const listen = (type, action) =>
    element.addEventListener(type, (event) => figure.size && action(event), {
      capture: true,
      passive: false,
    })

  listen("pointerdown", (event) => {
    if (event.isPrimary) fingers.clear()
    fingers.set(event.pointerId, figure.pixelsOf(event))
    const reach = REACH[event.pointerType] ?? REACH.touch
    const handle = fingers.size === 1 ? handleAt(figure.pixelsOf(event), reach) : null
    start = {...grip(), handle, window: figure.window, moved: fingers.size > 1}
    figure.dragWindow = handle ? figure.window : null // the axes stay still under the hand
  })
  listen(
    "touchstart",
    (event) => (start?.handle || event.touches.length > 1) && event.preventDefault(),
  )
  listen("pointermove", (event) => {
    if (!fingers.has(event.pointerId)) {
      element.classList.toggle("grab", Boolean(handleAt(figure.pixelsOf(event), REACH.mouse)))
      return
    }
    fingers.set(event.pointerId, figure.pixelsOf(event))
    const now = grip()
    start.moved ||= distance(now.middle, start.middle) > 4
    if (!start.moved) return
    if (start.handle) point(start.handle, ...figure.toData(...now.middle))
    else if (fingers.size > 1)
      transform(start.window, start.middle, now.middle, now.spread / start.spread)
    else if (event.pointerType === "mouse" && canPan())
      transform(start.window, start.middle, now.middle, 1)
  })
  /** @param {PointerEvent} event */
  const lift = (event) => {
    if (!fingers.has(event.pointerId)) return
    const place = fingers.get(event.pointerId)
    const inside = place.every((pixels, i) => pixels >= 0 && pixels <= figure.size[i])
    if (event.type === "pointerup" && !start.moved && !start.handle && inside)
      point?.("click", ...figure.toData(...place))
    fingers.clear()
    figure.dragWindow = null
    figure.fit()
  }
  listen("pointerup", lift)
  listen("pointercancel", lift)
  listen("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return
    event.preventDefault()
    const place = figure.pixelsOf(event)
    transform(
      figure.window,
      place,
      place,
      2 ** (-Math.max(-120, Math.min(event.deltaY, 120)) / 240),
    )
  })
  listen("dblclick", () => figure.zoomTo(null))
  listen("keydown", (event) => {
    const [x, y] = figure.size.map((length) => length / 2)
    const factor = {"+": 1.4, "=": 1.4, "-": 1 / 1.4}[event.key]
    const shift = {ArrowLeft: [40, 0], ArrowRight: [-40, 0], ArrowUp: [0, 40], ArrowDown: [0, -40]}[
      event.key
    ]
    if (event.ctrlKey || event.metaKey || event.altKey || !(factor || shift || event.key === "0"))
      return
    event.preventDefault()
    if (event.key === "0") figure.zoomTo(null)
    else
      transform(figure.window, [x, y], shift ? [x + shift[0], y + shift[1]] : [x, y], factor ?? 1)
  })
}
