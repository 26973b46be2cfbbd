// Keeps equal scales on both axes of a HoloViews figure. Only the browser knows the size of
// its frame. Bokeh calls this with `anew` for a new window, and without after a resize.

/** @type {WeakMap<Bokeh.Plot, string>} The window that we gave last. Any other is a zoom. */
const given = new WeakMap()

/** @param {{figure: Bokeh.Plot, anew: boolean}} args */
export default function keepToScale({figure, anew}) {
  const {x_range: x, y_range: y} = figure
  const size = frameSize(figure)
  if (!size || !figure.tags.length) return
  /** @type {Box} */
  const now = [x.start, x.end, y.start, y.end]
  /** @type {Box} */
  const whole = [x.reset_start, x.reset_end, y.reset_start, y.reset_end]
  const isZoomed = !anew && given.has(figure) && given.get(figure) !== String(now)
  const window = withEqualAspect(isZoomed ? now : whole, size)
  if (!isZoomed) given.set(figure, String(window))
  const [left, right, bottom, top] = window
  x.setv({start: left, end: right})
  y.setv({start: bottom, end: top})
}
