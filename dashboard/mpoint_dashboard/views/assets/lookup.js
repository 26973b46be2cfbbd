// A handout's stand-in for Python: every result is in the file, and a move only looks one up.

function openHandout(host, {skeleton, styles, scenes, opening}) {
  const shadow = host.attachShadow({mode: "open"}), tables = [], guesses = [], hints = []
  shadow.append(Object.assign(document.createElement("style"), {textContent: styles}))
  let number = 0, position = [...scenes[0].home], starts = 0, latest = 0

  const go = (to) => {
    number = Math.max(0, Math.min(to, scenes.length - 1))
    position = [...scenes[number].home]
    page.hand = null
    starts++
  }
  const actions = {
    set: ({key, value}) => position[page.all(".handles [type=range]").findIndex((slider) => slider.dataset.set == key)] = Number(value),
    turn: ({value}) => go(number + Number(value)),
    skip: () => go(number + 2),
    reset: () => go(number),
    hint: (_, {step}) => hints[step] = (hints[step] ?? 0) + 1,
    guess: ({value}, {step}) => {
      const isNumber = !Number.isNaN(numberIn(value))
      page.warn(isNumber ? "" : "Type a number, such as 0.5 or 1e-3.")
      guesses[step] = isNumber ? value.trim() : ""
    },
  }
  const page = new Page(shadow.appendChild(document.createElement("div")), skeleton, async (message) => {
    actions[message.do]?.(message, scenes[number])
    const mine = ++latest, {step, slide, counts} = scenes[number]
    page.root.ariaBusy = true
    const {texts, rows} = await table(step)
    if (mine != latest) return
    const row = rows[slide][position.reduce((index, place, k) => index * counts[k] + place, 0)]
    show(Object.fromEntries(Object.entries(row).map(([key, text]) => [key, texts[text]])))
  })

  function show(parts) {
    const {step, layout, range, predictions, turning} = scenes[number], guess = guesses[step] ?? ""
    const kind = !guess || !range ? guess : range[0] <= numberIn(guess) && numberIn(guess) <= range[1] ? "right" : "wrong"
    page.update({
      layout, ...parts,
      fresh: String(starts),
      "html.prediction": predictions[kind].replaceAll("\ue002", guess),  // only a number gets this far
      "html.turning": turning[`${Number(guess != "")},${hints[step] ?? 0}`],
    })
    page.settle()
    page.root.ariaBusy = false
    if (page.hand?.type == "range") page.hand.ariaValueText = page.hand.nextElementSibling.textContent
  }

  const table = (step) => tables[step] ??= unpacked(`step-${step}`)
  show(opening)
  setTimeout(() => table(0), 500)
}

const numberIn = (text) => Number(text.replace(",", ".").replace("−", "-"))

async function unpacked(id) {
  if (document.readyState == "loading") await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve))
  const letters = atob(document.getElementById(id).textContent), bytes = new Uint8Array(letters.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i)
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json()
}
