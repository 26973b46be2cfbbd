// The browser's share of an export: the choices in its panel, and the clipboard.

const COPIED = "✓ The link is copied."
const NOT_COPIED = "The link is not copied yet. Press “Copy link” again."

EXTENSIONS.push((page) => new Exporting(page))

class Exporting {
  // The choices are held here, since the panel that shows them comes and goes.
  plot = ""
  sliders = new Set(["N"])
  isCopyDue = false
  /** The link on the clipboard, while it is that of the screen. */
  copied = ""

  /** @param {Page} page */
  constructor(page) {
    this.page = page
    page.root.addEventListener("change", ({target}) => {
      if (target.name === "plot") this.plot = target.value
      if (target.name !== "slider") return
      if (target.checked) this.sliders.add(target.value)
      else this.sliders.delete(target.value)
    })
  }

  /** @param {PageRequest} request */
  beforeSend(request) {
    const {page} = this
    if (request.do === "copy") {
      // A value that was only just typed is not in the link until Python has answered.
      page.inputs.finishTyping()
      this.forgetCopy()
      this.isCopyDue = page.root.ariaBusy === "true"
      if (this.isCopyDue) this.say("Copying the link…")
      else this.copy()
    }
    if (request.do === "share") this.forgetCopy()
    if (request.do === "picture") {
      request.key = page.root.querySelector("select[name=plot]").value
      request.window = page.figures[request.key]?.zoom
    }
    if (request.do === "handout")
      request.sliders = page.all("[name=slider]:checked").map((box) => box.value)
  }

  /** @param {string[]} changed */
  afterUpdate(changed) {
    if (changed.includes("address") && this.copied && this.copied !== this.link) this.forgetCopy()
    if (!changed.includes("html.share") && !changed.includes("html.savable")) return
    const options = this.page.all("[name=plot] option")
    const chosen = options.find(({value}) => value === this.plot) ?? options[0]
    if (chosen) chosen.closest("select").value = chosen.value
    for (const box of this.page.all("[name=slider]")) box.checked = this.sliders.has(box.value)
  }

  afterAnswers() {
    if (this.isCopyDue) this.copy()
  }

  get link() {
    const {page} = this
    const address = page.isWholePage ? location.origin + location.pathname : ""
    return address + JSON.parse(page.parts.address).link
  }

  async copy() {
    this.isCopyDue = false
    this.copied = this.link
    this.say((await copyText(this.copied)) ? COPIED : NOT_COPIED)
  }

  forgetCopy() {
    this.copied = ""
    this.say("")
  }

  /** @param {string} words */
  say(words) {
    this.page.update({"html.copied": words})
  }
}
