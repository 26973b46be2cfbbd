// A drag that starts on a handle moves it, and Python turns the place into a setting. Any other drag
// moves the plot: Bokeh's pan tool cannot be told in time to leave the handles alone.
const plot = cb_obj.origin
const ranges = [plot.x_range, plot.y_range]
const unit = (plot.x_range.end - plot.x_range.start) / plot.inner_width
if (cb_obj.event_name == "panstart") {
  const {x, y, text} = handles.data
  const pixels = Array.from(x, (_, i) => Math.hypot(x[i] - cb_obj.x, y[i] - cb_obj.y) / unit)
  const nearest = pixels.indexOf(Math.min(...pixels))
  const before = ranges.map((range) => [range.start, range.end, range.have_updated_interactively])
  plot.drag = {handle: pixels[nearest] < 18 ? text[nearest] : null, from: cb_obj, before}
  for (const range of ranges) range.have_updated_interactively = true  // the axes stay still under the hand
} else if (plot.drag?.handle) {
  plot.tags = [plot.drag.handle, cb_obj.x, cb_obj.y, Date.now()]
  if (cb_obj.event_name == "panend") {
    ranges.forEach((range, i) => range.have_updated_interactively = plot.drag.before[i][2])
  }
} else if (plot.drag) {
  const {from, before} = plot.drag
  const shift = [unit * (from.sx - cb_obj.sx), unit * (cb_obj.sy - from.sy)]
  ranges.forEach((range, i) => range.setv({start: before[i][0] + shift[i], end: before[i][1] + shift[i]}))
}
