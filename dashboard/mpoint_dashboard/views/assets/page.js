// The page puts each part in its place. protocol.py lists the parts and the requests.

class Page {
  /** @type {Parts} All that is on show. */
  parts = {}
  /** @type {Record<string, Figure>} */
  figures = {}
  /** @type {Layout} */
  layout = {classes: [], colours: "", plots: [], scene: null, first: ""}
  /** The one plot that a phone shows. */
  picked = ""

  /**
   * @param {HTMLElement} container
   * @param {string} skeleton The page's HTML, with empty regions.
   * @param {(request: PageRequest) => void} transmit Takes a request to whoever answers it.
   * @param {boolean} isWholePage False in a notebook, where the keyboard is not ours.
   */
  constructor(container, skeleton, transmit, isWholePage) {
    addMathFont()
    container.innerHTML = skeleton
    this.root = container.querySelector(".page")
    /** @type {GlobalEventHandlers} */
    this.keyboard = isWholePage ? document : this.root
    this.isWholePage = isWholePage
    this.transmit = transmit
    for (const card of this.all(".card")) this.addFigure(card)
    addTips(this.root)
    describeControls(this.root)
    guardSliders(this.root)
    addPrinting(this)
    addArrowKeys(this.root)
    this.announcer = new Announcer(this)
    this.lights = new Lights(this)
    this.inputs = new Inputs(this)
    this.extensions = EXTENSIONS.map((join) => join(this))
  }

  /** @param {HTMLElement} card */
  addFigure(card) {
    const figure = new Figure(card, this.parts)
    this.figures[figure.name] = figure
    /** @type {(handle: string, x: number, y: number) => void} */
    const point = (handle, x, y) => this.send({do: "point", key: figure.name, handle, x, y})
    addGestures(figure, "pointed" in figure.element.dataset ? point : null)
    if (card.querySelector(".lay")) addArrows(figure)
  }

  /** @param {string} selector */
  all(selector) {
    return [...this.root.querySelectorAll(selector)]
  }

  /** @param {PageRequest} request */
  send(request) {
    for (const extension of this.extensions) extension.beforeSend?.(request)
    this.transmit({...request, gesture: this.inputs.gesture})
  }

  /** @param {Parts} parts */
  update(parts) {
    const changed = Object.keys(parts).filter((name) => parts[name] !== this.parts[name])
    Object.assign(this.parts, parts)
    const known = this.all("[data-reveal]").flatMap(revealable)
    for (const name of changed) this.place(name)
    if (changed.some((name) => name === "layout" || name.endsWith(".legend")))
      markRepeats(this.all(".card:not([hidden]) .legend"))
    for (const extension of this.extensions) extension.afterUpdate?.(changed)
    const news = this.all("[data-reveal]")
      .flatMap(revealable)
      .filter((text) => !known.includes(text))
    if (news.length) this.reveal(news)
    if (changed.length) this.announcer.postpone()
    // Each figure picks its own parts out.
    return Promise.all(Object.values(this.figures).map((figure) => figure.update()))
  }

  /** @param {string} name Of a part, such as "html.verdict". */
  place(name) {
    const [kind] = name.split(".")
    const target = name.slice(kind.length + 1)
    if (kind === "html")
      for (const region of this.all(`[data-region="${target}"]`)) this.fill(region)
    if (kind === "class") this.root.classList.toggle(target, this.parts[name] !== "")
    if (kind === "fold" && this.parts[name])
      this.root.querySelector(`[data-fold="${target}"]`).ariaExpanded = "true"
    if (name === "stale.verdict") this.markVerdict(this.parts[name])
    if (kind === "layout") this.arrange(JSON.parse(this.parts.layout))
    if (kind === "fresh") for (const figure of Object.values(this.figures)) figure.zoomTo(null)
  }

  /** @param {string} note Why the verdict is out of date; empty if it is not. */
  markVerdict(note) {
    for (const verdict of this.all(".verdict")) {
      verdict.toggleAttribute("data-stale", note !== "")
      verdict.style.setProperty("--stale", note && JSON.stringify(note))
    }
  }

  /** @param {Download} file */
  download({name, text, base64}) {
    saveFile(name, text ?? Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)))
  }

  /** @param {HTMLElement} region */
  fill(region) {
    // An echo from the server would pull a slider back from under the hand, or wipe out
    // half-typed text. So the control in use is left alone, and so is a region inside this one.
    const html = this.parts[`html.${region.dataset.region}`] ?? ""
    const pressed = region.querySelector("[data-key=points] :focus")?.dataset.do
    const inner = () => [...region.querySelectorAll("[data-region]")]
    const known = inner()
    morph(
      region,
      html,
      (element) => element === this.inputs.active || known.some((each) => each === element),
    )
    for (const each of inner()) if (!known.includes(each)) this.fill(each)
    describeControls(region)
    if (pressed) refocusPoints(region, pressed)
  }

  /** @param {HTMLElement[]} news In the page's order. The last is the one to read. */
  reveal(news) {
    for (const text of news) bringIntoView(text.closest(".hint, [data-region]"))
    const text = news.at(-1)
    if (mayTakeFocus(this)) {
      focusOn(text)
      this.announcer.hasFocusMoved = true
    } else if (this.announcer.known) this.announcer.headlines.push(plainText(text))
  }

  /** Every request is answered, so the control that was in use can show what came of it. */
  settle() {
    const region = this.inputs.letGo()?.closest("[data-region]")
    if (region) this.fill(region)
    for (const extension of this.extensions) extension.afterAnswers?.()
  }

  /** @param {Layout} layout */
  arrange(layout) {
    const before = this.layout
    this.layout = layout
    this.root.classList.remove(...before.classes)
    this.root.classList.add(...layout.classes)
    this.root.style.cssText = layout.colours
    this.root.querySelector(".grid").dataset.count = String(layout.plots.length)
    showInOrder(this.all(".card"), "plot", layout.plots)
    showInOrder(this.all("[data-pick]"), "pick", layout.plots)
    const isSame = String(layout.plots) === String(before.plots) && layout.scene === before.scene
    this.pick(isSame ? this.picked : layout.first)
  }

  /** @param {string} name */
  pick(name) {
    this.picked = name
    for (const card of this.all(".card"))
      card.classList.toggle("picked", card.dataset.plot === name)
    for (const tab of this.all("[data-pick]")) tab.ariaPressed = String(tab.dataset.pick === name)
  }

  /** @param {string} message An empty one takes the banner away. */
  warn(message) {
    const banner = this.root.querySelector(".banner")
    banner.textContent = message
    banner.hidden = !message
  }

  remove() {
    for (const figure of Object.values(this.figures)) figure.remove()
  }
}

/**
 * "Add a point" and "Remove last" keep the focus. One that is used up hands it to the other.
 * @type {(region: HTMLElement, pressed: string) => void}
 */
function refocusPoints(region, pressed) {
  const buttons = [...region.querySelectorAll("[data-key=points] :enabled")]
  const button = buttons.find((each) => each.dataset.do === pressed) ?? buttons[0]
  button?.focus({preventScroll: true})
}

/**
 * Shows the named elements only. They are moved, so that Tab takes the order that the eye does.
 * @type {(elements: HTMLElement[], key: string, names: string[]) => void}
 */
function showInOrder(elements, key, names) {
  for (const element of elements) {
    element.hidden = !names.includes(element.dataset[key])
    element.classList.toggle("first", element.dataset[key] === names[0])
  }
  const shown = elements.filter((element) => !element.hidden)
  const wanted = [...shown].sort(
    (a, b) => names.indexOf(a.dataset[key]) - names.indexOf(b.dataset[key]),
  )
  // A move would drop the focus, so none is made without need.
  if (wanted.some((element, k) => element !== shown[k])) shown[0].parentElement.prepend(...wanted)
}
