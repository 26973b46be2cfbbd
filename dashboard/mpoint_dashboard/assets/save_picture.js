// Draws the figure that Python sent out of sight, at the zoom of the plot on show, and saves it.
const {doc, name, format} = JSON.parse(cb_obj.value)
const copy = cb_obj.document.constructor.from_json(doc)
const [plot] = copy.roots()
const live = cb_obj.document.get_model_by_name(name)
if (live != null) {
  plot.setv({frame_height: Math.round(plot.frame_width * live.inner_height / live.inner_width), match_aspect: false})
  for (const range of ["x_range", "y_range"]) plot[range].setv({start: live[range].start, end: live[range].end})
}
const stage = document.createElement("div")
stage.style.cssText = "position: fixed; top: 0; left: 0; opacity: 0; pointer-events: none"
document.body.append(stage)
const idle = new Promise((resolve) => copy.idle.connect(resolve))
Bokeh.embed.add_document_standalone(copy, stage).then(async (views) => {
  await idle
  const [view] = views.roots
  const link = Object.assign(document.createElement("a"), {download: `mpoint-${name}.${format}`})
  link.href = URL.createObjectURL(await view.export(format).to_blob())
  link.click()
  view.remove()
  stage.remove()
})
