// A `LivePage` joins the page to Python: on a server, in a notebook, or in a static site's worker.

/** @type {Record<string, number>} Milliseconds between the frames of Play. */
const FRAME_TIME = {t: 100, N: 250, unrolled: 60}
// Milliseconds of quiet after which the hand is at rest. With fewer, the server would start
// to explain each move of a slow drag; with more, the reason would be felt to lag.
const REST_TIME = 200

class LivePage {
  isRemoved = false
  frameTimer = 0
  restTimer = 0
  /** The names of the plots that the screen has no room for. */
  offScreen = ""
  /** @type {AddressBar} Null unless this is the whole page. */
  addressBar = null

  /**
   * @param {Display} model
   * @param {HTMLElement} element
   */
  constructor(model, element) {
    const isWholePage = model.owns_address
    this.model = model
    this.element = element
    this.page = new Page(element, model.skeleton, (request) => this.send(request), isWholePage)
    this.connection = new Connection(model, this.page)

    model.on("msg:custom", (reply) => this.onReply(reply))
    model.on("remove", () => {
      this.isRemoved = true
      this.page.remove()
    })
    this.page.keyboard.addEventListener("keydown", (event) => this.onKey(event))
    this.page.root.dataset.lmSuppressShortcuts = "true" // JupyterLab's own
    // A phone that slept, or a kernel that restarted, gives no sign: ask.
    document.addEventListener("visibilitychange", () => this.ping())
    addEventListener("online", () => this.ping())
    if (isWholePage) this.setUpWholePage()
    if (isWholePage && model.served) this.setUpServed()
    if (!isWholePage && !model.served) this.setUpNotebook()

    this.firstPaint = this.show(model.opening)
    const whole = {
      value: location.origin + location.pathname,
      browser: isWholePage && model.served ? browserName() : "",
    }
    this.page.send({do: "hello", ...(isWholePage ? whole : {})})
  }

  setUpWholePage() {
    const {connection} = this
    this.addressBar = new AddressBar((key, value) => connection.send({do: "travel", key, value}))
    document.getElementById("waiting")?.remove()
    const observer = new ResizeObserver(() => this.tellOffScreen())
    for (const card of this.page.all(".card")) observer.observe(card)
  }

  setUpServed() {
    const {model, connection} = this
    let isConnected = true
    addEventListener("pagehide", () => isConnected && model.send_msg({do: "bye"}))
    model.document.on_event("connection_lost", () => {
      isConnected = false
      connection.onSilence()
    })
  }

  setUpNotebook() {
    const {root} = this.page
    // A notebook has shortcuts on plain letters, and cannot see that our box has the focus.
    root.addEventListener("keydown", (event) => event.stopPropagation())
    root.addEventListener("pointerenter", () => this.ping())
    this.model.on("after_render", () => removeStill(this.element))
  }

  /**
   * Undo goes through the browser's own history where it can, so that both stay in step.
   * @param {PageRequest} request
   */
  send(request) {
    const by = {undo: -1, redo: 1}[request.do]
    if (by && this.addressBar?.wanted) {
      /** @type {Address} */
      const {can_undo, can_redo} = JSON.parse(this.page.parts.address)
      if (!(by < 0 ? can_undo : can_redo)) return
      if (this.addressBar.isWhole) return history.go(by)
    }
    this.connection.send(request)
  }

  /** @param {Reply} reply */
  onReply({parts, answers, file, receiver}) {
    const {connection} = this
    const isOurs = answers === connection.name
    // In a drag, Python starts on the next move while this one is put in its place.
    const hasNext = connection.queue.length > 0
    if (isOurs && hasNext) connection.onAnswer()
    this.show(parts)
    if (file && receiver === connection.name) this.page.download(file)
    if (isOurs && !hasNext) connection.onAnswer()
    if (isOurs) this.scheduleFrame()
  }

  /** @param {Parts} parts */
  show(parts) {
    const drawn = this.page.update(parts)
    this.scheduleRest()
    if (parts.layout) this.tellOffScreen()
    if (parts.address) this.addressBar?.show(JSON.parse(parts.address))
    return drawn
  }

  /** The verdict's reason costs time, so it is asked for only once nothing moves. */
  scheduleRest() {
    clearTimeout(this.restTimer)
    const {unexplained, playing} = this.page.parts
    if (!unexplained || playing) return
    this.restTimer = setTimeout(() => {
      if (!this.connection.isWaiting && !this.isRemoved) this.connection.send({do: "rest"})
    }, REST_TIME)
  }

  /** A phone shows one plot at a time, and need not be sent the others. */
  tellOffScreen() {
    if (!this.page.isWholePage || !this.page.root.offsetWidth) return
    const cards = this.page.all(".card:not([hidden])").filter((card) => !card.offsetWidth)
    const value = cards.map((card) => card.dataset.plot).join(" ")
    if (value !== this.offScreen) this.connection.send({do: "hide", key: "plots", value})
    this.offScreen = value
  }

  /** A frame is asked for only when the last has come, so none pile up or outlive the page. */
  scheduleFrame() {
    clearTimeout(this.frameTimer)
    const {playing} = this.page.parts
    if (!playing || this.isRemoved) return
    this.frameTimer = setTimeout(() => {
      if (this.connection.isWaiting || !this.element.isConnected) this.scheduleFrame()
      else this.connection.send({do: "advance"})
    }, frameTime(FRAME_TIME[playing]))
  }

  ping() {
    const isOnShow = !this.isRemoved && this.element.isConnected && !document.hidden
    if (isOnShow && !this.connection.isWaiting) this.connection.send({do: "nothing"})
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const key = event.key?.toLowerCase()
    const isShortcut = (event.ctrlKey || event.metaKey) && ["z", "y"].includes(key)
    if (!isShortcut || this.page.inputs.isTyping) return
    event.preventDefault()
    event.stopPropagation()
    this.page.send({do: key === "z" && !event.shiftKey ? "undo" : "redo"})
  }
}

/**
 * A notebook's output holds a still picture beside us, outside the shadow roots.
 * @type {(element: Element) => void}
 */
function removeStill(element) {
  const root = element.getRootNode()
  if (root instanceof ShadowRoot) return removeStill(root.host)
  while (element && !element.querySelector(".mpoint-still"))
    element = element.matches(".jp-OutputArea-child") ? null : element.parentElement
  element?.querySelector(".mpoint-still").remove()
}
