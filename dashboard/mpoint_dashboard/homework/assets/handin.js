// The form under a lesson's summary. docs/homework.md has the format of what is handed in.

EXTENSIONS.push((page) => {
  const form = page.root.querySelector(".hand-in")
  return form ? new HandIn(page, form) : {}
})

class HandIn {
  /** @type {HTMLElement} The summary above the form; null until the lesson ends. */
  summary = null

  /**
   * @param {Page} page
   * @param {Control} form
   */
  constructor(page, form) {
    this.page = page
    this.form = form
    this.progress = Progress.of(page)
    /** @type {Record<string, () => void>} */
    const buttons = {
      save: () => this.save(),
      copy: () => this.copy(),
      again: () => unfold(this.find(".sure")),
      keep: () => this.hide(".sure"),
      erase: () => this.erase(),
    }
    form.addEventListener("click", ({target}) => buttons[target.dataset.press]?.())
    form.addEventListener("input", ({target}) => {
      this.progress.change(this.lesson, (work) =>
        Object.assign(work, {[target.name]: target.value}),
      )
      this.hide(".handed") // its text is out of date
    })
    // In a box, Ctrl+Z is for the text and not for the page.
    form.addEventListener("keydown", (event) => {
      if (event.target.matches("input, textarea")) event.stopPropagation()
    })
  }

  get lesson() {
    return this.summary.dataset.lesson
  }

  /** @param {string} selector */
  find(selector) {
    return this.form.querySelector(selector)
  }

  /** @param {string} selector */
  hide(selector) {
    this.find(selector).hidden = true
  }

  afterUpdate() {
    const before = this.summary
    this.summary = this.page.root.querySelector(".summary")
    this.form.hidden = !this.summary
    if (!this.summary) return
    if (this.summary !== before) {
      this.hide(".handed")
      this.hide(".sure")
      this.find(".missing").textContent = ""
    }
    const work = this.progress.work(this.lesson)
    for (const field of /** @type {const} */ (["name", "why"])) {
      const box = this.find(`[name=${field}]`)
      if (box.value !== work[field]) box.value = work[field]
    }
  }

  save() {
    const boxes = [this.find("[name=name]"), this.find("[name=why]")]
    const empty = boxes.find((box) => !box.value.trim())
    this.find(".missing").textContent = empty?.dataset.missing ?? ""
    if (empty) return empty.focus()
    const work = this.progress.work(this.lesson)
    const text = handInText(this.summary, work)
    // A page cannot tell that its download was blocked, so the text is always there too.
    this.find("[name=text]").value = text
    unfold(this.find(".handed"))
    const stem = `mpoint ${this.lesson} ${work.name.trim()}`.replace(/[^\p{L}\p{N}]+/gu, "-")
    saveFile(`${stem.slice(0, 60)}.txt`, text)
  }

  copy() {
    const box = this.find("[name=text]")
    copyText(box.value)
    box.focus()
    box.select()
  }

  erase() {
    this.progress.forget(this.lesson)
    this.page.send({do: "lesson", value: this.lesson})
  }
}

/** @param {HTMLElement} element */
function unfold(element) {
  element.hidden = false
  element.scrollIntoView({block: "nearest"})
}

/** @type {(summary: HTMLElement, work: Work) => string} */
function handInText(summary, work) {
  const steps = [...summary.querySelectorAll("li")].map(({dataset}) => {
    const {guess, hints, shown, settings} = workOn(work, dataset.edition)
    return {step: Number(dataset.step), title: dataset.title, guess, hints, shown, settings}
  })
  const {lesson, title, edition} = summary.dataset
  const who = {
    name: work.name.trim(),
    why: work.why.trim(),
    id: work.id,
    saved: new Date().toISOString(),
  }
  const json = JSON.stringify({
    mpoint: "homework",
    version: 2,
    lesson,
    title,
    edition,
    ...who,
    steps,
  })
  return `${withPlainStrings(json).replace(/"name":|"why":|"id":|\{"step":/g, "\n$&")}\n`
}

/**
 * Escapes every space, quote and mark inside JSON's strings. Whatever a text box then
 * does to such characters can be undone.
 * @param {string} json
 */
function withPlainStrings(json) {
  const string = /"(\\.|[^"\\])*"/g
  const notPlain = /[^a-zA-Z0-9.:-]/g
  /** @param {string} letter */
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`
  return json.replace(string, (text) => `"${JSON.parse(text).replace(notPlain, escaped)}"`)
}
