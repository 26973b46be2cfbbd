// The buttons under a lesson's summary. docs/homework.md has the format of what is handed in.

/** @type {(page: Page, progress: Progress) => void} */
function addHandIn(page, progress) {
  /**
   * @param {"click" | "input" | "keydown"} type
   * @param {(summary: HTMLElement, event: Event & {target: Control}) => void} action
   */
  const on = (type, action) =>
    page.root.querySelector(".lesson")?.addEventListener(type, (event) => {
      const summary = event.target.closest(".summary")
      if (summary) action(summary, event)
    })

  /** @type {Record<string, (summary: HTMLElement) => void>} */
  const buttons = {
    save: (summary) => {
      const empty = [...summary.querySelectorAll("[name=name], [name=why]")].find((box) => !box.value.trim())
      summary.querySelector(".missing").textContent = empty?.dataset.missing ?? ""
      if (empty) return empty.focus()
      const work = progress.work(summary.dataset.lesson)
      const text = handInText(summary, work)
      // A page cannot tell that its download was blocked, so the text is always there too.
      summary.querySelector("[name=text]").value = text
      unfold(summary.querySelector(".handed"))
      const stem = `mpoint ${summary.dataset.lesson} ${work.name.trim()}`.replace(/[^\p{L}\p{N}]+/gu, "-")
      save({name: `${stem.slice(0, 60)}.txt`, text})
    },
    copy: (summary) => {
      const box = summary.querySelector("[name=text]")
      copyText(box.value)
      box.focus()
      box.select()
    },
    again: (summary) => unfold(summary.querySelector(".sure")),
    keep: (summary) => {
      summary.querySelector(".sure").hidden = true
    },
    erase: (summary) => {
      progress.forget(summary.dataset.lesson)
      page.send({do: "lesson", value: summary.dataset.lesson})
    },
  }
  on("click", (summary, {target}) => buttons[target.dataset.press]?.(summary))
  on("input", (summary, {target}) => {
    progress.change(summary.dataset.lesson, (work) => Object.assign(work, {[target.name]: target.value}))
    summary.querySelector(".handed").hidden = true // its text is out of date
  })
  // In a box, Ctrl+Z is for the text and not for the page.
  on("keydown", (_, event) => event.target.matches("input, textarea") && event.stopPropagation())
}

/** @param {HTMLElement} element */
function unfold(element) {
  element.hidden = false
  element.scrollIntoView({block: "nearest"})
}

/** @type {(summary: HTMLElement, work: Work) => string} */
function handInText(summary, work) {
  const steps = [...summary.querySelectorAll("li")].map(({dataset}) => {
    const {title, guess, hints, shown, settings} = workOn(work, dataset.step, dataset.title)
    return {step: Number(dataset.step), title, guess, hints, shown, settings}
  })
  const {lesson, title} = summary.dataset
  const who = {name: work.name.trim(), why: work.why.trim(), id: work.id, saved: new Date().toISOString()}
  const json = JSON.stringify({mpoint: "homework", version: 1, lesson, title, ...who, steps})
  // With no space, quote or markup inside a string, whatever a text box does to those can be undone.
  /** @param {string} letter */
  const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`
  const plain = json.replace(/"(\\.|[^"\\])*"/g, (text) => `"${JSON.parse(text).replace(/[^a-zA-Z0-9.:-]/g, escaped)}"`)
  return `${plain.replace(/"name":|"why":|"id":|\{"step":/g, "\n$&")}\n`
}
