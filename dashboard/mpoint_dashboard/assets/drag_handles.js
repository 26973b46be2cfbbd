// A drag that starts on a handle moves it, and not the plot. Python turns the place into a setting.
const plot = cb_obj.origin
const ranges = [plot.x_range, plot.y_range]
if (cb_obj.event_name == "panstart") {
  const pixels = plot.inner_width / (plot.x_range.end - plot.x_range.start)
  const {x, y, text} = handles.data
  const distances = Array.from(x, (_, i) => pixels * Math.hypot(x[i] - cb_obj.x, y[i] - cb_obj.y))
  const nearest = distances.indexOf(Math.min(...distances))
  if (distances[nearest] < 18) {
    plot.held = {name: text[nearest], panning: pan.active, zoomed: ranges.map((r) => r.have_updated_interactively)}
    pan.active = false
    for (const range of ranges) range.have_updated_interactively = true  // keep the axes still under the hand
  }
} else if (plot.held) {
  plot.tags = [plot.held.name, cb_obj.x, cb_obj.y, Date.now()]
  if (cb_obj.event_name == "panend") {
    pan.active = plot.held.panning
    ranges.forEach((range, i) => range.have_updated_interactively = plot.held.zoomed[i])
    plot.held = null
  }
}
