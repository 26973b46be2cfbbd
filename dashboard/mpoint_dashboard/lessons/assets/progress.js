// The one record of what a student has done. Python reports the present step, and is reminded of it
// on a return. The marks on the page, the summary and the hand-in only read the record.

/**
 * The parts "progress" and "attempt" of reports.py, and what is kept of them.
 * @typedef {{lesson: string, edition: string}} Where
 * @typedef {Where & {number: number, guess: string, right: boolean, hints: number, revealed: boolean,
 *   solved: boolean, settings: object}} StepReport
 * @typedef {Where & {met: boolean, settings: object}} AttemptReport
 * @typedef {{guess: string, right: boolean, hints: number, revealed: boolean, shown: boolean,
 *   met: boolean, settings: object}} StepWork
 * @typedef {{id: string, name: string, why: string, at?: number, steps: Record<string, StepWork>}} Work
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
  /** Whether the page has just opened by a link such as ?lesson=circle, which leaves the step open. */
  namesOnlyLesson = [...new URLSearchParams(location.search).keys()].join() === "lesson"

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

  /**
   * A lesson opens where the last visit stopped.
   * @param {PageRequest} request
   */
  beforeSend(request) {
    if (request.do === "lessons") request.lesson = String(this.read("last")?.lesson ?? "")
    const lesson = {lessons: request.lesson, lesson: request.value}[request.do]
    if (lesson) request.step = this.work(String(lesson)).at ?? 1
  }

  /** @param {string[]} changed The names of the parts that are new. */
  afterUpdate(changed) {
    const {attempt, progress} = this.page.parts
    if (changed.includes("attempt") && attempt) this.noteAttempt(JSON.parse(attempt))
    if (changed.includes("progress")) this.follow(JSON.parse(progress || "null"))
    const ending = changed.includes("html.task") && this.page.root.querySelector(".summary")
    if (ending) this.notePlace(ending.dataset.lesson, Number(ending.dataset.at))
    const concerns = ["progress", "attempt", "html.question", "html.task", "layout"]
    if (concerns.some((name) => changed.includes(name))) this.draw()
  }

  /** @param {StepReport} report Of the step on show, if any. */
  follow(report) {
    const isArrival = report && report.edition !== this.last?.edition
    const done = report && workOn(this.work(report.lesson), report.edition)
    this.page.root.querySelector(".done").textContent = report ? doneInWords(done, report) : ""
    if (isArrival) this.arrive(report, done)
    if (report) this.noteStep(report)
    this.last = report
    this.namesOnlyLesson = false
  }

  /** A class must not see what its lecturer has tried beforehand. */
  get isBeforeClass() {
    return this.page.root.matches(".projector, .is-leader")
  }

  /** @type {(report: StepReport, done: StepWork) => void} */
  arrive(report, done) {
    const {lesson, number, revealed} = report
    const isReminded = !revealed && !this.isBeforeClass
    if (isReminded && this.namesOnlyLesson && this.scope === "page" && this.work(lesson).at > 1)
      return this.page.send({do: "lesson", value: lesson})
    if (isReminded) this.recall(report, done)
    this.notePlace(lesson, number)
  }

  /** @type {(report: StepReport, done: StepWork) => void} */
  recall(report, done) {
    const guess = report.guess || done.guess
    const hints = Math.max(report.hints, done.hints)
    if (guess !== report.guess || hints !== report.hints || done.met)
      this.page.send({
        do: "recall",
        edition: report.edition,
        guess,
        hints,
        solved: Number(done.met),
      })
  }

  /** Marks what is finished: this step, the lesson's other steps, and the lessons in the list. */
  draw() {
    const {page, last} = this
    const present = last && workOn(this.work(last.lesson), last.edition)
    page.root.classList.toggle("is-done", Boolean(present) && isFinished(present))
    for (const marks of page.all(".steps")) {
      const work = this.work(marks.dataset.lesson)
      for (const mark of marks.querySelectorAll("i"))
        mark.classList.toggle("finished", isFinished(workOn(work, mark.dataset.edition)))
    }
    for (const option of page.all("option[data-editions]")) {
      const work = this.work(option.value)
      const editions = option.dataset.editions.split(" ")
      const count = editions.filter((edition) => isFinished(workOn(work, edition))).length
      const mark = count === editions.length ? "✓" : `(${count} of ${editions.length})`
      if (count && !this.isBeforeClass)
        option.setAttribute("label", `${option.textContent} ${mark}`)
      else option.removeAttribute("label")
    }
    for (const summary of page.all(".summary"))
      drawSummary(summary, this.work(summary.dataset.lesson))
  }

  /** @type {(lesson: string, at: number) => void} */
  notePlace(lesson, at) {
    this.write("last", {lesson})
    this.change(lesson, (work) => Object.assign(work, {at}))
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
function isFinished({revealed, met}) {
  return revealed || met
}

/** @param {StepWork} done */
function taskInWords({shown, met, hints, settings}) {
  if (shown) return met ? "met after the answer was shown" : "the answer was shown"
  if (met) return hints ? `✓ met with ${hints} hint${hints > 1 ? "s" : ""}` : "✓ met unaided"
  return settings ? "not met yet" : "not tried"
}

/** @type {(done: StepWork, now: StepReport) => string} Empty if there is nothing to remind of. */
function doneInWords(done, now) {
  const hasSecondGuess = done.revealed && now.guess !== "" && now.guess !== done.guess
  if (now.revealed) return hasSecondGuess ? "Only a first prediction counts." : ""
  if (!isFinished(done)) return ""
  const words = ["✓ You have done this step."]
  if (done.right !== null)
    words.push(`Your first prediction was ${done.right ? "right" : "wrong"}.`)
  if (done.met) words.push(`Task: ${taskInWords(done)}.`)
  return words.join(" ")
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
