// The page: puts each part in its place, and tells `send` what the user does. views/__init__.py lists the parts.

class Page {
  /** @type {Parts} */
  parts = {}
  /** @type {Record<string, Figure>} */
  figures = {}
  /** @type {Control} The control in use. */
  hand = null
  /** @type {{target: Control, time: number}} */
  lastKey = null
  /** @type {string[]} */
  plots = []
  gesture = 0

  /**
   * @param {HTMLElement} container
   * @param {string} skeleton
   * @param {(message: Message) => void} send
   */
  constructor(container, skeleton, send) {
    addMathFont()
    container.innerHTML = skeleton
    this.root = container.querySelector(".page")
    /** @param {Message} message */
    this.send = (message) => send({...message, gesture: this.gesture})
    for (const card of this.all(".card")) {
      const figure = new Figure(card, this.parts)
      this.figures[figure.name] = figure
      /** @type {(handle: string, x: number, y: number) => void} */
      const point = (handle, x, y) => this.send({do: "point", key: figure.name, handle, x, y})
      addGestures(figure, "pointed" in figure.element.dataset ? point : null)
      if (card.querySelector(".lay")) addArrows(figure)
    }
    this.progress = new Progress(this)
    addTips(this.root)
    guardSliders(this.root)
    this.listen()
  }

  /** @param {string} selector */
  all(selector) {
    return [...this.root.querySelectorAll(selector)]
  }

  /** @param {Parts} parts */
  update(parts) {
    const changed = Object.keys(parts).filter((key) => parts[key] !== this.parts[key])
    Object.assign(this.parts, parts)
    for (const key of changed) {
      if (key === "layout") this.arrange(JSON.parse(parts.layout))
      if (key === "fresh") for (const figure of Object.values(this.figures)) figure.zoomTo(null)
      if (key.startsWith("html.")) for (const region of this.all(`[data-region="${key.slice(5)}"]`)) this.fill(region)
    }
    if (changed.some((key) => key === "layout" || key.endsWith(".legend"))) this.markRepeats()
    this.progress.follow(changed)
    return Promise.all(Object.values(this.figures).map((figure) => figure.follow()))
  }

  /** Where room is short, the legends name each thing once. */
  markRepeats() {
    const named = new Set()
    for (const name of this.plots)
      for (const entry of this.all(`[data-plot=${name}] .legend button`)) {
        const thing = entry.textContent + entry.dataset.help
        entry.classList.toggle("repeat", named.has(thing))
        named.add(thing)
      }
  }

  /** @param {HTMLElement} region */
  fill(region) {
    const heading = () => region.querySelector("h2")?.textContent
    const before = heading()
    const wasEmpty = !region.firstChild
    // An echo from the server would pull a slider back from where the hand has got to, or wipe out half-typed text.
    morph(region, this.parts[`html.${region.dataset.region}`] ?? "", (element) => element === this.hand)
    const isNew = region.matches(".drawer, .question") ? heading() !== before : wasEmpty && region.matches(".answer")
    if (isNew && region.firstChild) this.scrollTo(region)
  }

  /**
   * As little as brings its beginning, and if there is room its end, into view.
   * @param {HTMLElement} region
   */
  scrollTo(region) {
    const side = region.closest(".side")
    const box = region.getBoundingClientRect()
    const frame = side.getBoundingClientRect()
    side.scrollTop += Math.min(
      box.top - frame.top - 8,
      Math.max(0, box.bottom - frame.bottom + this.root.querySelector(".turning").offsetHeight),
    )
  }

  // Called once every request is answered: the control that was in use can now show what came of it.
  settle() {
    if (!this.hand || this.pressed || this.typing) return
    const region = this.hand.closest("[data-region]")
    this.hand = null
    if (region) this.fill(region)
  }

  /** @param {Layout} layout */
  arrange({classes, colours, plots, turn, first}) {
    this.root.classList.remove(...(this.classes ?? []))
    this.root.classList.add(...classes)
    this.classes = classes
    this.root.style.cssText = colours
    this.root.querySelector(".grid").dataset.count = String(plots.length)
    for (const element of this.all(".card, [data-pick]")) {
      const place = plots.indexOf(element.dataset.plot ?? element.dataset.pick)
      element.hidden = place < 0
      element.style.order = String(place)
    }
    const same = String(plots) === String(this.plots) && turn === this.turn
    this.plots = plots
    this.turn = turn
    this.pick(same ? this.picked : first)
  }

  /**
   * A phone shows one plot at a time.
   * @param {string} name
   */
  pick(name) {
    this.picked = name
    for (const card of this.all(".card")) card.classList.toggle("picked", card.dataset.plot === name)
    for (const button of this.all("[data-pick]")) button.ariaPressed = String(button.dataset.pick === name)
  }

  listen() {
    /** @type {Listen} */
    const on = (type, action) => this.root.addEventListener(type, action, true)
    /** @type {(control: HTMLElement, value: string) => void} */
    const ask = (control, value) => {
      const {set: key, do: action} = control.dataset
      this.send(key ? {do: "set", key, value} : {do: action, value})
    }
    on("pointerdown", ({target}) => {
      this.gesture++
      this.pressed = target.type === "range"
    })
    // A finger that slides cancels its pointer, so its end is known only from the touch.
    for (const type of ["mouseup", "touchend", "touchcancel"])
      this.root.addEventListener(type, () => this.pressed && this.release(), true)
    on("keydown", (event) => this.keyPressed(event))
    on("input", ({target}) => {
      if (target.matches("select, [type=checkbox], [data-local]")) return
      this.hand = target
      this.typing = target.type !== "range"
      if (target.dataset.do === "guess")
        Object.assign(target.closest(".field").lastElementChild, {textContent: "Commit", ariaPressed: "false"})
      if (this.typing) return
      const {dataset} = target.closest("[data-moves]")
      const moves = dataset.moves.split(" ").filter((name) => this.plots.includes(name))
      if (moves.length && !moves.includes(this.picked)) this.pick(moves[0])
      ask(target, target.dataset.prefix + target.value)
    })
    on("change", ({target}) => {
      if (target.type === "range" || "local" in target.dataset) return
      if (target.matches("input:not([type=checkbox]), textarea") && !this.typing) return // Enter has sent it
      this.typing = false
      if (target.dataset.do === "lesson") this.hand = target // a choice that is refused is then put back
      ask(target, target.type === "checkbox" ? String(Number(target.checked)) : target.value)
    })
    on("focusout", ({target}) => target === this.hand && this.release())
    on("click", ({target}) => {
      const button = target.closest("button")
      const open = button?.matches(".menu") && !this.root.matches(".menu-open")
      this.root.classList.toggle("menu-open", Boolean(open))
      if (button?.matches(".qr")) this.root.classList.toggle("qr-large")
      if (button?.matches(".all-controls")) button.ariaExpanded = String(this.root.classList.toggle("unfolded"))
      if (button?.dataset.pick) this.pick(button.dataset.pick)
      if (button?.matches("[data-set], [data-do]")) ask(button, button.value)
    })
  }

  release() {
    this.pressed = false
    if (!this.hand) return
    this.typing = false
    this.send({do: "nothing"}) // its answer lets the page settle
  }

  /** @param {Heard<"keydown">} event */
  keyPressed(event) {
    const {target, key} = event
    // A run of arrow keys on one slider is one step, as a drag is.
    if (target !== this.lastKey?.target || target.type !== "range" || event.timeStamp > this.lastKey.time + 1000)
      this.gesture++
    this.lastKey = {target, time: event.timeStamp}
    if (key === "Escape") this.root.classList.remove("menu-open", "qr-large")
    if (key === "Enter" && target.matches("textarea") && !event.shiftKey) {
      event.preventDefault()
      target.dispatchEvent(new Event("change"))
    }
  }

  /** @param {string} message */
  warn(message) {
    Object.assign(this.root.querySelector(".banner"), {textContent: message, hidden: !message})
  }

  remove() {
    for (const figure of Object.values(this.figures)) figure.remove()
  }
}
