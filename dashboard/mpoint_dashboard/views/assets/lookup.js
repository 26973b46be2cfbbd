// A handout's stand-in for Python: every result is in the file, and a move only looks one up.

/**
 * @param {HTMLElement} host
 * @param {{skeleton: string, styles: string, scenes: (Scene & {reports: Parts})[], opening: Parts, ending: Parts,
 *   scope: string, edition: number}} handout
 */
function openHandout(host, {skeleton, styles, scenes, opening, ending, scope, edition}) {
  const shadow = host.attachShadow({mode: "open"})
  /** @type {Promise<Table>[]} These three have an entry for each step. */
  const tables = []
  /** @type {string[]} */
  let guesses = []
  /** @type {number[]} */
  let hints = []
  shadow.append(Object.assign(document.createElement("style"), {textContent: styles}))
  const isLesson = "html.turning" in ending
  let number = 0
  let position = [...scenes[0].home]
  let starts = 0
  let ended = false
  let solved = false
  /** @type {number[]} The position that was last committed. */
  let attempt = null
  /** @type {Parts} Those of the sliders' position, whether or not they are on show. */
  let here = opening

  /** @param {number} to */
  const go = (to) => {
    if (ended && to < number) to = number // Back from the ending
    ended = to >= scenes.length && isLesson
    const {step} = scenes[number]
    attempt = null
    number = Math.max(0, Math.min(to, scenes.length - 1))
    solved &&= scenes[number].step === step
    position = [...scenes[number].home]
    page.hand = null
    starts++
  }
  /** @type {Record<string, (message: Message, scene: Scene) => void>} */
  const actions = {
    set: ({key, value}) => {
      const index = page.all(".handles [type=range]").findIndex((slider) => slider.dataset.set === key)
      position[index] = Number(value)
    },
    turn: ({value}, {slide}) => {
      const wasMet = here.met && slide === 0 && !scenes[number].frozen && value === "1"
      go(number + Number(value))
      solved ||= Boolean(wasMet) && scenes[number].slide === 1
    },
    remote: (message, scene) => actions.turn(message, scene),
    commit: (_, {values}) => {
      attempt = [...position]
      if (!here.met) return
      page.update({attempt: here.attempt}) // before the answer comes, or it would count as shown
      const own = Object.fromEntries(Object.keys(values).map((key, k) => [key, values[key][position[k]]]))
      go(number + 1)
      solved = true
      for (const [k, [key, list]] of Object.entries(scenes[number].values).entries())
        if (list.includes(own[key])) position[k] = list.indexOf(own[key])
    },
    skip: () => go(number + 2),
    reset: () => go(number),
    lesson: () => {
      ended = solved = false
      guesses = []
      hints = []
      go(0)
    },
    hint: (_, {step}) => {
      hints[step] = (hints[step] ?? 0) + 1
    },
    guess: ({value}, {step}) => {
      const isNumber = !Number.isNaN(numberIn(value))
      page.warn(isNumber ? "" : "Type a number, such as 0.5 or 1e-3.")
      guesses[step] = isNumber ? value.trim() : ""
    },
  }
  // One message after the other: a commit must judge the move before it, though that may still wait for its table.
  let queue = Promise.resolve()
  let waiting = 0
  const page = new Page(shadow.appendChild(document.createElement("div")), skeleton, (message) => {
    waiting++
    page.root.ariaBusy = "true"
    queue = queue
      .then(() => answer(message))
      .catch(reportError)
      .then(() => {
        page.root.ariaBusy = String(--waiting > 0)
      })
  })
  page.progress.scope = scope

  /** @param {Message} message */
  async function answer(message) {
    actions[message.do]?.(message, scenes[number])
    if (isLesson) page.progress.write(`place ${edition}`, {number, position, attempt, ended, solved, guesses, hints})
    const scene = scenes[number]
    const {texts, rows} = await table(scene.step)
    /** @type {(places: number[]) => Parts} */
    const partsAt = (places) => {
      const row = rows[scene.slide][places.reduce((index, place, k) => index * scene.counts[k] + place, 0)]
      return Object.fromEntries(Object.entries(row).map(([key, text]) => [key, texts[text]]))
    }
    here = partsAt(position)
    show(here, partsAt(attempt ?? scene.home))
  }

  function returnToPlace() {
    const place = page.progress.read(`place ${edition}`)
    if (!scenes[place?.number]) return
    ;({number, position, attempt, ended, solved, hints} = place)
    // A guess goes into HTML, and other pages of this host can write to the storage.
    guesses = place.guesses.map((/** @type {string} */ guess) => (Number.isNaN(numberIn(guess ?? "")) ? "" : guess))
    page.send({do: "nothing"})
  }

  /**
   * Until a commit, some plots show the attempt before it.
   * @type {(told: Parts) => Parts}
   */
  function frozenParts(told) {
    const {frozen, behind, untried, home} = scenes[number]
    if (!frozen) return solved && scenes[number].solved ? {"html.task": scenes[number].solved} : {}
    const parts = Object.fromEntries(Object.entries(told).filter(([key]) => frozen.includes(key.split(".")[1])))
    for (const name of frozen) parts[`stale.${name}`] = String(position) === String(attempt ?? home) ? "" : behind
    return {...parts, "html.task": attempt ? told["html.task"] : untried, attempt: attempt ? told.attempt : ""}
  }

  /** @type {(parts: Parts, told: Parts) => void} */
  function show(parts, told) {
    const {step, layout, range, predictions, reports, turning} = scenes[number]
    const guess = guesses[step] ?? ""
    let kind = guess
    if (guess && range) kind = range[0] <= numberIn(guess) && numberIn(guess) <= range[1] ? "right" : "wrong"
    page.update({
      layout,
      ...parts,
      ...frozenParts(told),
      fresh: String(starts),
      "html.prediction": predictions[kind].replaceAll("\ue002", guess), // only a number gets this far
      "html.turning": turning[`${Number(guess !== "")},${hints[step] ?? 0}`],
      progress: isLesson ? JSON.stringify({...JSON.parse(reports[kind]), guess, hints: hints[step] ?? 0}) : "",
      ...(ended ? ending : {}),
    })
    page.settle()
    if (page.hand?.type === "range") page.hand.ariaValueText = page.hand.nextElementSibling.textContent
  }

  /** @param {number} step */
  const table = (step) => {
    tables[step] ??= unpacked(`step-${step}`)
    return tables[step]
  }
  addRemote(document, page)
  show(opening, opening)
  returnToPlace()
  setTimeout(() => table(0), 500)
}

/** @param {string} text */
const numberIn = (text) => Number(text.replace(",", ".").replace("−", "-"))

/** @type {(id: string) => Promise<Table>} */
async function unpacked(id) {
  if (document.readyState === "loading") await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve))
  const letters = atob(document.getElementById(id).textContent)
  const bytes = new Uint8Array(letters.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i)
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json()
}
