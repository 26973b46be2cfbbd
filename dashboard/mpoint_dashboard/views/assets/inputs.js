// Turns what the user does with the controls into requests. A control needs no script:
//
//   data-set="KEY"   sends {do: "set", key, value}
//   data-do="NAME"   sends {do: NAME, value}
//   data-local       sends nothing

const SAME_RUN = 1000 // milliseconds between arrow keys that still make one step of Undo

class Inputs {
  /** @type {Control} The control in use, which replies must leave alone. */
  active = null
  /** @type {Control} The control that the last key press or drag has changed, if any. */
  lastEdited = null
  /** Counts drags, clicks and key presses. All requests of one make one step of Undo. */
  gesture = 0
  isSliding = false
  isTyping = false
  /** @type {{target: Control, time: number}} */
  lastKey = null

  /** @param {Page} page */
  constructor(page) {
    this.page = page
    /** @type {Listen} */
    const on = (type, action) => page.root.addEventListener(type, action, true)
    on("pointerdown", ({target}) => {
      this.gesture++
      this.lastEdited = null
      this.isSliding = target.type === "range"
    })
    // A finger that slides cancels its pointer, so its end is known only from the touch.
    for (const type of /** @type {const} */ (["mouseup", "touchend", "touchcancel"]))
      on(type, () => this.isSliding && this.release())
    on("focusout", ({target}) => target === this.active && this.release())
    on("keydown", (event) => this.onKey(event))
    on("input", ({target}) => this.onInput(target))
    on("change", ({target}) => this.onChange(target))
    on("click", ({target}) => this.onClick(target.closest("button")))
  }

  /** @type {(control: HTMLElement, value: string) => void} */
  request(control, value) {
    const {set: key, do: name} = control.dataset
    this.page.send(key ? {do: "set", key, value} : {do: name, value})
  }

  /**
   * A slider moves, or a letter is typed.
   * @param {Control} control
   */
  onInput(control) {
    if (control.matches("select, [type=checkbox], [data-local]")) return
    this.active = this.lastEdited = control
    this.isTyping = control.type !== "range"
    if (this.isTyping) return
    // The server's echo would come after a screen reader has spoken.
    const value = control.dataset.prefix ? 10 ** control.valueAsNumber : control.valueAsNumber
    control.ariaValueText = String(Number(value.toPrecision(4)))
    this.turnToPlotOf(control)
    this.request(control, control.dataset.prefix + control.value)
  }

  /**
   * A phone has room for one plot. It should be one on which this slider acts.
   * @param {Control} slider
   */
  turnToPlotOf(slider) {
    const {page} = this
    const best = slider.closest("[data-best-plots]").dataset.bestPlots.split(" ")
    const onOffer = best.filter((name) => page.layout.plots.includes(name))
    if (onOffer.length && !onOffer.includes(page.picked)) page.pick(onOffer[0])
  }

  /**
   * Typing is finished, or a choice is made.
   * @param {Control} control
   */
  onChange(control) {
    if (control.type === "range" || "local" in control.dataset) return
    const isText = control.matches("input:not([type=checkbox]), textarea")
    if (isText && !this.isTyping) return // Enter has sent it
    this.isTyping = false
    if (control.matches("select[data-do]")) this.active = control // if refused, it is put back
    const value = control.type === "checkbox" ? String(Number(control.checked)) : control.value
    this.request(control, value)
  }

  /** @param {Control} [button] */
  onClick(button) {
    const {classList} = this.page.root
    const opensMenu = Boolean(button?.matches(".menu")) && !classList.contains("menu-open")
    classList.toggle("menu-open", opensMenu)
    if (!button) return
    if (button.matches(".qr")) classList.toggle("qr-large")
    if (button.matches(".all-controls")) button.ariaExpanded = String(classList.toggle("unfolded"))
    if (button.dataset.fold) button.ariaExpanded = String(button.ariaExpanded !== "true")
    if (button.dataset.skip) this.skipTo(button.dataset.skip)
    if (button.matches(".in-words")) toggleWords(button)
    if (button.dataset.pick) this.page.pick(button.dataset.pick)
    if (button.matches("[data-set], [data-do]")) this.request(button, button.value)
  }

  /** @param {string} selector Of headings. The first that is on show takes the focus. */
  skipTo(selector) {
    const heading = this.page.all(selector).find((each) => each.offsetWidth)
    if (!heading) return
    heading.tabIndex = -1
    heading.focus()
  }

  /** @param {Heard<"keydown">} event */
  onKey(event) {
    const {target, key, timeStamp} = event
    const isSameSlider = target === this.lastKey?.target && target.type === "range"
    if (!isSameSlider || timeStamp > this.lastKey.time + SAME_RUN) this.gesture++
    this.lastKey = {target, time: timeStamp}
    if (key === "Escape") this.page.root.classList.remove("menu-open", "qr-large")
    if (key === "Enter" && target.matches("textarea") && !event.shiftKey) {
      event.preventDefault()
      target.dispatchEvent(new Event("change"))
    }
  }

  /** A tap on a button need not take the focus from a box, which would send its text. */
  finishTyping() {
    if (this.isTyping) this.onChange(this.active)
  }

  release() {
    this.isSliding = false
    if (!this.active) return
    this.isTyping = false
    this.page.send({do: "nothing"}) // its reply lets the page settle
  }

  /** The control that was in use, once the user is done with it. */
  letGo() {
    if (this.isSliding || this.isTyping) return null
    const control = this.active
    this.active = null
    return control
  }
}

/**
 * Opens or closes a plot's description.
 * @param {Control} button
 */
function toggleWords(button) {
  const words = button.closest(".card").querySelector(".words")
  words.hidden = !words.hidden
  button.ariaExpanded = String(!words.hidden)
  if (!words.hidden) words.focus({preventScroll: true})
}
