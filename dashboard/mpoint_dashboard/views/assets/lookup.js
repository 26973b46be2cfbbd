// A handout's stand-in for Python: every result is in the file, and a move only looks one up.

/**
 * @param {HTMLElement} host
 * @param {{skeleton: string, styles: string, scenes: Scene[], opening: Parts}} handout
 */
function openHandout(host, {skeleton, styles, scenes, opening}) {
  const shadow = host.attachShadow({mode: "open"})
  /** @type {Promise<Table>[]} These three have an entry for each step. */
  const tables = []
  /** @type {string[]} */
  const guesses = []
  /** @type {number[]} */
  const hints = []
  shadow.append(Object.assign(document.createElement("style"), {textContent: styles}))
  let number = 0
  let position = [...scenes[0].home]
  let starts = 0
  let latest = 0

  /** @param {number} to */
  const go = (to) => {
    number = Math.max(0, Math.min(to, scenes.length - 1))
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
    turn: ({value}) => go(number + Number(value)),
    skip: () => go(number + 2),
    reset: () => go(number),
    hint: (_, {step}) => {
      hints[step] = (hints[step] ?? 0) + 1
    },
    guess: ({value}, {step}) => {
      const isNumber = !Number.isNaN(numberIn(value))
      page.warn(isNumber ? "" : "Type a number, such as 0.5 or 1e-3.")
      guesses[step] = isNumber ? value.trim() : ""
    },
  }
  const page = new Page(shadow.appendChild(document.createElement("div")), skeleton, async (message) => {
    actions[message.do]?.(message, scenes[number])
    const mine = ++latest
    const {step, slide, counts} = scenes[number]
    page.root.ariaBusy = "true"
    const {texts, rows} = await table(step)
    if (mine !== latest) return
    const row = rows[slide][position.reduce((index, place, k) => index * counts[k] + place, 0)]
    show(Object.fromEntries(Object.entries(row).map(([key, text]) => [key, texts[text]])))
  })

  /** @param {Parts} parts */
  function show(parts) {
    const {step, layout, range, predictions, turning} = scenes[number]
    const guess = guesses[step] ?? ""
    let kind = guess
    if (guess && range) kind = range[0] <= numberIn(guess) && numberIn(guess) <= range[1] ? "right" : "wrong"
    page.update({
      layout,
      ...parts,
      fresh: String(starts),
      "html.prediction": predictions[kind].replaceAll("\ue002", guess), // only a number gets this far
      "html.turning": turning[`${Number(guess !== "")},${hints[step] ?? 0}`],
    })
    page.settle()
    page.root.ariaBusy = "false"
    if (page.hand?.type === "range") page.hand.ariaValueText = page.hand.nextElementSibling.textContent
  }

  /** @param {number} step */
  const table = (step) => {
    tables[step] ??= unpacked(`step-${step}`)
    return tables[step]
  }
  show(opening)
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
