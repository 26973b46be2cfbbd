// Equal scales on both axes.

/**
 * The frame in pixels; null until Bokeh has laid it out.
 * @type {(plot?: Bokeh.Plot) => Point}
 */
function frameSize(plot) {
  const {inner_width: width, inner_height: height} = plot?.properties ?? {}
  return width?.is_unset === false && width.get_value() > 0
    ? [width.get_value(), height.get_value()]
    : null
}

/**
 * The least window around this one that has the same scale on both axes.
 * @type {(window: Box, size: Point) => Box}
 */
function withEqualAspect([left, right, bottom, top], [width, height]) {
  const perPixel = Math.max((right - left) / width, (top - bottom) / height)
  const x = (left + right) / 2
  const y = (bottom + top) / 2
  const halfWidth = (perPixel * width) / 2
  const halfHeight = (perPixel * height) / 2
  return [x - halfWidth, x + halfWidth, y - halfHeight, y + halfHeight]
}
