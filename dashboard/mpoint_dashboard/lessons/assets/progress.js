// What a student has done in a lesson. Python reports the present step, and the browser keeps the rest.

/**
 * The parts "progress" and "attempt" of reports.py, and what is kept of them.
 * @typedef {{lesson: string, edition: string}} Where
 * @typedef {Where & {guess: string, right: boolean, hints: number, revealed: boolean, solved: boolean,
 *   settings: object}} StepReport
 * @typedef {Where & {met: boolean, settings: object}} AttemptReport
 * @typedef {{guess: string, right: boolean, hints: number, revealed: boolean, shown: boolean,
 *   met: boolean, settings: object}} StepWork
 * @typedef {{id: string, name: string, why: string, steps: Record<string, StepWork>}} Work
 */

const NOT_KEPT = "Your browser lets this page keep nothing, so a reload loses your progress."

EXTENSIONS.push((page) => {
  // A number that is typed anew is no longer the one that was committed.
  page.root.addEventListener("input", ({target}) => {
    if (target.dataset.do !== "guess") return
    const button = target.closest(".field").querySelector("button")
    button.textContent = "Commit"
    button.ariaPressed = "false"
  })
  return Progress.of(page)
})

/** A student's work in all lessons, in the browser's local storage. */
class Progress {
  /** @type {WeakMap<Page, Progress>} */
  static ofPage = new WeakMap()

  /** @param {Page} page */
  static of(page) {
    if (!Progress.ofPage.has(page)) Progress.ofPage.set(page, new Progress(page))
    return Progress.ofPage.get(page)
  }

  /** Keeps apart the progress on the served page, and in handouts with and without answers. */
  scope = "page"
  /** @type {Map<string, string>} What the browser refused to keep. */
  unkept = new Map()
  /** @type {StepReport} */
  last = null

  /** @param {Page} page */
  constructor(page) {
    this.page = page
  }

  /** @param {string} key */
  read(key) {
    try {
      return JSON.parse(
        this.unkept.get(key) ?? localStorage.getItem(`mpoint 1 ${this.scope} ${key}`),
      )
    } catch {
      return null
    }
  }

  /** @type {(key: string, value: object) => void} */
  write(key, value) {
    try {
      localStorage.setItem(`mpoint 1 ${this.scope} ${key}`, JSON.stringify(value))
      this.unkept.delete(key)
    } catch {
      this.unkept.set(key, JSON.stringify(value))
      if (this.page.root.querySelector(".not-kept")) return
      const line = Object.assign(document.createElement("p"), {
        className: "not-kept",
        textContent: NOT_KEPT,
      })
      this.page.root.querySelector(".lesson").prepend(line)
    }
  }

  /**
   * Read anew each time, for another tab may have gone on.
   * @type {(lesson: string) => Work}
   */
  work(lesson) {
    const kept = this.read(`lesson ${lesson}`)
    return kept?.steps
      ? kept
      : {id: Math.random().toString(36).slice(2), name: "", why: "", steps: {}}
  }

  /** @type {(lesson: string, edit: (work: Work) => void) => void} */
  change(lesson, edit) {
    const work = this.work(lesson)
    edit(work)
    this.write(`lesson ${lesson}`, work)
  }

  /** @type {(where: Where, edit: (done: StepWork) => void) => void} */
  changeStep({lesson, edition}, edit) {
    this.change(lesson, (work) => {
      work.steps[edition] = workOn(work, edition)
      edit(work.steps[edition])
    })
  }

  /** @param {string} lesson */
  forget(lesson) {
    this.write(`lesson ${lesson}`, null)
  }

  /** @param {string[]} changed The names of the parts that are new. */
  afterUpdate(changed) {
    const {attempt, progress} = this.page.parts
    if (changed.includes("attempt") && attempt) this.noteAttempt(JSON.parse(attempt))
    if (changed.includes("progress")) {
      const report = JSON.parse(progress || "null")
      if (report) this.noteStep(report)
      this.last = report
    }
    const summary = this.page.root.querySelector(".summary")
    if (summary) drawSummary(summary, this.work(summary.dataset.lesson))
  }

  /** @param {AttemptReport} report */
  noteAttempt(report) {
    this.changeStep(report, (done) => {
      if (!done.met) Object.assign(done, {met: report.met, settings: report.settings})
    })
  }

  /** @param {StepReport} report */
  noteStep(report) {
    const {last} = this
    // A link can say "solved" too. That counts only if this page has seen it happen.
    const isEarned = report.solved && last?.edition === report.edition && !last.revealed
    this.changeStep(report, (done) => {
      // The first prediction is the one that stands when the answer is first seen.
      if (!done.revealed && report.guess)
        Object.assign(done, {guess: report.guess, right: report.right})
      done.revealed ||= report.revealed
      if (done.met) return
      done.hints = Math.max(done.hints, report.hints)
      if (report.revealed && !isEarned) done.shown = true
      if (isEarned && report.settings) Object.assign(done, {met: true, settings: report.settings})
    })
  }
}

/**
 * Work is kept under its step's edition: it follows a step that moves, and not one that changes.
 * @type {(work: Work, edition: string) => StepWork}
 */
function workOn({steps}, edition) {
  if (steps[edition]) return steps[edition]
  return {
    guess: "",
    right: null,
    hints: 0,
    revealed: false,
    shown: false,
    met: false,
    settings: null,
  }
}

/** @param {StepWork} done */
function taskInWords({shown, met, hints, settings}) {
  if (shown) return met ? "met after the answer was shown" : "the answer was shown"
  if (met) return hints ? `✓ met with ${hints} hint${hints > 1 ? "s" : ""}` : "✓ met unaided"
  return settings ? "not met yet" : "not tried"
}

/**
 * Fills in templates/summary.html. What comes from storage is only ever text.
 * @type {(summary: HTMLElement, work: Work) => void}
 */
function drawSummary(summary, work) {
  for (const row of summary.querySelectorAll("li")) {
    const done = workOn(work, row.dataset.edition)
    const choices = [...row.querySelectorAll("[data-choice]")]
    for (const choice of choices) choice.hidden = choice.dataset.choice !== done.guess
    const noGuess = done.revealed ? "none made before the answer" : "none made yet"
    const words = {
      said: !done.guess ? noGuess : choices.length ? "" : done.guess,
      judged: done.right === null ? "" : done.right ? "✓ right" : "✕ it turned out otherwise",
      reached: taskInWords(done),
    }
    for (const [name, text] of Object.entries(words))
      for (const place of row.querySelectorAll(`.${name}`)) place.textContent = text
  }
}
