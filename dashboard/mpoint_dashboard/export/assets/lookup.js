// A handout's stand-in for Python: every result is in the file, and a move looks one up.

/**
 * A scene is one screen, and a table holds the parts of one step; see export/handout.
 * @typedef {{step: number, slide: number, home: number[], counts: number[], layout: string,
 *   values: Record<string, unknown[]>, turning: Parts, predictions: Parts, reports: Parts,
 *   range?: [number, number], frozen?: string[], frozenNote?: string, untried?: string,
 *   hasTask?: boolean}} Scene
 * @typedef {{texts: string[], rows: Record<string, number>[][]}} Table
 * @typedef {{skeleton: string, styles: string, scenes: Scene[], opening: Parts, ending: Parts,
 *   scope: string, edition: number}} HandoutData
 */

const GUESS = "\ue002" // as in export/handout/scene.py
// A step on arriving at it. What was done there before comes from progress.js, by "recall".
const UNTOUCHED = {guess: "", hints: 0, solved: false}

class Handout {
  /** Where the student is. The browser keeps this over a reload. */
  place = {
    /** Of the scene. */
    number: 0,
    /** @type {number[]} For each slider, which of its values it stands at. */
    position: [],
    /** @type {number[]} The position that was last committed. */
    attempt: null,
    ended: false,
    ...UNTOUCHED,
  }
  /** @type {Promise<Table>[]} By step, unpacked when first needed. */
  tables = []
  freshStarts = 0
  queue = Promise.resolve()
  unanswered = 0

  /**
   * @param {HTMLElement} host
   * @param {HandoutData} data
   */
  constructor(host, data) {
    this.data = data
    this.isLesson = "html.turning" in data.ending
    this.place.position = [...this.scene.home]
    /** The parts of the sliders' position, whether or not they are on show. */
    this.here = data.opening

    const shadow = host.attachShadow({mode: "open"})
    shadow.appendChild(document.createElement("style")).textContent = data.styles
    const container = shadow.appendChild(document.createElement("div"))
    this.page = new Page(container, data.skeleton, (request) => this.enqueue(request), true)
    this.progress = Progress.of(this.page)
    this.progress.scope = data.scope

    const kept = this.progress.read(`place ${data.edition}`)
    this.show(data.opening)
    this.returnTo(kept)
    setTimeout(() => this.table(0), 500) // after the first paint, and before the first move
  }

  get scene() {
    return this.data.scenes[this.place.number]
  }

  get sliderKeys() {
    return this.page.all(".handles [type=range]").map((slider) => slider.dataset.set)
  }

  /** @param {Handout["place"]} kept */
  returnTo(kept) {
    if (!this.data.scenes[kept?.number]) return
    const {number, position, attempt, ended, solved, guess, hints} = kept
    this.place = {number, position, attempt, ended, ...UNTOUCHED}
    this.recall({guess, hints, solved})
    this.page.send({do: "nothing"})
  }

  /**
   * A guess goes into HTML, and other pages of this host can write to the storage.
   * @param {Record<string, unknown>} work
   */
  recall({guess, hints, solved}) {
    const {place, scene} = this
    const text = String(guess ?? "")
    const fits = scene.range ? isNumber(text) : Object.hasOwn(scene.predictions, text)
    place.guess = fits ? text : ""
    place.hints = `0,${hints}` in scene.turning ? Number(hints) : 0
    place.solved = Boolean(solved)
  }

  /**
   * One after the other: a commit must judge the move before it, which may await its table.
   * @param {PageRequest} request
   */
  enqueue(request) {
    const {root} = this.page
    this.unanswered++
    root.ariaBusy = "true"
    this.queue = this.queue
      .then(() => this.answer(request))
      .catch(reportError)
      .then(() => {
        this.unanswered--
        root.ariaBusy = String(this.unanswered > 0)
      })
  }

  /** @param {PageRequest} request */
  async answer(request) {
    this.handle(request)
    const table = await this.table(this.scene.step)
    if (request.do === "point") this.follow(request, table)
    if (this.isLesson) this.progress.write(`place ${this.data.edition}`, this.place)
    this.here = this.partsAt(this.place.position, table)
    this.show(this.partsAt(this.place.attempt ?? this.scene.home, table))
  }

  /** @param {PageRequest} request */
  handle(request) {
    const {do: name, key, value} = request
    const {place, scene} = this
    switch (name) {
      case "set":
        place.position[this.sliderKeys.indexOf(key)] = Number(value)
        break
      case "turn":
        return Number(value) < 0 ? this.back() : this.forward()
      case "remote":
        if (Number(value) < 0) return this.back()
        return this.isAnswerKeptFromKeys ? this.skip() : this.forward()
      case "skip":
        return this.skip()
      case "step":
        return this.go(this.questionOf(Number(value) - 1))
      case "reset":
        return this.go(place.number)
      case "commit":
        return this.commit()
      case "lesson":
        return this.go(0)
      case "recall":
        if (request.edition === JSON.parse(scene.reports[""]).edition) this.recall(request)
        break
      case "hint":
        place.hints++
        break
      case "guess":
        this.page.warn(isNumber(value) ? "" : "Type a number, such as 0.5 or 1e-3.")
        place.guess = isNumber(value) ? value.trim() : ""
    }
  }

  /**
   * A handle is dragged: each of its sliders goes on for as long as that brings it no farther.
   * @type {(request: PageRequest, table: Table) => void}
   */
  follow({key: plot, handle, x, y}, table) {
    const figure = this.page.figures[plot]
    const pointer = figure.toPixels(Number(x), Number(y))
    const {position} = this.place
    for (const [k, key] of this.sliderKeys.entries()) {
      /** @param {number} index Of the slider. The gap is infinite if it does not move this handle. */
      const gap = (index) => {
        if (index < 0 || index >= this.scene.counts[k]) return Infinity
        const moved = position.map((old, i) => (i === k ? index : old))
        const rings = columnsOf(this.partsAt(moved, table)[`layer.${plot}.handles`])
        const row = rings.control?.findIndex((its, i) => its === key && rings.text[i] === handle)
        return row >= 0 ? distance(pointer, figure.toPixels(rings.x[row], rings.y[row])) : Infinity
      }
      for (const by of [-1, 1]) {
        let least = gap(position[k])
        for (let index = position[k] + by; least < Infinity && gap(index) <= least; index += by) {
          if (gap(index) < least) position[k] = index
          least = gap(index)
        }
      }
    }
  }

  /** @param {number} to The number of a scene. */
  go(to) {
    const {place} = this
    if (place.ended || this.data.scenes[to].step !== this.scene.step)
      Object.assign(place, UNTOUCHED)
    place.ended = false
    place.number = to
    place.position = [...this.scene.home]
    place.attempt = null
    this.page.inputs.active = null
    this.freshStarts++
  }

  /** @param {number} step Gives the number of its first scene, or −1. */
  questionOf(step) {
    return this.data.scenes.findIndex((scene) => scene.step === step)
  }

  // These moves follow lessons/navigation.py: only `forward` leads to an answer.

  back() {
    const {step, slide} = this.scene
    const staysInStep = this.place.ended || slide === 1 || step === 0
    this.go(this.questionOf(staysInStep ? step : step - 1))
  }

  skip() {
    const next = this.questionOf(this.scene.step + 1)
    this.go(next < 0 ? this.place.number : next)
    this.place.ended = next < 0 && this.isLesson
  }

  forward() {
    const {place, isMetLive} = this
    if (place.ended || this.data.scenes[place.number + 1]?.slide !== 1) return this.skip()
    this.go(place.number + 1)
    place.solved ||= isMetLive
  }

  get isMetLive() {
    return !this.scene.frozen && Boolean(this.here.met)
  }

  /** No key gives up a task or a prediction. */
  get isAnswerKeptFromKeys() {
    const {predictions, hasTask} = this.scene
    const hasPrediction = predictions[""] !== ""
    if (hasPrediction && !this.place.guess) return true
    return hasTask && (this.data.scope === "homework" || !this.isMetLive)
  }

  /** An attempt that meets the task brings the answer, with the sliders left where they are. */
  commit() {
    const {place, scene: question} = this
    const {position} = place
    place.attempt = [...position]
    if (!this.here.met) return
    this.page.update({attempt: this.here.attempt}) // before the answer, or it would count as shown
    this.go(place.number + 1)
    place.solved = true
    const keys = Object.keys(question.values)
    for (const [k, [key, values]] of Object.entries(this.scene.values).entries()) {
      const own = question.values[key]?.[position[keys.indexOf(key)]]
      if (values.includes(own)) place.position[k] = values.indexOf(own)
    }
  }

  /** @param {number} step */
  table(step) {
    this.tables[step] ??= unpackTable(`step-${step}`)
    return this.tables[step]
  }

  /** @type {(position: number[], table: Table) => Parts} */
  partsAt(position, {texts, rows}) {
    const {slide, counts} = this.scene
    const index = position.reduce((sum, place, k) => sum * counts[k] + place, 0) // row-major
    const row = Object.entries(rows[slide][index])
    return Object.fromEntries(row.map(([name, number]) => [name, texts[number]]))
  }

  /** @param {Parts} committed The parts of the last attempt, or of the scene's start. */
  show(committed) {
    const {page, place} = this
    page.update({
      layout: this.scene.layout,
      ...this.here,
      ...this.taskParts(committed),
      ...this.predictionParts(),
      fresh: String(this.freshStarts),
      ...(place.ended ? this.data.ending : {}),
    })
    page.settle()
    const slider = page.inputs.active
    if (slider?.type === "range") slider.ariaValueText = slider.nextElementSibling.textContent
  }

  /**
   * Until a commit, some plots show the attempt before it.
   * @type {(committed: Parts) => Parts}
   */
  taskParts(committed) {
    const {frozen, frozenNote, untried, home} = this.scene
    const {position, attempt, solved} = this.place
    if (!frozen) return solved && this.here.solved ? {"html.task": this.here.solved} : {}
    /** @type {Parts} */
    const parts = {}
    for (const [name, part] of Object.entries(committed))
      if (frozen.includes(name.split(".")[1])) parts[name] = part
    const hasMoved = String(position) !== String(attempt ?? home)
    for (const plot of frozen) parts[`stale.${plot}`] = hasMoved ? frozenNote : ""
    parts["html.task"] = attempt ? committed["html.task"] : solved ? "" : untried
    parts.attempt = attempt ? committed.attempt : ""
    return parts
  }

  /** @returns {Parts} */
  predictionParts() {
    const {range, predictions, reports, turning} = this.scene
    const {guess, hints} = this.place
    let kind = guess
    if (guess && range) {
      const number = numberIn(guess)
      kind = range[0] <= number && number <= range[1] ? "right" : "wrong"
    }
    const report = this.isLesson && {...JSON.parse(reports[kind]), guess, hints}
    return {
      "html.prediction": predictions[kind].replaceAll(GUESS, guess), // only a number gets here
      "html.turning": turning[`${Number(guess !== "")},${hints}`],
      progress: report ? JSON.stringify(report) : "",
    }
  }
}

/** @type {(part?: string) => Partial<Bokeh.Source["data"]>} Of a layer, as views/packing.py wrote it. */
const columnsOf = (part) => (part ? Object.fromEntries(JSON.parse(part).entries) : {})

/** @param {string} text */
const numberIn = (text) => Number(text.replace(",", ".").replace("−", "-"))
/** @param {string} text */
const isNumber = (text) => !Number.isNaN(numberIn(text))

/** @type {(id: string) => Promise<Table>} From gzip in base 64. */
async function unpackTable(id) {
  if (document.readyState === "loading")
    await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve))
  const letters = atob(document.getElementById(id).textContent)
  const bytes = new Uint8Array(letters.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i)
  const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))
  return new Response(unzipped).json()
}
