// One plot: this browser's copy of the figure that HoloViews drew, kept in step with the parts.

const MARGIN = 12 // as in views/rendering.py

class Figure {
  /** @type {Box} The user's window, if they have zoomed. */
  zoom = null
  /** @type {Box} The window while a handle is dragged. */
  dragWindow = null
  /** @type {Parts} The parts that Bokeh has been given. */
  shown = {}
  /** @type {() => void} Lets an animation end before new data comes. */
  beforeChange = null
  /** Kept from the last resize: to ask the element would lay out the page at every move. */
  isOnShow = false
  /** @type {Name[]} Those that are in view. */
  names = []
  /** The thing that is pointed at. */
  lit = ""

  /**
   * @param {HTMLElement} card
   * @param {Parts} parts
   */
  constructor(card, parts) {
    this.card = card
    this.parts = parts
    this.name = card.dataset.plot
    this.element = card.querySelector(".figure")
    card.querySelector(".unzoom").onclick = () => this.zoomTo(null)
    new ResizeObserver(([{contentRect}]) => {
      this.isOnShow = contentRect.width > 0
      this.scaleType()
      this.update()
    }).observe(this.element)
  }

  /** @param {string} name */
  model(name) {
    return this.plot.document.get_model_by_name(`${this.name}.${name}`)
  }

  /** @param {string} name */
  renderer(name) {
    return this.plot.renderers.find((each) => each.name === `${this.name}.${name}.renderer`)
  }

  /** @type {(name: string, data: Bokeh.Source["data"]) => void} */
  fill(name, data) {
    this.model(name).data = data
    this.renderer(name).visible = data.x.length > 0
  }

  /**
   * Sends the arrays that differ from those on show. A hidden plot waits.
   * @returns {Promise<void>}
   */
  async update() {
    const item = this.parts[`figure.${this.name}`]
    const stale = this.parts[`stale.${this.name}`] ?? ""
    this.card.classList.toggle("is-stale", stale !== "")
    const remark = this.card.querySelector(".stale")
    if (remark.textContent !== stale) remark.textContent = stale
    if (!item || this.loading) return
    if (item !== this.item) {
      if (!this.element.offsetWidth) return
      await this.load(item)
      return this.update()
    }
    if (!this.isOnShow) return
    const prefix = `layer.${this.name}.`
    const axes = `axes.${this.name}`
    const changed = Object.keys(this.parts).filter(
      (key) => (key.startsWith(prefix) || key === axes) && this.parts[key] !== this.shown[key],
    )
    if (!changed.length) return
    this.beforeChange?.()
    for (const key of changed) this.shown[key] = this.parts[key]
    const events = changed
      .filter((key) => key !== axes)
      .map((key) => ({
        kind: "ModelChanged",
        model: {id: this.model(key.slice(prefix.length)).id},
        attr: "data",
        new: JSON.parse(this.parts[key]),
      }))
    this.plot.document.apply_json_patch({events})
    // It is quicker to draw with the empty layers hidden.
    for (const renderer of this.plot.renderers)
      renderer.visible = renderer.data_source.data.x.length > 0
    if (changed.includes(axes)) this.setAxes(JSON.parse(this.parts[axes]))
    this.fit()
  }

  /** @param {string} item */
  async load(item) {
    this.loading = true
    try {
      this.remove()
      const views = await Bokeh.embed.embed_item(JSON.parse(item), this.element.firstElementChild)
      const [view] = views.roots
      view.canvas_view.events_el.removeAttribute("tabindex") // the figure is the stop for Tab
      skipUnusedWork(view)
      this.isOnShow = this.element.offsetWidth > 0
      this.item = item
      this.view = view
      this.plot = view.model
      this.shown = {}
      this.axes = null
      this.ticksShown = ["", ""]
      this.scaleType()
      for (const size of ["inner_width", "inner_height"])
        this.plot.properties[size].change.connect(() => this.fit())
    } finally {
      this.loading = false
    }
  }

  remove() {
    this.beforeChange?.()
    this.view?.remove()
    this.plot?.document.clear()
    this.view = this.plot = this.item = null
  }

  /** The style sheet sets the size of the type, so that it suits the text beside it. */
  scaleType() {
    if (!this.plot || !this.isOnShow) return
    const factor = parseFloat(getComputedStyle(this.element).fontSize) / this.fontSize
    if (Math.abs(factor - 1) < 0.01) return
    /** @param {string} size */
    const scaled = (size) => `${factor * parseFloat(size)}px`
    const size = scaled(this.plot.below[0].axis_label_text_font_size)
    for (const axis of [this.plot.below[0], this.plot.left[0]])
      axis.setv({axis_label_text_font_size: size, major_label_text_font_size: size})
    for (const {glyph, name} of this.plot.renderers) {
      if (glyph.type === "Text") glyph.text_font_size = {value: scaled(glyph.text_font_size.value)}
      if (name.endsWith(".handles.renderer")) glyph.size = {value: factor * glyph.size.value}
    }
  }

  /** @param {Axes} axes */
  setAxes(axes) {
    const before = this.axes
    this.axes = axes
    if (
      before?.problem === axes.problem &&
      !axes.equal &&
      String(before.labels) === String(axes.labels)
    ) {
      // Only t has moved. The curve must be seen to change, so the axes do not shrink.
      const [left, right, bottom, top] = before.window
      const [l, r, b, t] = axes.window
      axes.window = [Math.min(l, left), Math.max(r, right), Math.min(b, bottom), Math.max(t, top)]
    }
    for (const [i, axis] of [this.plot.below[0], this.plot.left[0]].entries())
      axis.setv({axis_label: axes.labels[i], visible: !axes.bare})
    for (const {glyph} of this.plot.renderers)
      glyph.color_mapper?.setv({low: axes.shades[0], high: axes.shades[1]})
  }

  get size() {
    return frameSize(this.plot)
  }

  get fontSize() {
    return parseFloat(this.plot.below[0].axis_label_text_font_size)
  }

  /** @returns {Box} */
  get window() {
    const {x_range: x, y_range: y} = this.plot
    return [x.start, x.end, y.start, y.end]
  }

  /** @param {Box} window */
  zoomTo(window) {
    this.zoom = window
    this.card.querySelector(".unzoom").hidden = !window
    this.fit()
  }

  /** Sets the window, and then all that depends on it. */
  fit() {
    if (!this.plot || !this.axes) return
    const wanted = this.dragWindow ?? this.zoom ?? this.axes.window
    const needsEqualAspect = this.axes.equal && this.size
    const [left, right, bottom, top] = needsEqualAspect
      ? withEqualAspect(wanted, this.size)
      : wanted
    this.plot.x_range.setv({start: left, end: right})
    this.plot.y_range.setv({start: bottom, end: top})
    this.setTicks()
    if (!this.size) return
    const {renderers} = this.plot
    const taken = renderers.flatMap((renderer) => roomOfMarkers(this, renderer))
    const texts = renderers.filter(({glyph}) => glyph.type === "Text")
    this.names = texts.flatMap((renderer) => arrangeLabels(this, renderer, taken))
    for (const renderer of renderers)
      if (renderer.tags.includes("decimated")) thinMarkers(this, renderer)
    listUnnamed(this)
    drawLights(this)
  }

  /** A tick is left out if its words would run into those of the one before. */
  setTicks() {
    for (const [i, axis] of [this.plot.below[0], this.plot.left[0]].entries()) {
      let taken = -Infinity
      const ticks = this.axes.ticks[i].filter(([place, words]) => {
        if (i === 1 || !this.size) return true
        const [middle] = this.toPixels(place, 1)
        const half = 0.3 * this.fontSize * (words.length + 1)
        if (middle - half < taken) return false
        taken = middle + half
        return true
      })
      if (String(ticks) === this.ticksShown[i]) continue
      this.ticksShown[i] = String(ticks)
      const [free, fixed] = this.plot.tags[i]
      fixed.ticks = ticks.map(([place]) => place)
      axis.setv({
        ticker: ticks.length ? fixed : free,
        major_label_overrides: new Map(ticks.filter(([, words]) => words)),
      })
      this.plot.center.find((grid) => grid.dimension === i).ticker = axis.ticker
    }
  }

  /**
   * Pixels count from the frame's upper left corner.
   * @type {(x: number, y: number) => Point}
   */
  toPixels(x, y) {
    const [left, right, bottom, top] = this.window
    const scale = this.isLog ? Math.log : Number
    return [
      (this.size[0] * (x - left)) / (right - left),
      (this.size[1] * (scale(top) - scale(y))) / (scale(top) - scale(bottom)),
    ]
  }

  /** @type {(across: number, down: number, window?: Box) => Point} */
  toData(across, down, [left, right, bottom, top] = this.window) {
    const part = down / this.size[1]
    return [
      left + ((right - left) * across) / this.size[0],
      this.isLog ? top * (bottom / top) ** part : top + (bottom - top) * part,
    ]
  }

  /** @type {(event: MouseEvent) => Point} */
  pixelsOf({clientX, clientY}) {
    const box = this.element.getBoundingClientRect()
    return [clientX - (box.right - MARGIN - this.size[0]), clientY - (box.top + MARGIN)]
  }

  get isLog() {
    return this.plot.y_scale.type === "LogScale"
  }
}
